// Arithmetic on numbers that know their dimension.
import { InputError } from "../errors/errors.ts";
import { SPEED_OF_LIGHT } from "./constants.ts";
import { ALL_KINDS, KINDS } from "./table.ts";
import type { Powers } from "./table.ts";

/** A number in the library's units. */
export interface Amount {
  readonly value: number;
  readonly powers: Powers;
  /** A number that was written with %. */
  readonly isPercentage?: boolean;
}

const BASES = ["mm", "s", "Ω", "dB", "deg"] as const;

export const plain = (value: number): Amount => ({ value, powers: {} });

export const hasPowers = ({ powers }: Amount, wanted: Powers): boolean =>
  BASES.every((base) => Math.abs((powers[base] ?? 0) - (wanted[base] ?? 0)) < 1e-9);

export const isPlain = (amount: Amount): boolean => hasPowers(amount, {});

/** "a frequency", or "a quantity in mm^2". */
export function nounOf(amount: Amount): string {
  if (isPlain(amount) && !amount.isPercentage) return "a number with no unit";
  const kind = ALL_KINDS.find(({ powers }) => hasPowers(amount, powers));
  const units = BASES.flatMap((base) => {
    const power = amount.powers[base] ?? 0;
    return power === 0 ? [] : [power === 1 ? base : `${base}^${+power.toFixed(3)}`];
  });
  return kind?.noun ?? `a quantity in ${units.join("·")}`;
}

/** Its `problem` goes on from the expression's text. */
const cannot = (problem: string, fix: string): InputError => new InputError([], problem, fix);

const combine = (a: Powers, b: Powers, times: number): Powers =>
  Object.fromEntries(BASES.map((base) => [base, (a[base] ?? 0) + times * (b[base] ?? 0)]));

export function multiply(a: Amount, b: Amount): Amount {
  const powers = combine(a.powers, b.powers, 1);
  const isPercentage = isPlain(a) && isPlain(b) && (a.isPercentage === true || b.isPercentage === true);
  return { value: a.value * b.value, powers, isPercentage };
}

export function divide(a: Amount, b: Amount): Amount {
  if (b.value === 0) throw cannot("divides by zero", "Check the divisor.");
  const isPercentage = a.isPercentage === true && isPlain(b) && !b.isPercentage;
  return { value: a.value / b.value, powers: combine(a.powers, b.powers, -1), isPercentage };
}

export const negate = (amount: Amount): Amount => ({ ...amount, value: -amount.value });

export function add(a: Amount, b: Amount): Amount {
  // 3.55 + 3 % is 3.58 to a mathematician and 3.66 to a pocket calculator. They agree on 1 + 3 %.
  const [percentages, others] = [true, false].map((is) => [a, b].filter((each) => Boolean(each.isPercentage) === is));
  if (percentages.length === 1 && !(isPlain(others[0]) && others[0].value === 1)) {
    throw cannot(`is ambiguous: it adds a percentage to ${nounOf(others[0])}`, "Multiply by (1 + 5 %) or the like.");
  }
  if (!hasPowers(a, b.powers)) {
    throw cannot(`adds or subtracts ${nounOf(a)} and ${nounOf(b)}`, "Give each term a unit of the same kind.");
  }
  // What cancels takes its digits with it, and would leave 10.1 − 10 as 0.0999999999999996.
  const sum = a.value + b.value;
  const lost = Math.round(Math.log10(Math.max(Math.abs(a.value), Math.abs(b.value)) / Math.abs(sum)));
  const value = lost >= 15 ? 0 : lost > 0 ? Number(sum.toPrecision(15 - lost)) : sum;
  return { value, powers: a.powers, isPercentage: others.length === 0 };
}

export function raise(base: Amount, exponent: Amount): Amount {
  if (!isPlain(exponent)) throw cannot(`has ${nounOf(exponent)} as an exponent`, "Use a number with no unit.");
  return { value: base.value ** exponent.value, powers: combine({}, base.powers, exponent.value) };
}

const ofNumber = (compute: (value: number) => number) => (amount: Amount, name: string) => {
  if (isPlain(amount)) return plain(compute(amount.value));
  throw cannot(`takes ${name} of ${nounOf(amount)}`, "Give it a number with no unit.");
};

/** An angle needs its unit, since sin(30) is written for degrees as often as for radians. */
const ofAngle = (compute: (radians: number) => number) => (amount: Amount, name: string) => {
  if (!hasPowers(amount, KINDS.angle.powers)) {
    throw cannot(`takes ${name} of ${nounOf(amount)}`, `Give it an angle: ${name}(30 deg), or ${name}(pi / 6 rad).`);
  }
  const value = compute((amount.value * Math.PI) / 180);
  return plain(Math.abs(value) < 1e-15 ? 0 : value);
};

// Maps, so that no name leads to a prototype.
export const FUNCTIONS: ReadonlyMap<string, (amount: Amount, name: string) => Amount> = new Map([
  ["sqrt", (amount) => raise(amount, plain(0.5))],
  ["abs", (amount) => ({ ...amount, value: Math.abs(amount.value) })],
  ["exp", ofNumber(Math.exp)],
  ["ln", ofNumber(Math.log)],
  ["log10", ofNumber(Math.log10)],
  ["sin", ofAngle(Math.sin)],
  ["cos", ofAngle(Math.cos)],
  ["tan", ofAngle(Math.tan)],
]);

export const CONSTANTS: ReadonlyMap<string, Amount> = new Map([
  ["pi", plain(Math.PI)],
  ["π", plain(Math.PI)],
  ["c0", { value: SPEED_OF_LIGHT, powers: { mm: 1, s: -1 } }],
]);
