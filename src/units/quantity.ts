import { hasPowers, isPlain, nounOf } from "./amounts.ts";
import { evaluate, EXPRESSION_MARK } from "./expression.ts";
import { findUnit, KINDS, kindWithUnit } from "./table.ts";
import type { Kind } from "./table.ts";
import {
  AS_IT_IS,
  checkMillihertz,
  chooseUnit,
  convert,
  NUMBER,
  numeralOf,
  plainText,
  refuse,
  unitMistake,
} from "./written.ts";
import type { Numeral } from "./written.ts";

const QUANTITY = new RegExp(String.raw`^([+-]?) ?${NUMBER} ?([\p{L}°%"]\p{L}*)?$`, "iu");
const EXPRESSION = new RegExp(EXPRESSION_MARK, "u");

/** Whether it needs working out. 1e-9 H has a sign within it, and does not. */
export const isExpression = (text: string): boolean => EXPRESSION.test(text) && !QUANTITY.test(text);

/** One number and its unit, or else the text of an expression. */
function split(written: unknown, noun: string, example: string): (Numeral & { readonly symbol: string }) | string {
  const text = plainText(written);
  const match = QUANTITY.exec(text);
  const numeral = match && numeralOf(written, match[2], match.at(3));
  if (numeral) return { ...numeral, digits: match[1] + numeral.digits, symbol: match.at(4) ?? "" };
  if (EXPRESSION.test(text)) return text;
  throw refuse(written, `is not ${noun}`, `Write one such as ${example}.`);
}

const withoutMinusZero = (value: number): number => value + 0;

function quantityOfExpression(text: string, kind: Kind, bareUnit: string): number {
  const amount = evaluate(text, kind);
  const bare = findUnit(kind, bareUnit);
  if (isPlain(amount) && !amount.isPercentage && bare)
    return convert(text, { digits: "1", exponent: 0 }, bare) * amount.value;
  if (isPlain(amount) && !amount.hasUnit) throw refuse(text, "has no unit", chooseUnit(kind));
  const wanted = kindWithUnit(kind.usual);
  if (wanted && hasPowers(amount, wanted.powers)) return amount.value;
  throw refuse(text, `is ${nounOf(amount)}, not ${kind.noun}`, "Check the unit of each of its terms.");
}

/**
 * `2.4 GHz` or `2 * 1.2 GHz` as a number in the library's unit. A bare number is refused, unless it is 0 or `bareUnit`
 * is given.
 */
export function parseQuantity(written: unknown, kind: Kind, bareUnit = ""): number {
  const parts = split(written, kind.noun, `2.5 ${kind.usual}`);
  if (typeof parts === "string") return withoutMinusZero(quantityOfExpression(parts, kind, bareUnit));
  const { digits, exponent, symbol } = parts;
  if (kind === KINDS.frequency) checkMillihertz(written, symbol);
  if (symbol === "" && Number(digits) === 0) return 0;
  const unit = findUnit(kind, symbol || bareUnit);
  if (unit) return withoutMinusZero(convert(written, parts, unit));
  if (symbol !== "") throw unitMistake(written, symbol, kind);
  const number = `${digits}${exponent === 0 ? "" : `e${exponent}`}`;
  throw refuse(written, "has no unit", kind.units.length === 1 ? `Write ${number} ${kind.usual}.` : chooseUnit(kind));
}

/** A finite number with no unit, which may have been typed as text or as an expression. */
export function parseNumber(written: unknown): number {
  const parts = split(written, "a number", "2.5");
  if (typeof parts === "string") {
    const amount = evaluate(parts);
    if (isPlain(amount)) return withoutMinusZero(amount.value);
    throw refuse(written, `is ${nounOf(amount)}, not a plain number`, "Leave out the unit.");
  }
  if (parts.symbol !== "") throw refuse(written, "is not a plain number", "Leave out the unit.");
  return withoutMinusZero(convert(written, parts, AS_IT_IS));
}

/** Text in the kind's usual unit that `parseQuantity` reads back as exactly `value`. */
export function writeQuantity(value: number, kind: Kind): string {
  const [mantissa, power] = value.toExponential().split("e");
  const exact = `${mantissa}e${Number(power) - (findUnit(kind, kind.usual) ?? AS_IT_IS).exponent}`;
  const plain = Number(exact);
  // With 16 or 17 digits, the shifted number may print as its neighbour.
  return `${plain.toExponential().replace("+", "") === exact || value === 0 ? plain : exact} ${kind.usual}`;
}
