// Space mapping of cells that have no targets of their own: each is solved alone, and all are retuned as one circuit.
import type { Cell } from "../cells/cell.ts";
import { minus } from "../numeric/lists.ts";
import { memoized } from "../numeric/memoized.ts";
import { clamp, largest } from "../numeric/ranges.ts";
import { logsOf, withLogs } from "../numeric/values.ts";
import type { Values } from "../numeric/values.ts";
import type { SolveOptions } from "../solver/solve.ts";
import { extract } from "./extract.ts";
import { errorOf } from "./inverse.ts";
import type { MappedBoard } from "./map-open-cells.ts";
import { dimensionsOf } from "./plan.ts";
import type { CellModel, Plan, SharedCell } from "./plan.ts";
import type { CellRecord, Progress } from "./records.ts";
import { secantThrough } from "./secant.ts";
import type { Sample } from "./secant.ts";

interface Solved extends Sample {
  readonly cell: Cell;
  /** What the circuit counted on, and what the solver found. */
  readonly expected: Values;
  readonly found: Values;
}

const MOST_ROUNDS = 4;
/** A cell is solved again once a dimension has moved by this much, in logarithms. */
const MOVED = 0.07;
/** In logarithms: how far a correction may change from that of the cell's last solution. */
const FURTHEST = 0.5;

const logsIn = (values: Values): number[] => logsOf(values, Object.keys(values).sort());

/** The closed forms, made to equal each cell's last solution, with slopes from all solutions of its form. */
function modelFrom(solutions: readonly Solved[]): CellModel {
  const correctionOf = memoized((cell: Cell) => {
    const alike = solutions.filter((each) => each.cell.name === cell.name);
    const base = alike.findLast((each) => each.cell === cell) ?? alike.at(-1);
    const others = alike.filter((each) => each !== base);
    return base && { base, at: secantThrough(base, others) };
  });
  return (cell, dimensions) => {
    const [values, correction] = [cell.model(dimensions), correctionOf(cell)];
    if (!correction) return values;
    const [logs, { base }] = [logsIn(values), correction];
    const corrected = correction
      .at(logsIn(dimensions))
      .map(
        (log, index) => logs[index] + clamp(log, base.correction[index] - FURTHEST, base.correction[index] + FURTHEST),
      );
    return withLogs(values, Object.keys(values).sort(), corrected);
  };
}

const errorIn = ({ expected, found }: Solved, figures: readonly string[]): number =>
  errorOf(found, Object.fromEntries(figures.map((figure) => [figure, expected[figure]])));

function recordOf({ name, cell, figures }: SharedCell, solutions: readonly Solved[]): CellRecord {
  const own = solutions.filter((each) => each.cell === cell);
  const { expected, found } = own[own.length - 1];
  const values = Object.keys(found).map((figure) => ({
    name: figure,
    unit: cell.units[figure],
    tuned: figures.includes(figure),
    extracted: found[figure],
    ...(figures.includes(figure) && { target: expected[figure] }),
  }));
  return { name, form: cell.name, values, errors: own.map((each) => errorIn(each, figures)) };
}

/** Solves the plan's cells and retunes their circuit, until no cell lies far from where it was last solved. */
export function mapTogether(plan: Plan, options: SolveOptions, progress: Progress): MappedBoard {
  const { cells, retune } = plan.together ?? { cells: [] };
  const solutions: Solved[] = [];
  let { dimensions } = plan;
  const hasMoved = (placed: SharedCell): boolean => {
    const last = solutions.findLast(({ cell }) => cell === placed.cell);
    return !last || largest(minus(logsIn(dimensionsOf(placed, dimensions)), last.at).map(Math.abs)) > MOVED;
  };
  for (let round = 1; retune && round <= MOST_ROUNDS && cells.some(hasMoved); round++) {
    progress(round === 1 ? `Mapping ${plan.description}` : "Retuning their circuit, with what the solver found");
    for (const placed of cells.filter(hasMoved)) {
      const [{ name, cell, figures }, at] = [placed, dimensionsOf(placed, dimensions)];
      const guess = modelFrom(solutions)(cell, at);
      const { values, misfit } = extract(cell, at, guess, { ...options, rough: true });
      const correction = minus(logsIn(values), logsIn(cell.model(at)));
      const solved = { cell, at: logsIn(at), correction, expected: cell.figures(guess), found: cell.figures(values) };
      solutions.push(solved);
      const error = (100 * errorIn(solved, figures)).toFixed(1);
      progress(`  ${name}: ${figures.join(", ")} off by ${error} %; its circuit fits to ${misfit.toFixed(3)} rms`);
    }
    dimensions = retune(dimensions, modelFrom(solutions));
  }
  return { dimensions, records: cells.map((cell) => recordOf(cell, solutions)), model: modelFrom(solutions) };
}
