import { InputError, InputErrors } from "../errors/errors.ts";
import type { Problem } from "../errors/errors.ts";
import { findName, suggest } from "../errors/names.ts";
import type { Values } from "../numeric/values.ts";

export const dimensionPath = (name: string): string[] => ["dimensions", ...name.split(".")];

/** A resolved design's dimensions under their own names. It must have all of `names` and no others. */
export function readDimensions(written: Values, names: readonly string[]): Values {
  const entries = Object.entries(written).map(([key, value]) => ({ key, value, name: findName(key, names) }));
  const problems: Problem[] = [
    ...entries
      .filter(({ name }) => name === undefined)
      .map(({ key }) => ({
        path: dimensionPath(key),
        problem: "this device has no such dimension",
        fix: names.length > 0 ? suggest(key, names) : "Remove it.",
      })),
    ...names
      .filter((wanted) => !entries.some(({ name }) => name === wanted))
      .map((name) => ({
        path: ["dimensions", name],
        problem: "this dimension is missing",
        fix: "Give every dimension, or remove dimensions altogether to tune afresh.",
      })),
  ];
  if (problems.length > 0) throw new InputErrors(problems);
  return Object.fromEntries(names.map((wanted) => [wanted, entries.find(({ name }) => name === wanted)?.value ?? NaN]));
}

/** Dimensions that are all lengths above 0. */
export function readSizes(written: Values, names: readonly string[]): Values {
  const dimensions = readDimensions(written, names);
  for (const [name, size] of Object.entries(dimensions)) {
    if (size <= 0) throw new InputError(dimensionPath(name), `${size} mm is no size`, "Give a length above 0.");
  }
  return dimensions;
}

/** A drawing throws a `RangeError` for sizes that do not fit together, which in a design's dimensions are bad input. */
export function requireDrawable(draw: () => unknown): void {
  try {
    draw();
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    const fix = `${error.message} Correct them, or remove dimensions to tune afresh.`;
    throw new InputError(["dimensions"], "these cannot be drawn", fix);
  }
}
