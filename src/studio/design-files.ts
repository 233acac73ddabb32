// Opening and saving. The page names no path: the one file that can be written is the one on the command line.
import { chmodSync, readFileSync, statSync } from "node:fs";
import { basename, resolve } from "node:path";
import { loadDesignFile } from "../cli/files/design-file.ts";
import { hasCode, reasonOf, WriteError } from "../cli/files/file-errors.ts";
import { writeAtomically } from "../cli/files/output-file.ts";
import { SCRIPT_FILE } from "../cli/files/package-files.ts";
import { fileError } from "../errors/errors.ts";
import { designText } from "../design/design-text.ts";
import { parseOverride } from "../design/overrides.ts";
import { editText } from "./edit-text.ts";
import type { OpenedFile, Opened } from "./protocol.ts";

export interface NamedDesign {
  /** As it is on the disk now, with the command line's `--set`. */
  open(): Promise<Opened>;
  /** Writes `text`, unless the file no longer holds `replacing`. */
  save?(text: string, replacing: string): void;
}

function refuseScript(fileName: string): void {
  if (!SCRIPT_FILE.test(fileName)) return;
  const fix = "Run ringsmith build on it, and open the resolved.yaml that this writes.";
  throw fileError(fileName, undefined, "this is a layout script, and the studio runs none", fix);
}

export function decodeDesign(fileName: string, content: Uint8Array): OpenedFile {
  refuseScript(fileName);
  return { fileName, text: designText(content, fileName) };
}

/** Opened for writing too, since a rename would go over a file that is read-only. */
function contentOf(path: string): Buffer | undefined {
  try {
    return readFileSync(path, { flag: "r+" });
  } catch (error) {
    if (hasCode(error, "ENOENT")) return undefined;
    throw new WriteError(`${path} could not be written (${reasonOf(error)}).`);
  }
}

function saveOver(path: string, text: string, replacing: string): void {
  const old = contentOf(path);
  if (old && designText(old, path) !== replacing) {
    const fix = "Use Save a copy to keep your values, or load the page again to take the file's.";
    throw fileError(path, undefined, "another program has changed this file", fix);
  }
  const mode = old && statSync(path).mode;
  writeAtomically(path, old?.includes("\r") ? text.replace(/\r?\n/g, "\r\n") : text);
  if (mode !== undefined) chmodSync(path, mode);
}

/** The DESIGN of the command line. A template and a build's resolved design are only read. */
export async function namedDesign(design: string, set: readonly string[]): Promise<NamedDesign> {
  const isOwn = (await loadDesignFile(design)).fileName === design;
  const path = resolve(design);
  async function open(): Promise<Opened> {
    const { fileName, content } = await loadDesignFile(design);
    const stored = decodeDesign(fileName, content).text;
    const text = set.map(parseOverride).reduce((before, override) => editText(before, override, fileName), stored);
    return { fileName: basename(fileName), text, ...(isOwn && { onDisk: { path, text: stored } }) };
  }
  // A file that cannot be read is refused at once. Mistakes in its values are for the page to show.
  await open();
  return { open, ...(isOwn && { save: (text: string, replacing: string) => saveOver(path, text, replacing) }) };
}
