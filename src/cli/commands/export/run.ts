import { readFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { z } from "zod";
import type { Board } from "../../../board/board.ts";
import { dxf } from "../../../formats/dxf.ts";
import { STATUS_LINES } from "../../../formats/exported.ts";
import type { ExportFormat, ExportStatus } from "../../../formats/exported.ts";
import { FAB_PATHS, REPORT_PATHS } from "../../../formats/file-names.ts";
import { exportDesign } from "../../../pipeline/export.ts";
import { counted } from "../../../report/figures.ts";
import { loadDesignFile, readerOf } from "../../files/design-file.ts";
import type { DesignArguments } from "../../files/design-file.ts";
import { EXIT } from "../../files/outcome.ts";
import type { Outcome } from "../../files/outcome.ts";
import { checkFolder, defaultFolder, EXPORTS, isAsBuilt, writeFolder } from "../../files/output-folder.ts";
import { columns, printError } from "../../terminal.ts";

interface ExportArguments extends DesignArguments {
  readonly format?: readonly ExportFormat[];
  readonly out?: string;
}

const reportSchema = z.object({ status: z.enum(["met", "missed", "draft", "partial"]) });

/** A draft's resolved design looks like any other, so only its folder can tell: if nothing has changed since the build. */
function builtStatus(designFile: string, board: Board): ExportStatus | undefined {
  const [folder, { resolvedDesign, json }] = [dirname(designFile), REPORT_PATHS];
  const textOf = (path: string): string => readFileSync(join(folder, path), "utf8");
  if (basename(designFile) !== resolvedDesign || !isAsBuilt(folder, [resolvedDesign, json, FAB_PATHS.dxf]))
    return undefined;
  // Another version of ringsmith may draw the same dimensions differently.
  if (textOf(FAB_PATHS.dxf) !== dxf(board)) return undefined;
  return reportSchema.safeParse(JSON.parse(textOf(json))).data?.status;
}

export async function exportCommand(options: ExportArguments): Promise<Outcome> {
  const file = await loadDesignFile(options.design);
  const read = await readerOf(file);
  return read(options.set, async (design) => {
    const folder = options.out ?? `${defaultFolder(design.name)}-export`;
    checkFolder(folder, [], EXPORTS);
    const { status, violations, formats, notes } = await exportDesign(design, {
      formats: options.format,
      statusOf: (board) => (options.set.length === 0 ? builtStatus(file.fileName, board) : undefined),
    });
    const files = new Map([...formats.values()].flatMap((each) => [...each]));
    for (const note of writeFolder(folder, files, EXPORTS)) printError(note);
    const paths = Array.from(formats, ([format, each]) => [format, [...each.keys()]] as const);
    const text = [
      `${design.name.replace(/[\s\p{C}]+/gu, " ")}: ${STATUS_LINES[status]}`,
      ...(status === "draft" || status === "unverified"
        ? ["For a verified board, build it and export the build folder."]
        : []),
      ...(violations.length > 0
        ? [`Fab rules: MISSED in ${counted(violations.length, "place")}. ${violations[0].message}`]
        : []),
      ...columns(paths.flatMap(([format, each]) => each.map((path) => [format, join(folder, path)]))),
      ...notes.map((note) => `Note: ${note}`),
    ];
    return {
      status: status === "missed" || violations.length > 0 ? EXIT.missed : EXIT.done,
      text: text.join("\n"),
      json: { status, folder, files: Object.fromEntries(paths), violations, notes },
    };
  });
}
