import type { Cell } from "../cells/cell.ts";
import { InputError } from "../errors/errors.ts";
import { minus } from "../numeric/lists.ts";
import { largest, lerp } from "../numeric/ranges.ts";
import type { Range } from "../numeric/ranges.ts";
import { logsOf, mapValues, withLogs } from "../numeric/values.ts";
import type { Values } from "../numeric/values.ts";
import { figuresOf, missesOf, targetsOf } from "./aim.ts";
import type { Reading } from "./aim.ts";
import { errorOf, makeable, retuned, seek, seekWith } from "./inverse.ts";
import type { Search } from "./inverse.ts";
import type { CellModel } from "./plan.ts";
import { secantThrough } from "./secant.ts";
import type { Sample } from "./secant.ts";

export interface MappingProblem<Solved extends Reading> extends Search {
  readonly coarse: CellModel;
  /** What the field solver finds, given the element values to expect. It throws `InputError` for too large a cell. */
  readonly fine: (dimensions: Values, expected: Values) => Solved;
  /** The relative error at which to stop. */
  readonly tolerance?: number;
}

/** One solution of the fine model. */
export interface Run<Solved extends Reading = Reading> {
  readonly dimensions: Values;
  readonly solved: Solved;
  /** The largest relative error of the targets. */
  readonly error: number;
  /** The length of the vector of misses, which unlike the error goes on growing in a stop band. */
  readonly miss: number;
}

export interface Mapped<Solved extends Reading = Reading> {
  readonly best: Run<Solved>;
  readonly runs: readonly Run<Solved>[];
  /** The element values near the best run, by all that the runs have taught. */
  readonly valuesAt: (dimensions: Values) => Values;
}

const TOLERANCE = 0.002;
const MOST_RUNS = 10;
/** Runs in a row that bring too little. */
const MOST_STALLS = 3;
/** In the logarithms of the dimensions. */
const FIRST_RADIUS = 0.7;
/** A step that promises to shorten the misses by less is not worth a run. */
const LEAST_PROMISE = 0.9;
/** A cell that misses a Bloch aim by more may lie outside its pass band. */
const ASTRAY = 0.5;

/** The cell, with each range cut to within `radius` of `center` in logarithms. */
const fence = (cell: Cell, center: Values, radius: number): Cell => ({
  ...cell,
  ranges: (at) =>
    mapValues(cell.ranges(at), ([lowest, highest], name): Range => [
      Math.max(lowest, center[name] * Math.exp(-radius)),
      Math.min(highest, center[name] * Math.exp(radius)),
    ]),
});

/**
 * Space mapping in a trust region. After each run, the coarse model's element values are corrected to those of the fine
 * one, and its misses by what the circuit cannot follow; the corrected model, inverted, gives the next dimensions. As
 * the correction acts on the outputs, it holds at a bound and for any number of dimensions.
 */
export function mapCell<Solved extends Reading>(problem: MappingProblem<Solved>): Mapped<Solved> {
  const { cell, aim, start, free, coarse, fine, tolerance = TOLERANCE } = problem;
  const optimum = seekWith(problem, coarse).dimensions;
  const elements = Object.keys(coarse(cell, optimum));
  const runs: (Run<Solved> & Sample)[] = [];

  const run = (dimensions: Values, expected: Values) => {
    const solved = fine(dimensions, expected);
    const misses = missesOf(cell, aim, solved);
    const correction = [
      ...minus(logsOf(solved.values, elements), logsOf(coarse(cell, dimensions), elements)),
      ...minus(misses, missesOf(cell, aim, { values: solved.values })),
    ];
    const error = errorOf(figuresOf(cell, aim, solved), targetsOf(aim));
    runs.push({ dimensions, solved, error, miss: Math.hypot(...misses), at: logsOf(dimensions, free), correction });
    return runs[runs.length - 1];
  };
  /** A cell too large for the solver is tried again halfway back, twice. */
  const runTowards = (from: Values, to: Values, model: (at: Values) => Values, share = 1, retreats = 2) => {
    const between = mapValues(from, (value, name) => Math.exp(lerp(Math.log(value), Math.log(to[name]), share)));
    const dimensions = makeable(cell, between, free);
    if (runs.some((earlier) => free.every((name) => earlier.dimensions[name] === dimensions[name]))) return undefined;
    try {
      return run(dimensions, model(dimensions));
    } catch (error) {
      if (!(error instanceof InputError) || (retreats === 0 && runs.length === 0)) throw error;
      if (retreats > 0) runTowards(from, to, model, share / 2, retreats - 1);
      return undefined;
    }
  };
  const bestRun = () =>
    runs.find(({ error }) => error <= tolerance) ?? runs.reduce((best, next) => (next.miss < best.miss ? next : best));

  function correctedAround(best: (typeof runs)[number]) {
    const correctionAt = secantThrough(
      best,
      runs.filter((other) => other !== best),
    );
    return (dimensions: Values) => {
      const [modelled, correction] = [coarse(cell, dimensions), correctionAt(logsOf(dimensions, free))];
      const logs = logsOf(modelled, elements).map((log, index) => log + correction[index]);
      const values = withLogs(modelled, elements, logs);
      return { values, offsets: correction.slice(elements.length) };
    };
  }

  runTowards(start, optimum, (at) => coarse(cell, at));
  for (
    let [radius, stalls, together] = [FIRST_RADIUS, 0, false];
    bestRun().error > tolerance && runs.length < MOST_RUNS;
  ) {
    const best = bestRun();
    const learnt = correctedAround(best);
    const corrected = (dimensions: Values) => {
      const { values, offsets } = learnt(dimensions);
      return { values, misses: missesOf(cell, aim, { values }).map((miss, index) => miss + offsets[index]) };
    };
    // After a poor step the first dimensions are no longer trusted to do it alone.
    together ||= stalls > 0;
    const near = { ...problem, start: best.dimensions, together };
    const astray = aim.bloch?.length === 1 && best.miss > ASTRAY;
    const from = astray ? retuned(near, (at) => corrected(at).values, coarse(cell, optimum)) : best.dimensions;
    const next = seek({ ...near, start: from }, (at) => corrected(at).misses);
    if (next.miss > LEAST_PROMISE * best.miss) break;
    const sizeOf = (to: Values): number => largest(minus(logsOf(to, free), best.at).map(Math.abs));
    // Too long a step is sought again within the trust region, where more dimensions may share it.
    const fenced = { ...near, cell: fence(cell, best.dimensions, radius), start: next.dimensions };
    const { dimensions } = sizeOf(next.dimensions) > radius ? seek(fenced, (at) => corrected(at).misses) : next;
    const step = sizeOf(dimensions);
    if (!runTowards(best.dimensions, dimensions, (at) => corrected(at).values)) break;
    if (bestRun() === best) radius = Math.min(radius, step) / 2;
    stalls = bestRun().miss > LEAST_PROMISE * best.miss ? stalls + 1 : 0;
    // Near the aim, a step that fails shows the noise of the mesh.
    if (stalls >= (bestRun().error < 2 * tolerance ? 1 : MOST_STALLS)) break;
  }
  const learnt = correctedAround(bestRun());
  return { best: bestRun(), runs, valuesAt: (dimensions) => learnt(dimensions).values };
}
