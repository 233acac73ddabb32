// A study outside the report's page: its files, and its entry in report.json.
import { csv } from "../formats/csv.ts";
import type { Study } from "../tuning/study.ts";
import { studyPlots } from "./study-plot.ts";

const tablePath = ({ name }: Study): string => `${name}.csv`;

export function studyFiles(study: Study): [path: string, text: string][] {
  const { table } = study;
  const plots = studyPlots(study).map(({ path, picture }): [string, string] => [path, `${picture.toString()}\n`]);
  if (!table) return plots;
  const rows = table.rows.map((row) => row.map((cell) => cell ?? undefined));
  return [[tablePath(study), csv([table.columns.map(({ key }) => key), ...rows])], ...plots];
}

export function studyJson(study: Study): object {
  const { title, summary, figures = {}, checks = [], table } = study;
  return {
    title,
    summary,
    figures,
    checks: checks.map(({ holds, text }) => ({ holds, text })),
    rows: table?.rows.map((row) => Object.fromEntries(table.columns.map(({ key }, index) => [key, row[index]]))) ?? [],
    table: table ? tablePath(study) : null,
    plots: studyPlots(study).map(({ path }) => path),
  };
}
