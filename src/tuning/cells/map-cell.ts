import type { CellModel } from "../../cells/cell.ts";
import { figuresOf, missesOf, targetsOf } from "../../cells/sizing/aim.ts";
import type { CellResponse } from "../../cells/sizing/aim.ts";
import { errorOf, makeable, retuned, seek, seekWith } from "../../cells/sizing/inverse.ts";
import type { Search } from "../../cells/sizing/inverse.ts";
import { movesFrom } from "../../numeric/fit-values.ts";
import { minus } from "../../numeric/lists.ts";
import { memoized } from "../../numeric/memoized.ts";
import { lerp } from "../../numeric/ranges.ts";
import { logDistance, logsOf, mapValues, withLogs } from "../../numeric/values.ts";
import type { Values } from "../../numeric/values.ts";
import { tune } from "../engine.ts";
import type { Goal, Surrogate, Trial } from "../engine.ts";
import { secantThrough } from "../surrogates/secant.ts";
import type { Correction } from "../surrogates/secant.ts";
import { fenced } from "../variables.ts";

export interface MappingProblem<Solved extends CellResponse> extends Search {
  readonly coarse: CellModel;
  /** What the field solver finds, given the element values to expect. It throws `InputError` for too large a cell. */
  readonly fine: (dimensions: Values, expected: Values) => Solved;
  /** The relative error at which to stop. */
  readonly tolerance?: number;
}

/** One solution of the fine model. */
export interface CellRun<Solved extends CellResponse = CellResponse> extends Trial {
  readonly solved: Solved;
  /** The largest relative error of the targets. */
  readonly error: number;
  /** The length of the vector of misses, which unlike the error goes on growing in a stop band. */
  readonly miss: number;
}

export interface Mapped<Solved extends CellResponse = CellResponse> {
  readonly best: CellRun<Solved>;
  readonly runs: readonly CellRun<Solved>[];
  /** The element values near the best run, by all that the runs have taught. */
  readonly valuesAt: (dimensions: Values) => Values;
}

const TOLERANCE = 0.002;
const MOST_STEPS = 9;
/** In the logarithms of the dimensions. */
const RADIUS = 0.7;
/** A step that promises to shorten the misses by less is not worth a run. */
const LEAST_PROMISE = 0.9;
/** A cell that misses a Bloch aim by more may lie outside its pass band. */
const ASTRAY = 0.5;

/** A cell's element values, and what it misses its aim by. */
interface Prediction {
  readonly values: Values;
  readonly misses: number[];
}

/**
 * The coarse model's element values are corrected to those of the fine one, and its misses by what the circuit cannot
 * follow. As the correction acts on the outputs, it holds at a bound and for any number of dimensions.
 */
function cellSurrogate({ cell, aim, free, coarse }: MappingProblem<CellResponse>): Surrogate<CellRun, Prediction> {
  const correctionOf = memoized(({ dimensions, solved }: CellRun): Correction => {
    const modelled = coarse(cell, dimensions);
    const correction = [
      ...movesFrom(modelled, solved.values, Object.keys(modelled), 1),
      ...minus(missesOf(cell, aim, solved), missesOf(cell, aim, { values: solved.values })),
    ];
    return { at: logsOf(dimensions, free), correction };
  });
  return {
    around(base, runs) {
      const correctionAt = secantThrough(correctionOf(base), runs.filter((run) => run !== base).map(correctionOf));
      return (dimensions) => {
        const [modelled, correction] = [coarse(cell, dimensions), correctionAt(logsOf(dimensions, free))];
        const elements = Object.keys(modelled);
        const values = withLogs(
          modelled,
          elements,
          logsOf(modelled, elements).map((log, index) => log + correction[index]),
        );
        return {
          values,
          // The whole board asks for values alone, thousands of times.
          get misses() {
            return missesOf(cell, aim, { values }).map((miss, index) => miss + correction[elements.length + index]);
          },
        };
      };
    },
  };
}

/** `designed` are element values that are known to suit the aim. */
function aimGoal(search: Search, tolerance: number, designed: Values): Goal<CellRun, Prediction> {
  const { cell, aim, free } = search;
  return {
    isMet: ({ error }) => error <= tolerance,
    stallShare: LEAST_PROMISE,
    step(predict, { dimensions: start, miss, error }, { radius, stalls }) {
      // Near the aim, a step that fails shows the noise of the mesh.
      if (stalls > 0 && error < 2 * tolerance) return undefined;
      // After a poor step the first dimensions are no longer trusted to do it alone.
      const [near, missesAt] = [{ ...search, start, together: stalls > 0 }, (at: Values) => predict(at).misses];
      const isAstray = aim.bloch?.length === 1 && miss > ASTRAY;
      const best = seek(
        { ...near, start: isAstray ? retuned(near, (at) => predict(at).values, designed) : start },
        missesAt,
      );
      if (best.miss > LEAST_PROMISE * miss) return undefined;
      // Too long a step is sought again within the trust region, where more dimensions may share it.
      const within = { ...cell, ranges: (at: Values) => fenced(cell.ranges(at), start, radius) };
      const found =
        logDistance(start, best.dimensions) > radius
          ? seek({ ...near, cell: within, start: best.dimensions }, missesAt)
          : best;
      return { dimensions: makeable(cell, found.dimensions, free), promised: found.miss, costOf: (run) => run.miss };
    },
  };
}

/** Space mapping of one cell to its aim, from the dimensions at which the coarse model reaches it. */
export function mapCell<Solved extends CellResponse>(problem: MappingProblem<Solved>): Mapped<Solved> {
  const { cell, aim, start, free, coarse, fine, tolerance = TOLERANCE } = problem;
  const [optimum, surrogate] = [seekWith(problem, coarse).dimensions, cellSurrogate(problem)];
  const towards = (share: number): Values =>
    mapValues(start, (value, name) => Math.exp(lerp(Math.log(value), Math.log(optimum[name]), share)));
  const { base, trials } = tune<CellRun<Solved>, Prediction>({
    // A cell too large for the solver is tried again halfway back, twice.
    starts: [1, 0.5, 0.25].map((share) => makeable(cell, towards(share), free)),
    solve(dimensions, expected) {
      const solved = fine(dimensions, expected?.values ?? coarse(cell, dimensions));
      const error = errorOf(figuresOf(cell, aim, solved), targetsOf(aim));
      return { dimensions, solved, error, miss: Math.hypot(...missesOf(cell, aim, solved)) };
    },
    goal: aimGoal(problem, tolerance, coarse(cell, optimum)),
    surrogate,
    radius: RADIUS,
    mostSteps: MOST_STEPS,
    progress: () => undefined,
  });
  const predict = surrogate.around(base, trials);
  return { best: base, runs: trials, valuesAt: (dimensions) => predict(dimensions).values };
}
