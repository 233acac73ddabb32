// The values that one key of a sweep takes: `9.8..10.6 step 0.2`, `1..2 GHz points 5` or `FR4, RO4003C`.
import { InputError, show } from "../../errors/errors.ts";
import { geomspace, indices, linspace } from "../../numeric/ranges.ts";
import type { Variable } from "../../report/sweep-result.ts";
import { parseNumber, parseQuantity } from "../../units/quantity.ts";
import { findUnit, KINDS } from "../../units/table.ts";
import type { Kind } from "../../units/table.ts";

export const MOST_SWEEP_POINTS = 10_000;

type Setting = Omit<Variable, "key">;

const NUMBER = String.raw`[+\-−]?(?:\d+(?:[.,]\d+)?|\.\d+)(?:e[+-]?\d+)?`;
const QUANTITY = new RegExp(String.raw`^(${NUMBER})\s*([\p{L}°%"]*)$`, "iu");
/** After an operator or a comma, `to` is the key of that name. */
const RANGE = /^([^{[]+?)(?:\.{2,3}|…|(?<![-+*/^×·÷(,;])\sto\s)(.*?)(?:\s(step|points)\s(.*?)(\slog)?)?$/is;
const RANGE_FORMS = "Write a range as 1..2 GHz step 0.25 GHz, or as 1..2 GHz points 5.";
/** Enough for any design, and few enough to lose the rounding of 0.1 + 0.2. */
const DIGITS = 12;

const refuse = (problem: string, fix: string): InputError => new InputError([], problem, fix);

const unitOf = (text: string): string | undefined => QUANTITY.exec(text)?.[2];

const withUnit = (number: string | number, unit: string): string => `${number} ${unit}`.trim();

const inheriting = (text: string, unit: string): string => (unitOf(text) === "" ? withUnit(text, unit) : text);

const tidy = (value: number): number => Number(value.toPrecision(DIGITS));

/** Undefined unless all are plain numbers, or all quantities of one kind. */
function scaleOf(texts: readonly string[]): Setting["scale"] {
  const units = texts.map(unitOf);
  const [unit = ""] = units;
  if (units.every((each) => each === "")) return { unit, numbers: texts.map((text) => parseNumber(text)) };
  const kind = Object.values<Kind>(KINDS).find((each) => units.every((symbol) => symbol && findUnit(each, symbol)));
  if (!kind) return undefined;
  const sizes = texts.map((text) => parseQuantity(text, kind));
  const one = parseQuantity(withUnit(1, unit), kind);
  return { unit: findUnit(kind, unit)?.symbol ?? unit, numbers: sizes.map((size) => tidy(size / one)) };
}

function checkCount(count: number, range: string): number {
  if (count <= MOST_SWEEP_POINTS) return count;
  throw refuse(`${show(range)} has over ${MOST_SWEEP_POINTS} values, the most that a sweep takes`, "Take fewer.");
}

function stepped([from, to, step]: readonly number[], range: string): number[] {
  const steps = Math.floor(Math.abs((to - from) / step) + 1e-9);
  if (step === 0 || steps === 0) {
    throw refuse(`the step of ${show(range)} is ${step === 0 ? "zero" : "longer than the range"}`, "Check its size.");
  }
  const stride = Math.sign(to - from) * Math.abs(step);
  return indices(checkCount(steps + 1, range)).map((index) => from + index * stride);
}

function spread([from, to]: readonly number[], count: string, isLog: boolean, range: string): number[] {
  if (!/^\d+$/.test(count) || Number(count) < 2) {
    throw refuse(`${show(count)} is not a number of points`, "Give a whole number from 2.");
  }
  if (isLog && !(from * to > 0)) throw refuse(`${show(range)} reaches zero`, "Leave out log, or keep to one sign.");
  return (isLog ? geomspace : linspace)(from, to, checkCount(Number(count), range));
}

function readRange(range: string, parts: readonly (string | undefined)[]): Setting {
  const [first, last, by, amount, log] = parts.map((part) => part?.trim() ?? "");
  const isStepped = by.toLowerCase() === "step";
  if (by === "") throw refuse(`${show(range)} has neither a step nor a number of points`, RANGE_FORMS);
  if (isStepped && log) throw refuse(`${show(range)} has both a step and log`, "Write it as 1..100 points 5 log.");
  const ends = [inheriting(first, unitOf(last) ?? ""), last];
  // Between 900 MHz and 1.1 GHz, a bare step could be in either.
  const step = unitOf(ends[0]) === unitOf(last) ? inheriting(amount, unitOf(last) ?? "") : amount;
  const scale = scaleOf(isStepped ? [...ends, step] : ends);
  if (!scale) throw refuse(`the parts of ${show(range)} are not numbers with units of one kind`, RANGE_FORMS);
  const [from, to] = scale.numbers;
  if (from === to) throw refuse(`${show(range)} ends where it starts`, "Give two different ends.");
  const exact = isStepped ? stepped(scale.numbers, range) : spread(scale.numbers, amount, log !== "", range);
  const noise = log ? 0 : 10 ** -DIGITS * Math.abs(to - from);
  const numbers = exact.map((value) => (Math.abs(value) < noise ? 0 : tidy(value)));
  if (!numbers.every(Number.isFinite) || new Set(numbers).size < numbers.length) {
    throw refuse(`the values of ${show(range)} cannot be told apart in ${DIGITS} digits`, "Check its ends.");
  }
  return { texts: numbers.map((value) => withUnit(value, scale.unit)), scale: { unit: scale.unit, numbers } };
}

/** The text cut at each `mark` that is outside brackets and quotes. */
function splitAt(text: string, mark: string): string[] {
  const items = [""];
  let depth = 0;
  // A quote after a digit is an inch.
  for (const [token] of text.matchAll(/(?<![\p{L}\d] ?)(?:"(?:[^"\\]|\\.)*"|'[^']*')|./gsu)) {
    depth += Number("[{(".includes(token)) - Number("]})".includes(token));
    if (token === mark && depth === 0) items.push("");
    else items[items.length - 1] += token;
  }
  return items;
}

function itemsOf(list: string): string[] {
  const bySemicolons = splitAt(list, ";");
  if (bySemicolons.length > 1) return bySemicolons;
  const items = splitAt(list, ",");
  if (items.length === 1 && /^\[.*\]$/s.test(list)) return splitAt(list.slice(1, -1), ",");
  const betweenDigits = items.slice(1).map((item, index) => /\d$/.test(items[index]) && /^\d/.test(item));
  if (betweenDigits.includes(true) && betweenDigits.includes(false)) {
    const fix = "Write decimals with a point and a space after each comma, or part the values with semicolons.";
    throw refuse(`${show(list)} is ambiguous: its commas may mark decimals or part the values`, fix);
  }
  return items;
}

function readList(list: string): Setting {
  const items = itemsOf(list).map((item) => item.trim());
  if (items.includes("")) throw refuse(`${show(list)} has an empty value`, "Write a list as 1.5, 2, 3 GHz.");
  if (/^[\d.+-][^:]*:\s*[\d.+-]/.test(items[0])) throw refuse(`${show(list)} is not a range`, RANGE_FORMS);
  checkCount(items.length, list);
  const [others, last] = [items.slice(0, -1), items[items.length - 1]];
  const isShared = others.every((item) => unitOf(item) === "");
  const texts = isShared ? [...others.map((item) => withUnit(item, unitOf(last) ?? "")), last] : items;
  const scale = scaleOf(texts);
  const values: readonly (string | number)[] = scale?.numbers ?? texts;
  const twice = values.findIndex((value, index) => values.indexOf(value) < index);
  if (twice >= 0) throw refuse(`${show(texts[twice])} is in the list twice`, "Keep one.");
  return { texts, scale };
}

export function readSetting(written: string): Setting {
  const text = written.trim();
  const range = RANGE.exec(text.replace(/\s+/g, " "));
  return range && /^[\d.+\-−]/.test(text) ? readRange(text, range.slice(1)) : readList(text);
}
