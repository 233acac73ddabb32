// Least squares where each evaluation is a field solution: costly, and noisy at small steps.
import { leastSquares } from "./least-squares.ts";
import { dot, minus } from "./lists.ts";
import { clamp } from "./ranges.ts";
import type { Range } from "./ranges.ts";

/** For each parameter, the change of each residual. */
export type Slopes = readonly (readonly number[])[];

export interface SecantOptions {
  readonly ranges: readonly Range[];
  /** The finite difference, and the longest step. */
  readonly probe: number;
  readonly radius: number;
  readonly steps: number;
  /** The fit ends when a step promises to shorten the residuals by less than this. */
  readonly enough: number;
  /** Those of a like problem, to start with. */
  readonly slopes?: Slopes;
  readonly onStep?: (residuals: readonly number[]) => void;
}

/** Gauss–Newton in a trust region. Broyden's rule updates the slopes, and they are measured afresh when they mislead. */
export function secantFit(
  residualsAt: (parameters: readonly number[]) => number[],
  start: readonly number[],
  options: SecantOptions,
): { point: readonly number[]; slopes: Slopes } {
  const { ranges, probe, steps, enough, onStep } = options;
  let [point, residuals, radius] = [start, residualsAt(start), options.radius];
  const measured = (): Slopes =>
    point.map((value, index) => {
      const change = value + probe > ranges[index][1] ? -probe : probe;
      return minus(residualsAt(point.with(index, value + change)), residuals).map((rise) => rise / change);
    });
  let [slopes, isFresh] = [options.slopes ?? measured(), !options.slopes];
  const predicted = (at: readonly number[]): number[] =>
    residuals.map(
      (value, row) =>
        value +
        dot(
          minus(at, point),
          slopes.map((slope) => slope[row]),
        ),
    );
  onStep?.(residuals);
  for (let step = 0; step < steps; step++) {
    const near = point.map((value, index): Range => [
      clamp(value - radius, ...ranges[index]),
      clamp(value + radius, ...ranges[index]),
    ]);
    const next = leastSquares(predicted, point, { ranges: near });
    const [promised, before] = [predicted(next), Math.hypot(...residuals)];
    if (before - Math.hypot(...promised) < enough) break;
    const [found, move] = [residualsAt(next), minus(next, point)];
    const kept = (before - Math.hypot(...found)) / (before - Math.hypot(...promised));
    if (kept > 0) {
      [point, residuals] = [next, found];
      onStep?.(residuals);
    }
    if (kept < 0.25) radius = Math.min(radius, Math.max(...move.map(Math.abs))) / (isFresh ? 2 : 1);
    const [isMisled, surprise] = [kept < 0.25 && !isFresh && !options.slopes, minus(found, promised)];
    slopes = isMisled
      ? measured()
      : slopes.map((slope, index) =>
          slope.map((value, row) => value + (surprise[row] * move[index]) / dot(move, move)),
        );
    isFresh = isMisled;
  }
  return { point, slopes };
}
