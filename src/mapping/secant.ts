import { solveReal } from "../numeric/least-squares.ts";
import { dot, minus } from "../numeric/lists.ts";

/** What to expect of a correction: its slope and its curvature in the logarithms, and its noise from the mesh. */
const [SLOPE, CURVATURE, NOISE] = [0.3, 0.15, 0.001];

export interface Sample {
  readonly at: readonly number[];
  readonly correction: readonly number[];
}

/**
 * The linear function through `base` that has the least slope and best explains the other samples. With one other it is
 * Broyden's update; with more, the far ones count for less, and so do those too near to tell from noise.
 */
export function secantThrough(base: Sample, others: readonly Sample[]): (at: readonly number[]) => number[] {
  const steps = others.map(({ at }) => minus(at, base.at));
  const doubt = (step: readonly number[]): number => ((NOISE + CURVATURE * dot(step, step)) / SLOPE) ** 2;
  const gram = steps.map((a, i) => steps.map((b, j) => dot(a, b) + (i === j ? doubt(a) : 0)));
  const weights = base.correction.map((value, row) =>
    solveReal(
      gram,
      others.map(({ correction }) => correction[row] - value),
    ),
  );
  return (at) => {
    const along = steps.map((step) => dot(step, minus(at, base.at)));
    return base.correction.map((value, row) => value + dot(weights[row], along));
  };
}
