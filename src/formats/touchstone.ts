import { entryName } from "../network/limits.ts";
import type { Response } from "../network/response.ts";
import type { Complex, ComplexMatrix } from "../numeric/complex.ts";
import { indices } from "../numeric/ranges.ts";
import { REFERENCE_IMPEDANCE } from "../units/constants.ts";

const PAIRS_A_LINE = 4;

/** A Touchstone 1 file, in hertz with real and imaginary parts. Its extension must be `.sNp` for N ports. */
export function writeTouchstone({ frequencies, s }: Response, comments: readonly string[]): string {
  if (frequencies.length === 0 || s.length !== frequencies.length) {
    throw new RangeError(`Cannot write ${s.length} S-matrices at ${frequencies.length} frequencies as Touchstone.`);
  }
  const records = frequencies.flatMap((frequency, index) => {
    // In a two-port file, a frequency that does not rise starts the noise data.
    if (!Number.isFinite(frequency) || frequency < 0 || frequency <= frequencies[index - 1]) {
      throw new RangeError(`Touchstone frequencies must be finite and rise; number ${index + 1} is ${frequency} Hz.`);
    }
    checkMatrix(s[index], s[0].length, frequency);
    return linesOf(s[index]).map((values, line) =>
      [(line === 0 ? String(frequency) : "").padEnd(18), ...values.flatMap(formatPair)].join(" "),
    );
  });
  return [...comments.flatMap(commentLines), `# Hz S RI R ${REFERENCE_IMPEDANCE}`, ...records, ""].join("\n");
}

/** Two ports share a line, in the order S11 S21 S12 S22. Any other size goes row by row, each on a new line. */
function linesOf(s: ComplexMatrix): (readonly Complex[])[] {
  if (s.length === 2) return [[s[0][0], s[1][0], s[0][1], s[1][1]]];
  const starts = indices(Math.ceil(s.length / PAIRS_A_LINE)).map((line) => line * PAIRS_A_LINE);
  return s.flatMap((row) => starts.map((start) => row.slice(start, start + PAIRS_A_LINE)));
}

const formatPair = ({ re, im }: Complex): string[] => [re, im].map((part) => part.toExponential(9).padStart(16));

/** The format is ASCII, so any other character is written as its code point: `\u{3a9}`. */
function commentLines(comment: string): string[] {
  const escape = (character: string): string => `\\u{${Number(character.codePointAt(0)).toString(16)}}`;
  return comment.split(/\r\n?|\n/).map((line) => `! ${line.replace(/[^ -~]/gu, escape)}`.trimEnd());
}

function checkMatrix(s: ComplexMatrix, ports: number, frequency: number): void {
  if (ports === 0 || s.length !== ports || s.some((row) => row.length !== ports)) {
    throw new RangeError(`The S-matrix at ${frequency} Hz is not that of ${ports || "any"} ports.`);
  }
  s.forEach((row, to) => {
    const from = row.findIndex(({ re, im }) => !Number.isFinite(re + im));
    if (from >= 0) throw new RangeError(`${entryName([to + 1, from + 1])} at ${frequency} Hz is not a finite number.`);
  });
}
