// Space mapping of cells that have no targets of their own: each is solved alone, and all are retuned as one circuit.
import type { Cell, CellModel } from "../../cells/cell.ts";
import { errorOf } from "../../cells/sizing/inverse.ts";
import { minus } from "../../numeric/lists.ts";
import { memoized } from "../../numeric/memoized.ts";
import { clamp, largest } from "../../numeric/ranges.ts";
import { logDistance, logsOf, withLogs } from "../../numeric/values.ts";
import type { Values } from "../../numeric/values.ts";
import { cellOptions } from "../bench.ts";
import type { Bench } from "../bench.ts";
import { tune, unlessRefused } from "../engine.ts";
import type { Trial } from "../engine.ts";
import { fitCircuitOf } from "../fits/fit-plan.ts";
import type { Plan } from "../plan.ts";
import type { CellRecord } from "../records.ts";
import type { Learnt, SharedCell, SharedCells } from "../subproblem.ts";
import { secantThrough } from "../surrogates/secant.ts";
import type { Correction } from "../surrogates/secant.ts";
import { extract } from "./extract.ts";

interface Solved extends Correction {
  readonly name: string;
  readonly cell: Cell;
  /** What the circuit counted on, and what the solver found. */
  readonly expected: Values;
  readonly found: Values;
}

const MOST_STEPS = 3;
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
  const own = solutions.filter((each) => each.name === name);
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

/** The dimensions at which the circuit does best, once its cells are solved at a trial's. */
interface Round extends Trial {
  readonly optimum: Values;
  readonly isSettled: boolean;
}

/** Aggressive space mapping: each step goes to the circuit's optimum, until no cell of that lies far from where it was solved. */
export function mapTogether({ cellsAt, fit }: SharedCells, plan: Plan, bench: Bench): Partial<Learnt> {
  const [solutions, { progress }] = [[] as Solved[], bench];
  const unsolvedAt = (board: Values): SharedCell[] =>
    cellsAt(board).filter(({ name, dimensions }) => {
      const last = solutions.findLast((each) => each.name === name);
      return !last || largest(minus(logsIn(dimensions), last.at).map(Math.abs)) > MOVED;
    });
  function solveAlone({ name, cell, figures, dimensions }: SharedCell): void {
    const guess = modelFrom(solutions)(cell, dimensions);
    const { values, misfit } = extract(cell, dimensions, guess, { ...cellOptions(bench), rough: true });
    const correction = minus(logsIn(values), logsIn(cell.model(dimensions)));
    const solved = {
      name,
      cell,
      at: logsIn(dimensions),
      correction,
      expected: cell.figures(guess),
      found: cell.figures(values),
    };
    solutions.push(solved);
    const error = (100 * errorIn(solved, figures)).toFixed(1);
    progress(`  ${name}: ${figures.join(", ")} off by ${error} %; its circuit fits to ${misfit.toFixed(3)} rms`);
  }
  const { base } = tune<Round, Values>({
    starts: [plan.dimensions],
    solve(dimensions) {
      progress(
        solutions.length === 0 ? `Mapping ${plan.description}` : "Retuning their circuit, with what the solver found",
      );
      // With no fit to wait for it, a cell that the solver refuses keeps its closed form.
      for (const cell of unsolvedAt(dimensions)) {
        if (fit) solveAlone(cell);
        else unlessRefused(() => solveAlone(cell), progress);
      }
      const optimum = fit ? fitCircuitOf({ ...plan, dimensions }, fit, modelFrom(solutions)) : dimensions;
      return { dimensions, optimum, isSettled: !fit || unsolvedAt(optimum).length === 0 };
    },
    surrogate: {
      around:
        ({ optimum }) =>
        () =>
          optimum,
    },
    goal: {
      isMet: ({ isSettled }) => isSettled,
      stallShare: 1,
      step: (_, { optimum }) => ({
        dimensions: optimum,
        promised: 0,
        costOf: ({ dimensions }) => logDistance(dimensions, optimum),
      }),
    },
    radius: Infinity,
    mostSteps: MOST_STEPS,
    progress,
  });
  const records = fit ? cellsAt(base.optimum).map((cell) => recordOf(cell, solutions)) : [];
  return { dimensions: base.optimum, records, model: modelFrom(solutions) };
}
