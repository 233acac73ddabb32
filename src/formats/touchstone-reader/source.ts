import { fileError, show } from "../../errors/errors.ts";
import type { InputError } from "../../errors/errors.ts";
import { decodeText } from "../encoding.ts";

/** Room for a four-port sweep of 100,001 points. `entries` counts the matrix entries of all frequencies together. */
export const MOST_TOUCHSTONE = { bytes: 64_000_000, lines: 2_000_000, ports: 64, points: 250_000, entries: 2_000_000 };

/** A line that is not blank: `text` is what stands before its `!`, and `comment` what follows. */
export interface TextLine {
  readonly number: number;
  readonly text: string;
  readonly comment: string;
}

export interface TouchstoneSource {
  readonly fileName: string;
  readonly lines: readonly TextLine[];
  /** No line break or space follows the last number, as when a transfer broke off. */
  readonly endsInNumber: boolean;
  /** What the reader assumed or put right. */
  readonly notes: Set<string>;
}

export const mistake = (
  { fileName }: TouchstoneSource,
  line: TextLine | undefined,
  problem: string,
  fix: string,
): InputError => fileError(fileName, line?.number, problem, fix);

function textOf(content: string | Uint8Array, fileName: string): string {
  if (content.length > MOST_TOUCHSTONE.bytes) {
    const problem = `the file is larger than ${MOST_TOUCHSTONE.bytes / 1e6} MB`;
    throw fileError(fileName, undefined, problem, "Save it with fewer points.");
  }
  const text = decodeText(content);
  if (text.includes("\0"))
    throw fileError(fileName, undefined, "this is not a text file", "Export it as Touchstone or CSV.");
  // Instruments that run DOS end a file with Ctrl-Z.
  return text.replace("\x1a", "\n");
}

export function sourceOf(content: string | Uint8Array, fileName: string): TouchstoneSource {
  const text = textOf(content, fileName);
  const written = text.split(/\r\n?|\n/, MOST_TOUCHSTONE.lines + 1);
  if (written.length > MOST_TOUCHSTONE.lines) {
    const problem = `the file has more than ${MOST_TOUCHSTONE.lines} lines`;
    throw fileError(fileName, undefined, problem, "Save it with fewer points.");
  }
  const lines: TextLine[] = [];
  written.forEach((whole, index) => {
    const mark = whole.includes("!") ? whole.indexOf("!") : whole.length;
    // JavaScript counts a byte-order mark as a space.
    const line = { number: index + 1, text: whole.slice(0, mark).trim(), comment: whole.slice(mark + 1).trim() };
    if (line.text || line.comment) lines.push(line);
  });
  return { fileName, lines, endsInNumber: /\d/.test(text.slice(-1)) && !lines.at(-1)?.comment, notes: new Set() };
}

/** One more than a whole record of the largest matrix. */
const MOST_WORDS = 2 * MOST_TOUCHSTONE.ports ** 2 + 2;

export const wordsOf = (text: string): string[] => text.split(/\s+/, MOST_WORDS).filter(Boolean);

const NUMBER = /^[+-]?(?:\d+(?:[.,]\d*)?|\.\d+)(?:[ed][+-]?\d+)?$/i;

export const isNumber = (word: string): boolean => NUMBER.test(word);

/** Takes Fortran's `1D9` and a decimal comma too. The power of ten is applied to the text, so 0.3 GHz is exactly 3e8. */
export function numberOf(source: TouchstoneSource, line: TextLine, word: string, power = 0): number {
  if (!isNumber(word)) {
    const fix = /[,;]/.test(word)
      ? "Separate the numbers with spaces alone."
      : "Correct it, or start a comment with !.";
    throw mistake(source, line, `${show(word)} is not a number`, fix);
  }
  if (power === 0 && Number.isFinite(Number(word))) return Number(word);
  if (word.includes(",")) source.notes.add("Commas were read as decimal points.");
  const [digits, exponent = "0"] = word.replace(",", ".").split(/[ed]/i);
  const value = Number(`${digits}e${Number(exponent) + power}`);
  if (!Number.isFinite(value)) throw mistake(source, line, `${show(word)} is too large`, "Check its exponent.");
  return value;
}

export function resistanceOf(source: TouchstoneSource, line: TextLine, word: string): number {
  const resistance = numberOf(source, line, word);
  if (resistance > 0) return resistance;
  throw mistake(
    source,
    line,
    `a reference of ${resistance} Ω is not above 0`,
    "Give the ports' impedance, such as 50.",
  );
}

/** A cut within the very last number leaves a file that is whole in all else. */
export function noteCut(source: TouchstoneSource): void {
  if (!source.endsInNumber) return;
  const ends = source.lines
    .slice(-20)
    .flatMap(({ text }) => (/^[-+.\d]/.test(text) ? text.split(/[\s;,]/).slice(-1) : []));
  const digits = ends.map((word) => word.replace(/\D/g, "").length);
  const last = digits.pop() ?? 0;
  if (digits.length > 0 && digits.every((count) => count > last)) {
    source.notes.add("The file ends with no line break, in a number shorter than those above it: it may be cut off.");
  }
}
