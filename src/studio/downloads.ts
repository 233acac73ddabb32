import { basename } from "node:path";
import { defaultFolder } from "../cli/files/output-folder.ts";
import { VERSION } from "../cli/files/package-files.ts";
import { REPORT_PATHS } from "../formats/file-names.ts";
import type { BuildResult } from "../report/build-result.ts";
import type { Download, Downloads } from "./protocol.ts";

/** The files that `build` would write. Away from the page only its name tells that a board is not met. */
export async function downloadsOf(result: BuildResult): Promise<Downloads> {
  const { buildFolder } = await import("../report/build-folder.ts");
  const files = await buildFolder(result, { date: new Date(), version: VERSION });
  const bytesOf = (path: string): Buffer => Buffer.from(files.get(path) ?? "");
  const report = JSON.parse(bytesOf(REPORT_PATHS.json).toString()) as { files: Record<keyof Downloads, string | null> };
  const stem =
    basename(defaultFolder(result.name)) + (result.status === "met" ? "" : `-${result.status.toUpperCase()}`);
  function download(kind: keyof Downloads): Download | undefined {
    const path = report.files[kind];
    return path ? { name: `${stem}-${basename(path)}`, base64: bytesOf(path).toString("base64") } : undefined;
  }
  return {
    zip: download("zip"),
    report: download("report"),
    touchstone: download("touchstone"),
    resolvedDesign: download("resolvedDesign"),
  };
}
