// Choosing a board's chips from a series, and its lengths to suit them.
import { CHIP_TYPES } from "../../materials/chips.ts";
import { neighboursIn } from "../../materials/e-series.ts";
import type { ESeries } from "../../materials/e-series.ts";
import { leastSquares } from "../../numeric/least-squares.ts";
import { dot } from "../../numeric/lists.ts";
import { clamp, smallest } from "../../numeric/ranges.ts";
import type { Range } from "../../numeric/ranges.ts";
import { logsOf, mapValues, withLogs } from "../../numeric/values.ts";
import type { Values } from "../../numeric/values.ts";
import { kindOfRole } from "./wiring.ts";

export interface Fit {
  /** The chips' values and the dimensions, by the closed forms. The fit stays as near to them as it can. */
  readonly first: Values;
  /** The chips that may change. */
  readonly chips: readonly string[];
  /** The dimensions that may. */
  readonly ranges: Readonly<Record<string, Range>>;
  readonly series: ESeries;
}

/** Each is about 1 where it begins to matter. */
export type Misses = (values: Values) => readonly number[];

/** What a change by a factor of e counts as, unless the caller says. */
const PULL = 1.5;
const [FIRST_STEPS, LATER_STEPS, MOST_PASSES] = [10, 2, 3];

const stockOf = (role: string): Range => CHIP_TYPES[kindOfRole(role)].values;

const around = (series: ESeries, role: string, value: number): number[] =>
  neighboursIn(series, value).map((each) => clamp(each, ...stockOf(role)));

export function nearestIn(series: ESeries, role: string, value: number): number {
  const [below, above] = around(series, role, value);
  return value ** 2 < below * above ? below : above;
}

/** Fits all that is free, rounds the chips one by one with the rest refitted, and then tries each chip's neighbours. */
export function fitValues({ first, chips, ranges, series }: Fit, misses: Misses, start: Values, pull = PULL): Values {
  const lengths = Object.keys(ranges);
  const residuals = (values: Values): number[] => [
    ...misses(values),
    ...[...chips, ...lengths].map((name) => pull * Math.log(values[name] / first[name])),
  ];
  function refit(values: Values, names: readonly string[], steps: number): Values {
    if (names.length === 0) return values;
    const logRanges = names.map((name): Range => {
      const [lowest, highest] = lengths.includes(name) ? ranges[name] : stockOf(name);
      return [Math.log(lowest), Math.log(highest)];
    });
    const options = { ranges: logRanges, steps, settled: 0.01 };
    const logs = leastSquares((at) => residuals(withLogs(values, names, at)), logsOf(values, names), options);
    return withLogs(values, names, logs);
  }
  function cheapest(candidates: readonly Values[]): Values {
    const costs = candidates.map(residuals).map((each) => dot(each, each));
    return candidates[costs.indexOf(smallest(costs))];
  }

  let values = chips.reduce(
    (fitted, role, index) =>
      refit(
        { ...fitted, [role]: nearestIn(series, role, fitted[role]) },
        [...chips.slice(index + 1), ...lengths],
        LATER_STEPS,
      ),
    refit(start, [...chips, ...lengths], FIRST_STEPS),
  );
  const stepped = (from: Values, role: string): Values[] =>
    [around(series, role, 0.999 * from[role])[0], around(series, role, 1.001 * from[role])[1]].map((value) => ({
      ...from,
      [role]: value,
    }));
  for (let pass = 0, before; pass < MOST_PASSES && values !== before; pass++) {
    before = values;
    for (const [index, role] of chips.entries()) {
      const alone = stepped(values, role);
      // With no length to make up for a step, another chip's step may.
      const others =
        lengths.length > 0
          ? alone.map((each) => refit(each, lengths, LATER_STEPS))
          : alone.flatMap((each) => [each, ...chips.slice(index + 1).flatMap((other) => stepped(each, other))]);
      values = cheapest([values, ...others]);
    }
  }
  return mapValues(values, (value, name) => (lengths.includes(name) ? Math.round(1000 * value) / 1000 : value));
}
