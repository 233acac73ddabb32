import { createReadStream } from "node:fs";
import { buffer } from "node:stream/consumers";
import { fileError } from "../../errors/errors.ts";
import { reasonOf } from "./file-errors.ts";

/** One byte over the limit is enough to have a file refused, however long it is. */
export async function readStart(path: string, mostBytes: number): Promise<Uint8Array> {
  try {
    return await buffer(createReadStream(path, { end: mostBytes }));
  } catch (error) {
    throw fileError(path, undefined, `this cannot be read (${reasonOf(error)})`, "Check the path and its permissions.");
  }
}
