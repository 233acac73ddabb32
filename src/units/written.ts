// What plain quantities and expressions share: the spelling of a number, and of its unit.
import { InputError, show } from "../errors/errors.ts";
import { closestName, either } from "../errors/names.ts";
import { kindWithUnit } from "./table.ts";
import type { Kind, Unit } from "./table.ts";

/** For regular expressions with the flags `iu`. `NUMBER` captures the digits and the exponent. */
export const NUMBER = String.raw`([1-9]\d{0,2}(?:[ '’]\d{3}(?!\d))+(?:[.,]\d+)?|\d[\d.,]*|[.,]\d+)(?:e([+-]?\d{1,3}))?`;

const THOUSANDS_OR_DECIMALS = /^[1-9]\d{0,2},\d{3}$/;
/** Marks that can only be those of thousands: there are two, or the other mark follows. */
const GROUPED = /^[1-9]\d{0,2}([.,])\d{3}(?:(?:\1\d{3})+|(?:\1\d{3})*(?!\1)[.,]\d+)$/;
const PREFIX_ALONE = /^[fpnu\u00b5\u03bcmkg]$/i;

export interface Numeral {
  /** With a decimal point, if it has a fraction. */
  readonly digits: string;
  readonly exponent: number;
}

export const refuse = (written: unknown, problem: string, fix: string): InputError =>
  new InputError([], `${show(written)} ${problem}`, fix);

/** Undoes what word processors, PDFs and East Asian keyboards make of signs. Full NFKC would turn 10² into 102. */
export function plainText(written: unknown): string {
  return (typeof written === "string" || typeof written === "number" ? String(written) : "")
    .replace(/[\uff01-\uff5e\u3380-\u33df]/g, (sign) => sign.normalize("NFKC"))
    .replace(/[¼½¾⅓]/g, (fraction) => `(${fraction.normalize("NFKC").replace("\u2044", "/")})`)
    .replace(/[\u2010-\u2015\u2212]/g, "-")
    .replace(/[\u200b-\u200f\u2060]/g, "")
    .replace(/\s+/g, " ")
    .trim();
}

/** From what `NUMBER` captures; undefined if that is no number after all, like 1.2.3. */
export function numeralOf(written: unknown, spelt: string, exponent = "0"): Numeral | undefined {
  const mark = GROUPED.exec(spelt)?.[1] ?? " ";
  const digits = spelt.replaceAll(mark, "").replace(/['’]/g, "").replace(",", ".");
  if (THOUSANDS_OR_DECIMALS.test(spelt)) {
    const fix = `Write ${digits} or ${digits.replace(".", "")}.`;
    throw refuse(written, "is ambiguous: its comma may mark decimals or thousands", fix);
  }
  return Number.isNaN(Number(digits)) ? undefined : { digits, exponent: Number(exponent) };
}

export const AS_IT_IS = { exponent: 0, factor: 1 };

/** Drops the last two digits, which are rounding errors: 25 mil is then the very same number as 0.635 mm. */
export const tidy = (value: number): number => Number(value.toPrecision(15));

export function convert(
  written: unknown,
  { digits, exponent }: Numeral,
  unit: Pick<Unit, "exponent" | "factor">,
): number {
  const shifted = Number(`${digits}e${exponent + unit.exponent}`);
  const value = unit.factor === 1 ? shifted : tidy(shifted * unit.factor);
  if (!Number.isFinite(value)) throw refuse(written, "is too large", "Check its exponent.");
  return value;
}

/** Any other letter case means megahertz, but this one is correct SI for something else. */
export function checkMillihertz(written: unknown, symbol: string): void {
  if (symbol === "mHz") throw refuse(written, "is ambiguous: mHz is millihertz", "Write MHz for megahertz.");
}

const symbolsOf = (kind: Kind): string[] => kind.units.map((unit) => unit.symbol);

export const chooseUnit = (kind: Kind): string => `Write ${kind.noun} in ${either(symbolsOf(kind))}.`;

export function unitMistake(written: unknown, symbol: string, kind: Kind): InputError {
  const choose = chooseUnit(kind);
  if (PREFIX_ALONE.test(symbol)) return refuse(written, `has the prefix ${symbol} but no unit`, choose);
  const other = kindWithUnit(symbol);
  if (other) return refuse(written, `is ${other.noun}, not ${kind.noun}`, choose);
  const closest = closestName(symbol, symbolsOf(kind));
  return refuse(written, "has an unknown unit", closest === undefined ? choose : `Did you mean ${closest}? ${choose}`);
}
