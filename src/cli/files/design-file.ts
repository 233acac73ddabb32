import { existsSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import type { Design } from "../../design/design.ts";
import { InputError } from "../../errors/errors.ts";
import { closestName, either, findName } from "../../errors/names.ts";
import { REPORT_PATHS } from "../../formats/file-names.ts";
import { fileError, MOST_DESIGN_BYTES } from "../../design/design-text.ts";
import { locateError, readDesign } from "../../design/read-design.ts";
import { readStart } from "./input-file.ts";
import { readPartFile } from "./part-file.ts";
import { SCRIPT_FILE, templateNames, templatePath } from "./package-files.ts";

export interface DesignArguments {
  readonly design: string;
  readonly set: readonly string[];
}

const ENDINGS = ["yaml", "json", "ts", "js", "mjs"];

/** A file comes before a template of the same name, and that before a build folder, which stands for its resolved design. */
function pathOf(design: string): string {
  const exists = existsSync(design);
  if (exists && !statSync(design).isDirectory()) return design;
  const names = templateNames();
  const template = findName(design, names);
  if (template !== undefined) return templatePath(template);
  const resolved = join(design, REPORT_PATHS.resolvedDesign);
  if (existsSync(resolved)) return resolved;
  if (exists) throw fileError(design, undefined, "this is a folder, and holds no build", "Name the design file in it.");
  const closest =
    ENDINGS.map((ending) => `${design}.${ending}`).find((path) => existsSync(path)) ?? closestName(design, names);
  const fix =
    closest === undefined ? `Check the path, or use the template ${either(names)}.` : `Did you mean ${closest}?`;
  throw fileError(design, undefined, "there is no such file or template", fix);
}

/** A design file or script as it stood when it was read. */
export interface DesignFile {
  readonly fileName: string;
  readonly content: Uint8Array;
}

/** Runs `job` on the design under some `--set` overrides, and locates in its file any mistake that the job finds. */
export type DesignReader = <Result>(
  overrides: readonly string[],
  job: (design: Design) => Promise<Result>,
) => Promise<Result>;

export async function loadDesignFile(design: string): Promise<DesignFile> {
  const fileName = pathOf(design);
  return { fileName, content: await readStart(fileName, MOST_DESIGN_BYTES) };
}

/** A script is run once, however often the reader is called. */
export async function readerOf({ fileName, content }: DesignFile): Promise<DesignReader> {
  if (SCRIPT_FILE.test(fileName)) return (await import("./script-file.ts")).scriptReader(content, fileName);
  return async (overrides, job) => {
    const readFile = (name: string, isOverride: boolean) => readPartFile(name, isOverride ? "." : dirname(fileName));
    const options = { fileName, overrides, readFile };
    const read = readDesign(content, options);
    try {
      return await job(read);
    } catch (error) {
      throw error instanceof InputError ? locateError(error, content, options) : error;
    }
  };
}

export async function withDesign<Result>(
  { design, set }: DesignArguments,
  job: (design: Design) => Promise<Result>,
): Promise<Result> {
  const read = await readerOf(await loadDesignFile(design));
  return read(set, job);
}
