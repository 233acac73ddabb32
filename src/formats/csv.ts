import { finite } from "./decimal.ts";

/** A number is written in full, and `undefined` leaves its cell empty. Pass numbers as numbers: text is guarded. */
export type CsvCell = string | number | undefined;

/** What a spreadsheet takes for the start of a formula, in full-width forms too (OWASP, "CSV Injection"). */
const FORMULA = /^(?:[\t\r\n]|\s*[=+\-@＝＋－＠])/;

/** Such as `-20 dB`, which begins like a formula and can call nothing. */
const SIGNED_QUANTITY = /^[+-]\d+(?:\.\d+)?(?:e[+-]?\d+)? ?[\p{L}%°]*$/iu;

function field(cell: CsvCell): string {
  if (typeof cell !== "string") return cell === undefined ? "" : String(finite(cell));
  const text = FORMULA.test(cell) && !SIGNED_QUANTITY.test(cell) ? `'${cell}` : cell;
  // Spreadsheets in much of Europe part cells at semicolons.
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** RFC 4180. Text that a spreadsheet would run as a formula gets an apostrophe before it. */
export const csv = (rows: readonly (readonly CsvCell[])[]): string =>
  rows.map((row) => `${row.map(field).join(",")}\r\n`).join("");
