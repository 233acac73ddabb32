import { complex, polar } from "../../numeric/complex.ts";
import type { Complex, ComplexMatrix } from "../../numeric/complex.ts";
import { indices } from "../../numeric/ranges.ts";
import type { Header } from "./header.ts";
import { mistake, MOST_TOUCHSTONE, numberOf, wordsOf } from "./source.ts";
import type { TextLine, TouchstoneSource } from "./source.ts";

/** What the file holds for one frequency. */
export interface DataRecord {
  readonly line: TextLine;
  readonly frequency: number;
  readonly matrix: ComplexMatrix;
  /** The comments from its last line up to the next record. */
  readonly comments: TextLine[];
}

export const NOISE_NUMBERS = 5;
const WHOLE = "Check that the file is whole, or export it again.";

export const inDegrees = (size: number, angle: number): Complex => polar(size, (angle * Math.PI) / 180);

const PAIRS = {
  RI: complex,
  MA: inDegrees,
  DB: (level: number, angle: number) => inDegrees(10 ** (level / 20), angle),
};

/** Which pair of a record is each entry of the matrix. */
function pairIndices({ order, ports }: Header): number[][] {
  const triangle = (size: number): number => (size * (size + 1)) / 2;
  const indexOf = (row: number, column: number): number => {
    const [low, high] = [Math.min(row, column), Math.max(row, column)];
    if (order === "Lower") return triangle(high) + low;
    if (order === "Upper") return triangle(ports) - triangle(ports - low) + high - low;
    return order === "rows" ? row * ports + column : column * ports + row;
  };
  return indices(ports).map((row) => indices(ports).map((column) => indexOf(row, column)));
}

export function frequencyOf(source: TouchstoneSource, { power }: Header, line: TextLine, word: string): number {
  const frequency = numberOf(source, line, word, power);
  if (frequency < 0)
    throw mistake(source, line, `the frequency ${word} is below 0`, "Check this line and the one before.");
  return Math.abs(frequency);
}

export function checkCount(source: TouchstoneSource, what: string, promised: number | undefined, found: number): void {
  if (promised === undefined || promised === found) return;
  throw mistake(source, undefined, `[${what}] is ${promised}, but the file holds ${found}`, WHOLE);
}

export function checkRoom(source: TouchstoneSource, line: TextLine | undefined, points: number, ports: number): void {
  const most = Math.min(MOST_TOUCHSTONE.points, Math.floor(MOST_TOUCHSTONE.entries / ports ** 2));
  if (points <= most) return;
  throw mistake(source, line, `a ${ports}-port may have ${most} frequencies, and this has more`, "Save it with fewer.");
}

/** The records in the file's order, and the lines that are left for the noise data. */
export function recordsOf(
  source: TouchstoneSource,
  header: Header,
): { records: DataRecord[]; noiseData: readonly TextLine[] } {
  const { ports, data, format } = header;
  checkRoom(source, undefined, header.points ?? 0, ports);
  const pairs = pairIndices(header);
  const size = 2 * (pairs[ports - 1][ports - 1] + 1);
  const miscount = (line: TextLine, count: number, fix: string): Error =>
    mistake(source, line, `this frequency has ${count} numbers, and a ${ports}-port needs ${size}`, fix);
  const records: DataRecord[] = [];
  let open: { line: TextLine; frequency: number; values: number[] } | undefined;
  for (const [index, line] of data.entries()) {
    const words = wordsOf(line.text);
    if (!open && words.length > 0) {
      const frequency = frequencyOf(source, header, line, words[0]);
      // Version 1 marks its noise data by nothing but a frequency that does not rise.
      const falls = frequency <= (records.at(-1)?.frequency ?? -1);
      if (header.version === 1 && ports === 2 && falls && words.length === NOISE_NUMBERS) {
        return { records, noiseData: data.slice(index) };
      }
      checkRoom(source, line, records.length + 1, ports);
      open = { line, frequency, values: [] };
      words.shift();
    }
    if (open) {
      const { values } = open;
      if (values.length + words.length > size) {
        throw miscount(open.line, values.length || words.length, "Check the line, and the number of ports.");
      }
      for (const word of words) {
        const silent = format === "DB" && values.length % 2 === 0 && /^-inf(inity)?$/i.test(word);
        values.push(silent ? -Infinity : numberOf(source, line, word));
      }
      if (values.length < size) continue;
      const matrix = pairs.map((row) => row.map((pair) => PAIRS[format](values[2 * pair], values[2 * pair + 1])));
      records.push({ line: open.line, frequency: open.frequency, matrix, comments: [] });
      open = undefined;
    }
    if (line.comment) records.at(-1)?.comments.push(line);
  }
  if (open) throw miscount(open.line, open.values.length, WHOLE);
  checkCount(source, "Number of Frequencies", header.points, records.length);
  return { records, noiseData: header.noiseData };
}

/** A sweep may run downwards, and one in segments repeats the frequency at which two meet. */
export function rising<Point extends Pick<DataRecord, "line" | "frequency">>(
  source: TouchstoneSource,
  points: Point[],
): Point[] {
  const downwards =
    points.length > 1 && points.every(({ frequency }, i) => frequency <= (points[i - 1] ?? points[0]).frequency);
  const ordered = downwards ? points.toSorted((a, b) => a.frequency - b.frequency) : points;
  return ordered.filter(({ line, frequency }, index) => {
    const before = index === 0 ? -1 : ordered[index - 1].frequency;
    if (frequency < before) {
      throw mistake(source, line, "this frequency is below the one before", "Keep one sweep in a file, in order.");
    }
    if (frequency === before) source.notes.add("Where a frequency is repeated, its first values were kept.");
    return frequency > before;
  });
}
