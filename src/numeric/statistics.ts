import type { Residuals } from "./least-squares.ts";
import { inverseOf } from "./linear-algebra.ts";
import { dot } from "./lists.ts";
import { clamp } from "./ranges.ts";
import type { Range } from "./ranges.ts";

/** The standard deviations that hold 95 % of a normal distribution. */
export const COVERAGE = 1.96;

/** The 95 % interval of a share that was seen in `count` trials (Wilson, J. Am. Stat. Assoc. 22, 1927). */
export function shareInterval(share: number, count: number): Range {
  const pull = COVERAGE ** 2 / count;
  const reach = Math.sqrt(pull * share * (1 - share) + pull ** 2 / 4);
  const end = (side: number): number => clamp((share + pull / 2 + side * reach) / (1 + pull), 0, 1);
  return [Math.min(share, end(-1)), Math.max(share, end(1))];
}

/** The nearest of the values that `share` of them lie below. */
export const quantile = (values: readonly number[], share: number): number =>
  values.toSorted((a, b) => a - b)[Math.round(share * (values.length - 1))];

const STEP = 1e-5;

/** The covariance of a fit's parameters, for residuals that are in standard deviations and hold a prior for each. */
export function covarianceOf(residualsAt: Residuals, point: readonly number[]): number[][] {
  const base = residualsAt(point);
  const slopes = point.map((value, index) =>
    Float64Array.from(residualsAt(point.with(index, value + STEP)), (moved, row) => (moved - base[row]) / STEP),
  );
  return inverseOf(slopes.map((a) => slopes.map((b) => dot(a, b))));
}
