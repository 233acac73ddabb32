import { join } from "node:path";
import { formatFigure, isOffTarget } from "../../../tuning/records.ts";
import type { ValueRecord } from "../../../tuning/records.ts";
import type { Study } from "../../../tuning/study.ts";
import { describeLimit, holds, isInDoubt } from "../../../network/limits.ts";
import type { Verdict } from "../../../network/limits.ts";
import { buildPaths } from "../../../formats/file-names.ts";
import type { BuildResult } from "../../../report/build-result.ts";
import { counted, describeArea, offset } from "../../../report/figures.ts";
import { filterFigures } from "../../../report/filter-figures.ts";
import { filterLines } from "../../../report/filter-tables.ts";
import { chipCaveat, headline, isSolved, modelName, originOf } from "../../../report/status.ts";
import { formatQuantity } from "../../../units/format.ts";
import { buildDate } from "../../build-date.ts";
import { withDesign } from "../../files/design-file.ts";
import type { DesignArguments } from "../../files/design-file.ts";
import { EXIT } from "../../files/outcome.ts";
import type { Outcome } from "../../files/outcome.ts";
import { checkFolder, defaultFolder, writeFolder } from "../../files/output-folder.ts";
import { VERSION } from "../../files/package-files.ts";
import { columns, printError } from "../../terminal.ts";

interface BuildArguments extends DesignArguments {
  readonly out?: string;
  readonly draft: boolean;
}

const MOST_VIOLATIONS_SHOWN = 10;

function verdictRow(verdict: Verdict): string[] {
  const { limit, frequency, value, margin, meshError } = verdict;
  const amount = (size: number): string => size.toFixed(2) + (limit.bound.kind === "phase" ? "°" : " dB");
  return [
    holds(verdict) ? "ok" : isInDoubt(verdict) ? "IN DOUBT" : "MISSED",
    describeLimit(limit),
    `margin ${amount(margin)}`,
    `worst ${amount(value)} at ${formatQuantity(frequency, "Hz")}`,
    ...(meshError === undefined ? [] : [`mesh error ${amount(meshError)}`]),
    `(${originOf(limit)})`,
  ];
}

/** The values of each cell whose form the build chose. A filter has too many, and its bands say more. */
function valueLines(result: BuildResult): string[] {
  const [{ cells, status, solverRuns }, figures] = [result, filterFigures(result)];
  if (figures) return filterLines(figures);
  const extraction = solverRuns === undefined ? "as mapped alone" : `after ${counted(solverRuns, "solver run")}`;
  const source = status === "draft" ? "by the closed forms" : `extracted, ${extraction}`;
  const row = (value: ValueRecord): string[] => {
    const { name, unit, target, extracted, modelled, tolerance } = value;
    const verdict = tolerance === undefined ? "" : isOffTarget(value) ? "MISSED" : "ok";
    const wanted = target === undefined ? "" : `target ${formatFigure(target, unit)}`;
    return [verdict, name, formatFigure(extracted ?? modelled, unit), wanted, verdict && offset(value)];
  };
  return cells.flatMap(({ name, form, values }) =>
    form === undefined ? [] : [`Values of ${name} in the form "${form}", ${source}:`, ...columns(values.map(row))],
  );
}

const studyLines = ({ title, summary: sentences, checks = [] }: Study): string[] => [
  `${title}:`,
  ...sentences.map((sentence) => `  ${sentence}`),
  ...columns(checks.map((check) => [check.holds ? "ok" : "MISSED", check.text])),
];

function summary(result: BuildResult, folder: string, zip: string): string {
  const { name, status, verdicts, violations, notes, activeSize } = result;
  const hidden = violations.length - MOST_VIOLATIONS_SHOWN;
  return [
    `${name.replace(/\s+/g, " ")}: ${status}. ${headline(result)}`,
    ...valueLines(result),
    ...(verdicts.length > 0 ? [isSolved(result) ? "Limits:" : `Limits, on the ${modelName(result)}:`] : []),
    ...columns(verdicts.map(verdictRow)),
    ...(result.studies?.flatMap(studyLines) ?? []),
    violations.length > 0 ? "Fab rules: MISSED" : "Fab rules: ok",
    ...violations.slice(0, MOST_VIOLATIONS_SHOWN).map(({ message }) => `  ${message}`),
    ...(hidden > 0 ? [`  The report lists ${hidden} more.`] : []),
    ...(activeSize ? [`Active area: ${describeArea(activeSize)}`] : []),
    ...[...notes, ...chipCaveat(result)].map((note) => `Note: ${note}`),
    `Report:    ${join(folder, "report.html")}`,
    `Fab files: ${join(folder, zip)}`,
  ].join("\n");
}

export function buildCommand(options: BuildArguments): Promise<Outcome> {
  const date = buildDate();
  return withDesign(options, async (design) => {
    const folder = options.out ?? defaultFolder(design.name);
    // A draft writes fewer files, and is over too soon to need the warning.
    checkFolder(folder, options.draft ? [] : buildPaths(design.device.portCount(design.parameters), design.fab.gerber));
    const { build } = await import("../../../pipeline/build.ts");
    const result = await build(design, { draft: options.draft, progress: printError });
    const { buildFolder } = await import("../../../report/build-folder.ts");
    const files = await buildFolder(result, { date, version: VERSION });
    for (const note of writeFolder(folder, files)) printError(note);
    const report = JSON.parse(Buffer.from(files.get("report.json") ?? "").toString()) as { files: { zip: string } };
    return {
      status: result.status === "missed" || result.violations.length > 0 ? EXIT.missed : EXIT.done,
      text: summary(result, folder, report.files.zip),
      json: { ...report, folder },
    };
  });
}
