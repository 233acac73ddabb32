// A table's cells as numbers, in the spelling of any locale.
import { show } from "../../errors/errors.ts";
import { isNumber, mistake, numberOf } from "../touchstone-reader/source.ts";
import type { TouchstoneSource } from "../touchstone-reader/source.ts";
import type { CsvRow } from "./table.ts";

export interface Table {
  readonly source: TouchstoneSource;
  readonly headings: readonly string[];
  readonly rows: readonly CsvRow[];
  readonly decimalMark: "." | ",";
}

const GROUPED = {
  ".": /^[-+]?[1-9]\d{0,2}(?:[,' \u00a0\u202f]\d{3})+(?:\.\d*)?$/,
  ",": /^[-+]?[1-9]\d{0,2}(?:[.' \u00a0\u202f]\d{3})+(?:,\d*)?$/,
};

const isBlank = (cell = ""): boolean => /^(?:[-+]?nan|#?n\/?a|null|none|-*)$/i.test(cell);

/** The one that most numbers have. */
export function decimalMarkOf(rows: readonly CsvRow[]): Table["decimalMark"] {
  const numbers = rows.slice(0, 100).flatMap(({ cells }) => cells.filter(isNumber));
  const count = (mark: string): number => numbers.filter((cell) => cell.includes(mark)).length;
  return count(",") > count(".") ? "," : ".";
}

/** More cells than headings shift the columns, as decimal commas do in a file that commas part. */
export function checkWidths({ source, headings, rows }: Table): void {
  const width = headings.findLastIndex(Boolean) + 1;
  // An analyser may add a column of zeros to a trace that has one value a point.
  const wide = rows.find(({ cells }) => cells.slice(width).some((cell) => Number(cell.replace(",", ".")) !== 0));
  if (!wide) return;
  const fix = "Give each column a heading. With decimal commas, part the columns by semicolons.";
  throw mistake(source, wide.line, `this row has ${wide.cells.length} values under ${width} headings`, fix);
}

export const isEmptyColumn = ({ rows }: Table, column: number): boolean =>
  rows.every(({ cells }) => isBlank(cells[column]));

/** Times ten to the `power`. Only a level in dB may be −∞. */
export function numbersIn(table: Table, column: number, { power = 0, isLevel = false } = {}): number[] {
  const { source, headings, rows, decimalMark } = table;
  return rows.map(({ line, cells }) => {
    const cell = (cells.at(column) ?? "").replaceAll("−", "-");
    const refuse = (problem: string, fix: string): Error =>
      mistake(source, line, `${show(cell)} under ${show(headings[column])} ${problem}`, fix);
    if (isLevel && /^-(inf(inity)?|∞)$/i.test(cell)) return -Infinity;
    const isGrouped = GROUPED[decimalMark].test(cell);
    if (isGrouped && isNumber(cell)) {
      throw refuse("may have a decimal mark or a thousands separator", "Save the numbers with no separators.");
    }
    const word = isGrouped ? cell.replace(new RegExp(`[^-+\\d${decimalMark}]`, "g"), "") : cell;
    if (isNumber(word)) return numberOf(source, line, word, power);
    throw refuse("is not a number", "Correct it or remove the row, and keep units in the headings.");
  });
}
