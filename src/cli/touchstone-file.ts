import { readTouchstone } from "../formats/read-touchstone.ts";
import type { Touchstone } from "../formats/read-touchstone.ts";
import { MOST_TOUCHSTONE } from "../formats/touchstone-reader/source.ts";
import { readStart } from "./input-file.ts";

export async function readTouchstoneFile(path: string): Promise<Touchstone> {
  return readTouchstone(await readStart(path, MOST_TOUCHSTONE.bytes), path);
}
