// A part's S-parameters within a design. The design's reader puts them in place of the name of a Touchstone file.
import { InputError, show } from "../../errors/errors.ts";
import type { Response } from "../../network/response.ts";
import { complex } from "../../numeric/complex.ts";
import { field } from "../fields.ts";
import type { Field } from "../fields.ts";

export interface MeasuredPart {
  /** The file that it came from, without its folder. */
  readonly file: string;
  readonly response: Response;
}

/** A design, which holds every number, stays within its own limits of size. */
export const MOST_FREQUENCIES = 2001;

const FORM =
  "Give the path of a .s2p file, or { file, rows } with each row [Hz, S11, S21, S12, S22] in real and imaginary parts at 50 Ω.";
/** 80 dB. */
const LARGEST = 1e4;

const isRow = (row: unknown): row is number[] =>
  Array.isArray(row) &&
  row.length === 9 &&
  row.every((value, index) => typeof value === "number" && Math.abs(value) < (index === 0 ? Infinity : LARGEST));

function readRows(rows: unknown): Response {
  if (!Array.isArray(rows) || rows.length < 2 || rows.length > MOST_FREQUENCIES) {
    throw new InputError(["rows"], `${show(rows)} is not a list of 2 to ${MOST_FREQUENCIES} rows`, FORM);
  }
  const read = rows.map((row: unknown, index) => {
    if (isRow(row)) return row;
    throw new InputError(["rows", index], `${show(row)} is not a frequency and eight numbers under ${LARGEST}`, FORM);
  });
  const falling = read.findIndex(([frequency], index) =>
    index === 0 ? frequency < 0 : frequency <= read[index - 1][0],
  );
  if (falling >= 0) throw new InputError(["rows", falling], "the frequencies do not rise from 0", "Sort the rows.");
  return {
    frequencies: read.map(([frequency]) => frequency),
    s: read.map((row) =>
      [0, 1].map((to) => [0, 1].map((from) => complex(row[1 + 2 * to + 4 * from], row[2 + 2 * to + 4 * from]))),
    ),
  };
}

function read(written: unknown): MeasuredPart {
  if (typeof written === "string") {
    const fix = "Build the design from the command line. Its resolved.yaml holds the data, and opens anywhere.";
    throw new InputError([], `${show(written)} names a file, and none is read from here`, fix);
  }
  const { file, rows, ...others }: Record<string, unknown> = typeof written === "object" ? { ...written } : {};
  if (typeof file !== "string" || Object.keys(others).length > 0) {
    throw new InputError([], `${show(written)} is neither a file's name nor its data`, FORM);
  }
  return { file, response: readRows(rows) };
}

export const writeMeasuredPart = ({ file, response: { frequencies, s } }: MeasuredPart): unknown => ({
  file,
  rows: s.map(([[s11, s12], [s21, s22]], index) => [
    frequencies[index],
    ...[s11, s21, s12, s22].flatMap(({ re, im }) => [re + 0, im + 0]),
  ]),
});

export const measuredPart = (description: string): Field<MeasuredPart> =>
  field({ description, unit: "path of a .s2p file" }, read, writeMeasuredPart);
