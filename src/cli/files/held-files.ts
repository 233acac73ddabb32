// On Windows, and on its shares, a file cannot be renamed or removed while a virus scanner or an indexer has it open.
import { renameSync, rmSync } from "node:fs";
import { hasCode } from "./file-errors.ts";

/** In ms, and 5 s in all: a scanner lets go well within that, and a viewer never does. */
const WAITS = [10, 20, 40, 80, 150, 300, 600, 800, 1000, 1000, 1000];

export const isHeld = (error: unknown): boolean => ["EPERM", "EBUSY", "EACCES"].some((code) => hasCode(error, code));

/** Tries `step` again while its file is held. It blocks, since the writes that it serves must not be interrupted. */
export function retrying<Result>(step: () => Result): Result {
  for (const wait of WAITS) {
    try {
      return step();
    } catch (error) {
      if (!isHeld(error)) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, wait);
    }
  }
  return step();
}

export const moveFile = (from: string, to: string): void => retrying(() => renameSync(from, to));

/** Removes a scratch file or folder. One that stays held is left, since no result depends on it. */
export function discard(path: string): void {
  try {
    retrying(() => rmSync(path, { recursive: true, force: true }));
  } catch (error) {
    if (!isHeld(error)) throw error;
  }
}
