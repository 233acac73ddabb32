import { strToU8, zipSync } from "fflate";

/** The same texts give the same bytes, in any time zone. */
export function zip(files: ReadonlyMap<string, string>): Uint8Array {
  // A zip holds local time, so the fixed date is local too.
  const mtime = new Date(2000, 0, 1, 12);
  return zipSync(Object.fromEntries(Array.from(files, ([name, text]) => [name, strToU8(text)])), { mtime });
}
