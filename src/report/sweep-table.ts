import { csv } from "../formats/csv.ts";
import type { CsvCell } from "../formats/csv.ts";
import { headingOf, touchstoneOf, worstMargin } from "./sweep-result.ts";
import type { SweepResult, SweepRow } from "./sweep-result.ts";

type Cells = readonly (readonly [heading: string, cell: CsvCell])[];

const DIGITS = 10;

/** By number, since a limit may itself move with the sweep. */
const limitCells = ({ record }: SweepRow): Cells =>
  record.limits.flatMap(({ description, unit, worst, worstHz, margin }, index): Cells => [
    [`limit ${index + 1}`, description],
    [`limit ${index + 1} worst (${unit})`, worst],
    [`limit ${index + 1} worst at (Hz)`, worstHz],
    [`limit ${index + 1} margin (${unit})`, margin],
  ]);

/** One row a point. A group of columns has every heading that any point has. */
export function sweepTable({ variables, rows }: SweepResult): string {
  const groups: ((row: SweepRow, index: number) => Cells)[] = [
    (_, index) => [["point", index + 1]],
    ...variables.map((variable, index) => ({ choices }: SweepRow): Cells => [
      [headingOf(variable), (variable.scale?.numbers ?? variable.texts)[choices[index]]],
    ]),
    ({ record }) => [
      ["status", record.status],
      ["worst margin (dB or deg)", worstMargin(record)],
      ["reason", record.reason],
    ],
    limitCells,
    ({ record }) => Object.entries(record.figures),
    (row) => [
      ["touchstone", touchstoneOf(row)],
      ["notes", row.record.notes.join(" ")],
    ],
  ];
  const blocks = groups.map((cellsOf) => {
    const cells = rows.map((row, index) => new Map(cellsOf(row, index)));
    return { cells, headings: [...new Set(cells.flatMap((each) => [...each.keys()]))] };
  });
  const rounded = (cell: CsvCell): CsvCell => (typeof cell === "number" ? Number(cell.toPrecision(DIGITS)) : cell);
  return csv([
    blocks.flatMap(({ headings }) => headings),
    ...rows.map((_, row) => blocks.flatMap(({ cells, headings }) => headings.map((at) => rounded(cells[row].get(at))))),
  ]);
}
