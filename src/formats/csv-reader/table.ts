// Finding the table among a file's titles, comments and settings.
import { show } from "../../errors/errors.ts";
import { mistake } from "../touchstone-reader/source.ts";
import type { TextLine, TouchstoneSource } from "../touchstone-reader/source.ts";
import { isFrequency, traceHeading } from "./headings.ts";

export interface CsvRow {
  readonly line: TextLine;
  readonly cells: readonly string[];
}

export interface CsvHeader extends CsvRow {
  readonly separator: Separator;
  readonly frequencyColumn: number;
}

/** Commas come late, since they may be decimal marks; a space is the last resort. */
const SEPARATORS = ["\t", ";", ",", "|", " "] as const;
type Separator = (typeof SEPARATORS)[number];

const MOST_TITLE_LINES = 1000;
const LONGEST_LINE = 100_000;
const COMMENT = /^"?(?:[#%]|\/\/)/;

/** A separator within quotes or brackets, as in S(2,1), parts nothing. */
function cellsOf(text: string, separator: Separator): string[] {
  const cells = [""];
  const plain = separator === " " ? text.replace(/\s+/g, " ").replace(/ (?=[([])/g, "") : text;
  let [isQuoted, depth] = [false, 0];
  for (const character of plain) {
    if (character === '"') isQuoted = !isQuoted;
    else if (character === separator && !isQuoted && depth <= 0) cells.push("");
    else {
      depth += Number("([".includes(character)) - Number(")]".includes(character));
      cells[cells.length - 1] += character;
    }
  }
  return cells.map((cell) => cell.trim());
}

const startsAsNumber = (cell = ""): boolean => /^[-+−]?[.,]?\d/.test(cell);

/** Copper Mountain's headings are a comment, and so are a FieldFox's, after the word DATA. */
function headerOn(line: TextLine): CsvHeader | undefined {
  const text = (line.text || line.comment).slice(0, LONGEST_LINE).replace(/^[#%]\s*|^DATA\s+/, "");
  for (const separator of SEPARATORS) {
    const cells = cellsOf(text, separator);
    const hasTrace = cells.some((cell) => traceHeading(cell));
    const named = cells.findIndex(isFrequency);
    // A data frame's index has no heading.
    const frequencyColumn = named < 0 && hasTrace && cells[0] === "" ? 0 : named;
    const isHeader = hasTrace || (separator !== " " && cells.filter(Boolean).length > 1);
    if (frequencyColumn >= 0 && isHeader && !cells.some(startsAsNumber)) {
      return { line, cells, separator, frequencyColumn };
    }
  }
  return undefined;
}

const rowOn = (line: TextLine, { separator }: CsvHeader): CsvRow => ({ line, cells: cellsOf(line.text, separator) });

const isData = ({ line, cells }: CsvRow, { frequencyColumn }: CsvHeader): boolean =>
  startsAsNumber(cells[frequencyColumn]) && !COMMENT.test(line.text);

/** The last line of headings before the numbers begin. */
export function findHeader({ lines }: TouchstoneSource): CsvHeader | undefined {
  let header: CsvHeader | undefined;
  for (const line of lines.slice(0, MOST_TITLE_LINES)) {
    if (header && isData(rowOn(line, header), header)) break;
    header = headerOn(line) ?? header;
  }
  return header;
}

/** The rows of numbers, and the headings with any row of units below them. */
export function tableOf(source: TouchstoneSource, header: CsvHeader): { headings: string[]; rows: CsvRow[] } {
  const isRepeat = ({ cells }: CsvRow): boolean => cells.join() === header.cells.join();
  const below = source.lines
    .filter(({ number, text }) => number > header.line.number && !COMMENT.test(text) && !/^(BEGIN|END)\b/.test(text))
    .map((line) => rowOn(line, header))
    .filter((row) => row.cells.some(Boolean) && !isRepeat(row));
  const first = below.findIndex((row) => isData(row, header));
  if (first < 0) throw mistake(source, header.line, "no numbers follow these headings", "Export the file again.");
  const end = below.findLastIndex((row) => isData(row, header)) + 1;
  const rows = below.slice(first, end);
  const stray = rows.find((row) => !isData(row, header));
  if (stray) {
    const fix = "Keep one table in a file, with a frequency in every row.";
    throw mistake(source, stray.line, `${show(stray.line.text)} breaks the table`, fix);
  }
  if (end < below.length) source.notes.add(`The text from line ${below[end].line.number} on was ignored.`);
  const has = (mark: RegExp): boolean => source.lines.some(({ text }) => mark.test(text));
  if (has(/^BEGIN\b/) && !has(/^END\b/)) {
    throw mistake(source, undefined, "the table has a BEGIN and no END", "Check that the file is whole.");
  }
  const units = first === 1 ? below[0].cells : [];
  return { headings: header.cells.map((cell, column) => `${cell} ${units.at(column) ?? ""}`.trim()), rows };
}
