import type { Cell } from "../cells/cell.ts";
import { leastSquares } from "../numeric/least-squares.ts";
import { largest } from "../numeric/ranges.ts";
import type { Range } from "../numeric/ranges.ts";
import { logsOf, withLogs } from "../numeric/values.ts";
import type { Values } from "../numeric/values.ts";
import type { CellModel } from "./plan.ts";

export const quasiStatic: CellModel = (cell, dimensions) => cell.model(dimensions);

export const logRange = ([lowest, highest]: Range): Range => [Math.log(lowest), Math.log(highest)];

/** The largest relative error of some figures. */
export const errorOf = (figures: Values, targets: Values): number =>
  largest(Object.entries(targets).map(([name, target]) => Math.abs(figures[name] / target - 1)));

/** The dimensions at which a model comes nearest to the target figures, moving only the free ones, within the rules. */
export function invert(cell: Cell, model: CellModel, targets: Values, start: Values, free: readonly string[]): Values {
  const ranges = cell.ranges(start);
  const misses = (logs: readonly number[]): number[] => {
    const figures = cell.figures(model(cell, withLogs(start, free, logs)));
    return Object.entries(targets).map(([name, target]) => Math.log(figures[name] / target));
  };
  return withLogs(
    start,
    free,
    leastSquares(misses, logsOf(start, free), { ranges: free.map((name) => logRange(ranges[name])) }),
  );
}
