// Least squares over named, positive values, in their logarithms.
import { leastSquares } from "./least-squares.ts";
import type { FitOptions } from "./least-squares.ts";
import { logRange, logsOf, withLogs } from "./values.ts";
import type { Ranges, Values } from "./values.ts";

/** The residual of values for which a closed form has none. */
const HOPELESS = 1e3;

/** `start`, with the values that have a range moved to where the residuals are least. Those may throw a `RangeError` away from it. */
export function fitValues(
  residualsAt: (values: Values) => readonly number[],
  start: Values,
  ranges: Ranges,
  options: Omit<FitOptions, "ranges"> = {},
): Values {
  const names = Object.keys(ranges);
  if (names.length === 0) return start;
  let known: readonly number[] | undefined;
  function inLogs(logs: readonly number[]): readonly number[] {
    try {
      return (known = residualsAt(withLogs(start, names, logs)));
    } catch (error) {
      if (known && error instanceof RangeError) return known.map(() => HOPELESS);
      throw error;
    }
  }
  const bounds = Object.values(ranges).map(logRange);
  return withLogs(start, names, leastSquares(inLogs, logsOf(start, names), { ...options, ranges: bounds }));
}

/** For each named value, the logarithm of its change from `from`, times a weight. */
export const movesFrom = (from: Values, to: Values, names: readonly string[], weight: number): number[] =>
  names.map((name) => weight * Math.log(to[name] / from[name]));
