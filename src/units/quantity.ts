import { InputError, show } from "../errors/errors.ts";
import { closestName, either } from "../errors/names.ts";
import { findUnit, KINDS } from "./table.ts";
import type { Kind, Unit } from "./table.ts";

const QUANTITY = /^([+-]?(?:\d[\d.,]*|[.,]\d+))(?:e([+-]?\d{1,3}))?\s*([\p{L}°%"][\p{L}/]*)?$/iu;
/** Word processors and PDFs turn a minus into one of these. */
const DASHES = /[\u2010-\u2015\u2212]/g;
const THOUSANDS_OR_DECIMALS = /^[+-]?[1-9]\d{0,2},\d{3}$/;
const PREFIX_ALONE = /^[fpnu\u00b5\u03bcmkg]$/i;

interface Parts {
  /** With a decimal point, if it has a fraction. */
  readonly digits: string;
  readonly exponent: number;
  readonly symbol: string;
}

const refuse = (written: unknown, problem: string, fix: string): InputError =>
  new InputError([], `${show(written)} ${problem}`, fix);

function split(written: unknown, noun: string, example: string): Parts {
  const text = typeof written === "string" || typeof written === "number" ? String(written) : "";
  const match = QUANTITY.exec(text.trim().replace(DASHES, "-"));
  const digits = match?.[1].replace(",", ".") ?? "";
  if (!match || Number.isNaN(Number(digits))) throw refuse(written, `is not ${noun}`, `Write one such as ${example}.`);
  if (THOUSANDS_OR_DECIMALS.test(match[1])) {
    const fix = `Write ${digits} or ${digits.replace(".", "")}.`;
    throw refuse(written, "is ambiguous: its comma may mark decimals or thousands", fix);
  }
  return { digits, exponent: Number(match.at(2) ?? 0), symbol: match.at(3) ?? "" };
}

function convert(written: unknown, { digits, exponent }: Parts, unit: Pick<Unit, "exponent" | "factor">): number {
  const shifted = Number(`${digits}e${exponent + unit.exponent}`);
  // Rounding makes 25 mil the very same number as 0.635 mm.
  const value = unit.factor === 1 ? shifted : Number((shifted * unit.factor).toPrecision(15));
  if (!Number.isFinite(value)) throw refuse(written, "is too large", "Check its exponent.");
  return value === 0 ? 0 : value;
}

function unitMistake(written: unknown, { digits, exponent, symbol }: Parts, kind: Kind): InputError {
  const symbols = kind.units.map((unit) => unit.symbol);
  const choose = `Write ${kind.noun} in ${either(symbols)}.`;
  if (symbol === "") {
    const number = `${digits}${exponent === 0 ? "" : `e${exponent}`}`;
    return refuse(written, "has no unit", symbols.length === 1 ? `Write ${number} ${kind.usual}.` : choose);
  }
  if (PREFIX_ALONE.test(symbol)) return refuse(written, `has the prefix ${symbol} but no unit`, choose);
  const other = Object.values<Kind>(KINDS).find((candidate) => findUnit(candidate, symbol));
  if (other) return refuse(written, `is ${other.noun}, not ${kind.noun}`, choose);
  const closest = closestName(symbol, symbols);
  return refuse(written, "has an unknown unit", closest === undefined ? choose : `Did you mean ${closest}? ${choose}`);
}

const AS_IT_IS = { exponent: 0, factor: 1 };

/** `2.4 GHz` as a number in the library's unit. A bare number is refused, unless it is 0 or `bareUnit` is given. */
export function parseQuantity(written: unknown, kind: Kind, bareUnit = ""): number {
  const parts = split(written, kind.noun, `2.5 ${kind.usual}`);
  if (parts.symbol === "mHz" && kind === KINDS.frequency) {
    throw refuse(written, "is ambiguous: mHz is millihertz", "Write MHz for megahertz.");
  }
  if (parts.symbol === "" && Number(parts.digits) === 0) return 0;
  const unit = findUnit(kind, parts.symbol || bareUnit);
  if (!unit) throw unitMistake(written, parts, kind);
  return convert(written, parts, unit);
}

/** A finite number with no unit, which may have been typed as text. */
export function parseNumber(written: unknown): number {
  const parts = split(written, "a number", "2.5");
  if (parts.symbol !== "") throw refuse(written, "is not a plain number", "Leave out the unit.");
  return convert(written, parts, AS_IT_IS);
}

/** Text in the kind's usual unit that `parseQuantity` reads back as exactly `value`. */
export function writeQuantity(value: number, kind: Kind): string {
  const [mantissa, power] = value.toExponential().split("e");
  const exact = `${mantissa}e${Number(power) - (findUnit(kind, kind.usual) ?? AS_IT_IS).exponent}`;
  const plain = Number(exact);
  // With 16 or 17 digits, the shifted number may print as its neighbour.
  return `${plain.toExponential().replace("+", "") === exact || value === 0 ? plain : exact} ${kind.usual}`;
}
