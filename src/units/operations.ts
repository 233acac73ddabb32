// What an expression's operators and functions do: mathjs's arithmetic on units, less what could mean two things.
import { InputError } from "../errors/errors.ts";
import { BASES, hasPowers, isPlain, nounOf, plain } from "./amounts.ts";
import type { Amount } from "./amounts.ts";
import { createUnitClass } from "./mathjs.ts";
import type { MathUnit } from "./mathjs.ts";
import { KINDS } from "./table.ts";

/** Its `problem` goes on from the expression's text. */
const cannot = (problem: string, fix: string): InputError => new InputError([], problem, fix);

let Unit: ReturnType<typeof createUnitClass> | undefined;
let bases: readonly MathUnit[] = [];

/** The library's units are base units of their own, since a detour through metres would change the last digit. */
function toUnit({ value, powers }: Amount): MathUnit {
  if (!Unit) {
    const made = (Unit = createUnitClass());
    bases = BASES.map((_, index) => made.createUnitSingle(`base${index}`));
  }
  return BASES.reduce((unit, base, index) => {
    const power = powers[base];
    return power ? unit.multiply(bases[index].pow(power)) : unit;
  }, new Unit(value));
}

function fromUnit({ value, dimensions }: MathUnit): Amount {
  const powers = BASES.map((base, index): [string, number] => [base, dimensions[bases[index].dimensions.indexOf(1)]]);
  return { value, powers: Object.fromEntries(powers) };
}

export function finite(amount: Amount): Amount {
  if (Number.isFinite(amount.value)) return amount;
  throw cannot("has no finite, real value", "Check its roots, logarithms and exponents.");
}

function multiply(a: Amount, b: Amount): Amount {
  const isPercentage = isPlain(a) && isPlain(b) && (a.isPercentage === true || b.isPercentage === true);
  return { ...fromUnit(toUnit(a).multiply(toUnit(b))), isPercentage };
}

function divide(a: Amount, b: Amount): Amount {
  if (b.value === 0) throw cannot("divides by zero", "Check the divisor.");
  const isPercentage = a.isPercentage === true && isPlain(b) && !b.isPercentage;
  return { ...fromUnit(toUnit(a).divide(toUnit(b))), isPercentage };
}

const negate = (amount: Amount): Amount => ({ ...amount, value: -amount.value });

function add(a: Amount, b: Amount): Amount {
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

function raise(base: Amount, exponent: Amount): Amount {
  if (!isPlain(exponent)) throw cannot(`has ${nounOf(exponent)} as an exponent`, "Use a number with no unit.");
  return fromUnit(toUnit(base).pow(exponent.value));
}

function withUnit(amount: Amount, unit: Amount): Amount {
  if (isPlain(amount)) return finite(multiply(amount, unit));
  throw cannot(`has a unit after ${nounOf(amount)}`, "Give it one unit.");
}

/** In 1/16 in and (2.4 + 2.48) / 2 GHz, the unit is that of the whole fraction. */
function divideWithUnit(a: Amount, b: Amount, unit: Amount): Amount {
  const isFraction = isPlain(a) && !a.isPercentage && isPlain(b);
  return isFraction ? withUnit(divide(a, b), unit) : divide(a, withUnit(b, unit));
}

type Operation = (...operands: Amount[]) => Amount;

const ofNumber = (name: string, compute: (value: number) => number) => (amount: Amount) => {
  if (isPlain(amount)) return plain(compute(amount.value));
  throw cannot(`takes ${name} of ${nounOf(amount)}`, "Give it a number with no unit.");
};

/** An angle needs its unit, since sin(30) is written for degrees as often as for radians. */
const ofAngle = (name: string, compute: (radians: number) => number) => (amount: Amount) => {
  if (!hasPowers(amount, KINDS.angle.powers)) {
    throw cannot(`takes ${name} of ${nounOf(amount)}`, `Give it an angle: ${name}(30 deg), or ${name}(pi / 6 rad).`);
  }
  const value = compute((amount.value * Math.PI) / 180);
  return plain(Math.abs(value) < 1e-15 ? 0 : value);
};

function ofSeveral(name: string, pick: (...values: number[]) => number): Operation {
  return (...amounts) => {
    if (amounts.length < 2) throw cannot(`takes ${name} of one value`, `Give two or more: ${name}(a, b).`);
    const odd = amounts.find((amount) => !hasPowers(amount, amounts[0].powers));
    if (odd) throw cannot(`compares ${nounOf(amounts[0])} and ${nounOf(odd)}`, "Give each a unit of the same kind.");
    const values = amounts.map(({ value }) => value);
    return amounts[values.indexOf(pick(...values))];
  };
}

const FUNCTIONS: Readonly<Record<string, Operation>> = {
  sqrt: (amount) => raise(amount, plain(0.5)),
  abs: (amount) => ({ ...amount, value: Math.abs(amount.value) }),
  exp: ofNumber("exp", Math.exp),
  ln: ofNumber("ln", Math.log),
  log10: ofNumber("log10", Math.log10),
  sin: ofAngle("sin", Math.sin),
  cos: ofAngle("cos", Math.cos),
  tan: ofAngle("tan", Math.tan),
  min: ofSeveral("min", Math.min),
  max: ofSeveral("max", Math.max),
};

export const FUNCTION_NAMES = Object.keys(FUNCTIONS);

/** By the names that mathjs gives its operators. `dotMultiply` puts a unit after a number. */
const OPERATORS: Readonly<Record<string, Operation>> = {
  add,
  subtract: (a, b) => add(a, negate(b)),
  multiply,
  divide,
  unaryMinus: negate,
  unaryPlus: (amount) => amount,
  dotMultiply: withUnit,
  divideWithUnit,
};

const ofFinite =
  (operation: Operation): Operation =>
  (...operands) =>
    operation(...operands.map(finite));

/** All that an expression can call. Only a power's base may be infinite, since exp(800)^-1 is 0 after all. */
export const OPERATIONS: Readonly<Record<string, Operation>> = {
  ...Object.fromEntries(Object.entries({ ...OPERATORS, ...FUNCTIONS }).map(([name, each]) => [name, ofFinite(each)])),
  pow: (base, exponent) => finite(raise(base, finite(exponent))),
};
