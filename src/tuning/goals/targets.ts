// Figures of a solution that are to take given values: a notch's frequency, a coupling, a Bloch impedance.
import { fitValues, movesFrom } from "../../numeric/fit-values.ts";
import { mapValues, toMicrometres } from "../../numeric/values.ts";
import type { Ranges, Values } from "../../numeric/values.ts";
import type { Goal, Predictor, Trial } from "../engine.ts";
import { fenced } from "../variables.ts";

export interface TargetTrial extends Trial {
  /** Each vanishes on its target, and all are in like terms. */
  readonly misses: readonly number[];
}

/** What it costs to move a variable by a factor of e, so that those which the targets leave free stay. */
const LEAST_PULL = 1e-3;

const missOf = ({ misses }: TargetTrial): number => Math.hypot(...misses);

/** The dimensions within some ranges at which a surrogate misses least. */
export function nearestToTargets(
  predict: Predictor<readonly number[]>,
  start: Values,
  ranges: Ranges,
  pull = LEAST_PULL,
): Values {
  const residualsAt = (at: Values) => [...predict(at), ...movesFrom(start, at, Object.keys(ranges), pull)];
  const found = fitValues(residualsAt, start, ranges, { steps: 20, settled: 1e-3, enough: 1e-5 });
  return { ...start, ...toMicrometres(mapValues(ranges, (_, name) => found[name])) };
}

/** A miss within `tolerance` is met, and a step that gains less than that is not taken. */
export const targetGoal = (
  variables: Ranges,
  tolerance: number,
  pull?: number,
): Goal<TargetTrial, readonly number[]> => ({
  isMet: ({ misses }) => misses.every((miss) => Math.abs(miss) < tolerance),
  stallShare: 0.97,
  step(predict, base, { radius }) {
    const dimensions = nearestToTargets(predict, base.dimensions, fenced(variables, base.dimensions, radius), pull);
    const promised = Math.hypot(...predict(dimensions));
    return missOf(base) - promised > tolerance / 2 ? { dimensions, promised, costOf: missOf } : undefined;
  },
  // Slopes that were measured at the start may have gone stale.
  restart: (_, base) => base.dimensions,
});
