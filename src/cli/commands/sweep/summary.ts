import { counted } from "../../../report/figures.ts";
import { touchstoneOf, worstMargin } from "../../../report/sweep-result.ts";
import { columns } from "../../terminal.ts";
import type { Gathered } from "./gather.ts";

const MOST_ROWS_SHOWN = 40;
const LONGEST_REASON = 100;

const CAVEATS = {
  draft: "Not verified: the figures are those of the closed-form models.",
  simulate: "The layouts were solved as given, and not held to the fab rules.",
  build: "Each point's folder is a whole build.",
};

/** "3 met, 1 missed" */
export function tally({ rows }: Gathered): string {
  const statuses = rows.map(({ record }) => record.status);
  return [...new Set(statuses)].map((kind) => `${statuses.filter((each) => each === kind).length} ${kind}`).join(", ");
}

export function brief(reason = ""): string {
  const [line] = reason.split("\n");
  return line.length > LONGEST_REASON ? `${line.slice(0, LONGEST_REASON - 1)}…` : line;
}

export function sweepText(gathered: Gathered, notes: readonly string[]): string {
  const { name, mode, variables, rows, table, plot } = gathered;
  const shown = rows
    .slice(0, MOST_ROWS_SHOWN)
    .map(({ choices, record }) => [
      ...variables.map(({ texts }, index) => texts[choices[index]]),
      record.status,
      worstMargin(record)?.toFixed(2) ?? "",
      brief(record.reason),
    ]);
  const hasMargins = rows.some(({ record }) => record.limits.length > 0);
  return [
    `${name.replace(/\s+/g, " ")}: ${counted(rows.length, "point")}, ${tally(gathered)}. ${CAVEATS[mode]}`,
    ...columns([[...variables.map(({ key }) => key), "status", hasMargins ? "worst margin" : "", ""], ...shown]),
    ...(rows.length > shown.length ? [`  The table lists ${rows.length - shown.length} more.`] : []),
    ...notes.map((note) => `Note: ${note}`),
    `Table: ${table}`,
    ...(plot === undefined ? [] : [`Plot:  ${plot}`]),
  ].join("\n");
}

export function sweepJson({ name, mode, variables, rows, table, plot }: Gathered, notes: readonly string[]): object {
  const points = rows.map((row) => ({
    values: Object.fromEntries(variables.map(({ key, texts }, index) => [key, texts[row.choices[index]]])),
    ...row.record,
    reason: row.record.reason ?? null,
    worstMargin: worstMargin(row.record) ?? null,
    touchstone: touchstoneOf(row) ?? null,
  }));
  return { name, mode, table, plot: plot ?? null, points, notes };
}
