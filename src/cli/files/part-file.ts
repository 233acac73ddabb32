import { readFileSync, statSync } from "node:fs";
import { isAbsolute, join } from "node:path";
import { fileError } from "../../errors/errors.ts";
import { MOST_TOUCHSTONE } from "../../formats/touchstone-reader/source.ts";
import { reasonOf } from "./file-errors.ts";

/** A Touchstone file that a design names, by a path from `folder`. A design may come from Windows, with its slashes. */
export function readPartFile(name: string, folder: string): Uint8Array {
  const path = isAbsolute(name) ? name : join(folder, ...name.split("\\"));
  let reason: string;
  try {
    const found = statSync(path);
    if (found.isFile() && found.size <= MOST_TOUCHSTONE.bytes) return readFileSync(path);
    reason = found.isFile() ? `it is larger than ${MOST_TOUCHSTONE.bytes / 1e6} MB` : "it is not a file";
  } catch (error) {
    reason = reasonOf(error);
  }
  const fix = "Check the path under touchstone: it starts from the design's folder, or from the current one in --set.";
  throw fileError(path, undefined, `this cannot be read (${reason})`, fix);
}
