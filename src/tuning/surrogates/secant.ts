import { solveLinear } from "../../numeric/linear-algebra.ts";
import { dot, minus } from "../../numeric/lists.ts";
import { logsOf } from "../../numeric/values.ts";
import type { Ranges, Values } from "../../numeric/values.ts";
import type { Predictor, Surrogate } from "../engine.ts";
import type { TargetTrial } from "../goals/targets.ts";
import { probesOf } from "../variables.ts";

/** What to expect of a correction: its slope and its curvature in the logarithms, and its noise from the mesh. */
const [SLOPE, CURVATURE, NOISE] = [0.3, 0.15, 0.001];

export interface Correction {
  readonly at: readonly number[];
  readonly correction: readonly number[];
}

/**
 * The linear function through `base` that has the least slope and best explains the other samples. With one other it is
 * Broyden's update; with more, the far ones count for less, and so do those too near to tell from noise.
 */
export function secantThrough(base: Correction, others: readonly Correction[]): (at: readonly number[]) => number[] {
  const steps = others.map(({ at }) => minus(at, base.at));
  const variance = (step: readonly number[]): number => ((NOISE + CURVATURE * dot(step, step)) / SLOPE) ** 2;
  const gram = steps.map((a, i) => steps.map((b, j) => dot(a, b) + (i === j ? variance(a) : 0)));
  const weights = base.correction.map((value, row) =>
    solveLinear(
      gram,
      others.map(({ correction }) => correction[row] - value),
    ),
  );
  return (at) => {
    const along = steps.map((step) => dot(step, minus(at, base.at)));
    return base.correction.map((value, row) => value + dot(weights[row], along));
  };
}

/**
 * Figures by a model, with its error at the solved points added (output space mapping). Without a model, the slopes that
 * probes find stand in for one.
 */
export function figureSurrogate(
  variables: Ranges,
  model?: Predictor<readonly number[]>,
): Surrogate<TargetTrial, readonly number[]> {
  const names = Object.keys(variables);
  const corrected = (by: Predictor<readonly number[]>, base: TargetTrial, others: readonly TargetTrial[]) => {
    const sampleOf = ({ dimensions, misses }: TargetTrial) => ({
      at: logsOf(dimensions, names),
      correction: minus(misses, by(dimensions)),
    });
    const errorAt = secantThrough(sampleOf(base), others.filter((other) => other !== base).map(sampleOf));
    return (at: Values): number[] => {
      const errors = errorAt(logsOf(at, names));
      return by(at).map((miss, index) => miss + errors[index]);
    };
  };
  if (model) return { around: (base, history) => corrected(model, base, history) };
  return {
    probes: (start) => probesOf(variables, start),
    around(base, [start, ...later]) {
      const linear = corrected(() => start.misses.map(() => 0), start, later.slice(0, names.length));
      return corrected(linear, base, [start, ...later.slice(names.length)]);
    },
  };
}
