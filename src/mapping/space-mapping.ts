import type { Cell } from "../cells/cell.ts";
import { solveReal } from "../numeric/least-squares.ts";
import { clamp, largest, sum } from "../numeric/ranges.ts";
import { logsOf, mapValues, withLogs } from "../numeric/values.ts";
import type { Values } from "../numeric/values.ts";
import { errorOf, invert, logRange } from "./inverse.ts";
import { toMicrometres } from "./plan.ts";
import type { CellModel } from "./plan.ts";

export interface MappingProblem {
  readonly cell: Cell;
  readonly targets: Values;
  readonly start: Values;
  readonly free: readonly string[];
  readonly coarse: CellModel;
  /** The element values that the field solver finds, given what to expect. */
  readonly fine: (dimensions: Values, expected: Values) => Values;
}

export interface Mapped {
  readonly dimensions: Values;
  readonly values: Values;
  /** The largest relative error of the target figures after each fine run. */
  readonly errors: readonly number[];
}

const TOLERANCE = 0.002;
const MOST_RUNS = 10;
/** In the logarithms of the dimensions. */
const FIRST_RADIUS = 0.5;

/**
 * Aggressive space mapping (Bandler et al., IEEE T-MTT 43, 1995) in a trust region (Bakr et al., IEEE T-MTT 46, 1998).
 * It seeks the dimensions at which the solved cell acts as the coarse model does at its own optimum, and learns the map
 * between the two spaces by Broyden's rule.
 */
export function mapCell({ cell, targets, start, free, coarse, fine }: MappingProblem): Mapped {
  const optimum = invert(cell, coarse, targets, start, free);
  const ranges = free.map((name) => logRange(cell.ranges(start)[name]));
  // The coarse model may be asked for dimensions that no fab could make, as long as they can be drawn.
  const roomy: Cell = {
    ...cell,
    ranges: (at) => mapValues(cell.ranges(at), ([lowest, highest]) => [0.9 * lowest, 2 * highest] as const),
  };
  const aim = logsOf(invert(roomy, coarse, targets, optimum, free), free);
  const errors: number[] = [];

  const run = (wanted: Values, factors?: Values) => {
    const dimensions = toMicrometres(wanted);
    const modelled = coarse(cell, dimensions);
    const values = fine(
      dimensions,
      mapValues(modelled, (value, name) => value * (factors?.[name] ?? 1)),
    );
    const figures = cell.figures(values);
    const twin = invert(
      roomy,
      coarse,
      mapValues(targets, (_, name) => figures[name]),
      dimensions,
      free,
    );
    const error = errorOf(figures, targets);
    errors.push(error);
    const residual = logsOf(twin, free).map((log, index) => log - aim[index]);
    return { dimensions, values, error, residual, factors: mapValues(values, (value, name) => value / modelled[name]) };
  };

  let best = run(optimum);
  let jacobian = free.map((_, i) => free.map((__, j) => Number(i === j)));
  for (let radius = FIRST_RADIUS; best.error > TOLERANCE && errors.length < MOST_RUNS;) {
    const from = logsOf(best.dimensions, free);
    const newton = solveReal(jacobian, best.residual);
    const shrink = Math.min(1, radius / largest(newton.map(Math.abs)));
    const wanted = toMicrometres(
      withLogs(
        best.dimensions,
        free,
        from.map((log, index) => clamp(log - shrink * newton[index], ...ranges[index])),
      ),
    );
    const step = logsOf(wanted, free).map((log, index) => log - from[index]);
    const stepSquared = sum(step.map((part) => part ** 2));
    if (!(stepSquared > 0)) break;
    const [previous, next] = [best, run(wanted, best.factors)];
    jacobian = jacobian.map((row, i) => {
      const surprise = next.residual[i] - previous.residual[i] - sum(row.map((entry, j) => entry * step[j]));
      return row.map((entry, j) => entry + (surprise * step[j]) / stepSquared);
    });
    if (next.error < best.error) best = next;
    else radius = largest(step.map(Math.abs)) / 2;
  }
  return { dimensions: best.dimensions, values: best.values, errors };
}
