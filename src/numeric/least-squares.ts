import { solveReal } from "./linear-system.ts";
import { dot } from "./lists.ts";
import { clamp, indices } from "./ranges.ts";
import type { Range } from "./ranges.ts";

export type Residuals = (parameters: readonly number[]) => ArrayLike<number>;

export interface FitOptions {
  readonly ranges?: readonly Range[];
  readonly steps?: number;
  /** The fit ends when a step lowers the sum of squares by less than this share. */
  readonly settled?: number;
  /** It also ends when the length of the residuals is below this. */
  readonly enough?: number;
}

const DIFFERENCE = 1e-6;
const UNBOUNDED: Range = [-Infinity, Infinity];

/** Levenberg–Marquardt within bounds, never uphill. The parameters should be of about the same scale, near 1. */
export function leastSquares(residualsAt: Residuals, start: readonly number[], options: FitOptions = {}): number[] {
  const { ranges = start.map(() => UNBOUNDED), steps = 60, settled = 1e-8, enough = 0 } = options;
  let point = start.map((value, index) => clamp(value, ...ranges[index]));
  let residuals = residualsAt(point);
  let damping = 1e-3;
  for (let step = 0; step < steps; step++) {
    const [from, base] = [point, residuals];
    const cost = dot(base, base);
    if (cost < enough ** 2) break;
    const slopes = from.map((value, index) => {
      const change = value + DIFFERENCE > ranges[index][1] ? -DIFFERENCE : DIFFERENCE;
      return Float64Array.from(
        residualsAt(from.with(index, value + change)),
        (moved, row) => (moved - base[row]) / change,
      );
    });
    const downhill = slopes.map((slope) => -dot(slope, base));
    // A parameter that presses against its bound sits this step out.
    const free = indices(from.length).filter(
      (index) => downhill[index] !== 0 && from[index] !== ranges[index][Number(downhill[index] > 0)],
    );
    const curvature = free.map((i) => free.map((j) => dot(slopes[i], slopes[j])));
    const typical = curvature.reduce((total, row, index) => total + row[index], 0) / free.length;
    for (; point === from && damping < 1e8; damping *= 4) {
      const damped = curvature.map((row, index) => row.with(index, row[index] + damping * typical));
      const move = solveReal(
        damped,
        free.map((index) => downhill[index]),
      );
      const trial = from.map((value, index) => clamp(value + (move[free.indexOf(index)] ?? 0), ...ranges[index]));
      const found = residualsAt(trial);
      if (dot(found, found) < cost) [point, residuals] = [trial, found];
    }
    damping = Math.max(damping / 20, 1e-14);
    if (!(dot(residuals, residuals) < cost * (1 - settled))) break;
  }
  return point;
}
