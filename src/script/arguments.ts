// A part checks its arguments as it is called, so that a mistake is found on the script's own line.
import { InputError, show } from "../errors/errors.ts";
import { either, suggest } from "../errors/names.ts";
import type { Point } from "../geometry/shapes.ts";
import type { Range } from "../numeric/ranges.ts";

/** In mm. */
const SIZES: Range = [0.001, 1000];
const COORDINATES: Range = [-1000, 1000];

export function checkNumber(value: unknown, what: string, [lowest, highest]: Range, unit = " mm"): void {
  if (typeof value === "number" && value >= lowest && value <= highest) return;
  const span = `${+lowest.toPrecision(5)} to ${+highest.toPrecision(5)}${unit}`;
  const fix = Number.isNaN(value)
    ? "Check the arithmetic, and the spelling of each parameter in it."
    : `Give a plain number from ${span}.`;
  throw new InputError([], `${what} is ${show(value)}`, fix);
}

export function checkSizes(part: string, sizes: Readonly<Record<string, unknown>>): void {
  for (const [name, size] of Object.entries(sizes)) checkNumber(size, `${part}'s ${name}`, SIZES);
}

export function checkPoint(point: unknown, what: string): asserts point is Point {
  if (!Array.isArray(point) || point.length !== 2) {
    throw new InputError([], `${what} is ${show(point)}`, "Give [x, y] in mm.");
  }
  checkNumber(point[0], `x of ${what}`, COORDINATES);
  checkNumber(point[1], `y of ${what}`, COORDINATES);
}

export function checkChoice(value: unknown, what: string, choices: readonly string[]): void {
  if (choices.some((choice) => choice === value)) return;
  throw new InputError([], `${what} is ${show(value)}`, `Use ${either(choices.map(show))}.`);
}

/** A misspelt option would otherwise fall back to its default unseen. */
export function checkOptions(part: string, options: unknown, names: readonly string[]): void {
  if (typeof options !== "object" || options === null) {
    throw new InputError([], `${part} is given ${show(options)}`, `Give it an object: { ${names.join(", ")} }.`);
  }
  const stray = Object.keys(options).find((key) => !names.includes(key));
  if (stray !== undefined) throw new InputError([], `${part} has no ${show(stray)}`, suggest(stray, names));
}
