// The one loop around the field solver: solve, fit a surrogate, optimise that within a trust region, and solve again.
// Bandler et al., "Space mapping: the state of the art", IEEE T-MTT 52, 2004.
import { InputError, problemsOf } from "../errors/errors.ts";
import { clamp } from "../numeric/ranges.ts";
import { logDistance } from "../numeric/values.ts";
import type { Values } from "../numeric/values.ts";
import type { Progress } from "./records.ts";

/** What was solved at some dimensions. */
export interface Trial {
  readonly dimensions: Values;
}

export interface TrustRegion {
  /** How far each variable may move, in logarithms. */
  readonly radius: number;
  /** What a long step costs: large moves that cancel in a surrogate do not cancel on the board. */
  readonly stepPenalty: number;
  /** How many steps in a row have gained too little. */
  readonly stalls: number;
}

/** Dimensions that are worth a solution. */
export interface Step<Solved> {
  readonly dimensions: Values;
  /** What the step is to lower, and the surrogate's value of that at its end. */
  readonly costOf: (trial: Solved) => number;
  readonly promised: number;
}

export type Predictor<Predicted> = (dimensions: Values) => Predicted;

export interface Surrogate<Solved, Predicted> {
  /** What to solve around a start before the first step, for slopes. */
  readonly probes?: (start: Values) => readonly Values[];
  /** A model that equals `base`. The history runs from the start, through its probes, to the latest trial. */
  readonly around: (base: Solved, history: readonly Solved[]) => Predictor<Predicted>;
}

export interface Goal<Solved, Predicted> {
  /** Whether tuning may stop. */
  readonly isMet: (trial: Solved) => boolean;
  /** Whether it falls short outright, and not only of the margin that is wanted. By default, whenever it is not met. */
  readonly isMissed?: (trial: Solved) => boolean;
  /** A step that leaves more than this share of the cost is a stall. */
  readonly stallShare: number;
  /** The best move within the trust region, unless it promises too little. */
  readonly step: (predict: Predictor<Predicted>, base: Solved, region: TrustRegion) => Step<Solved> | undefined;
  /** Where to start again after a descent that ended short, if anywhere. */
  readonly restart?: (predict: Predictor<Predicted>, base: Solved, trials: readonly Solved[]) => Values | undefined;
}

export interface TuningProblem<Solved, Predicted> {
  /** The first that the solver takes is the start. */
  readonly starts: readonly Values[];
  /** Throws `InputError` for what the solver refuses. A step comes with what the surrogate expects of it. */
  readonly solve: (dimensions: Values, expected?: Predicted) => Solved;
  readonly goal: Goal<Solved, Predicted>;
  readonly surrogate: Surrogate<Solved, Predicted>;
  /** The first trust region, which is also the widest. */
  readonly radius: number;
  readonly stepPenalty?: number;
  /** Of each descent. */
  readonly mostSteps: number;
  /** Beyond those, for as long as the goal is missed and each step gains. */
  readonly extraSteps?: number;
  readonly mostRestarts?: number;
  /** The nearest dimensions that can be made. */
  readonly confine?: (dimensions: Values) => Values;
  readonly progress: Progress;
}

export interface Tuned<Solved> {
  /** In the order in which they were solved. */
  readonly trials: readonly Solved[];
  /** Of the last descent: the trial that met the goal or else its best, and all that it solved. */
  readonly base: Solved;
  readonly history: readonly Solved[];
}

const MOST_STALLS = 3;
/** The step penalty falls by this factor when the surrogate's prediction holds to this share, and when it forbids every step. */
const [EASING, KEPT] = [6, 0.6];
const LEAST_PENALTY = 0.1;

/** The result of a job, or none if the solver refuses it. For work that would only improve on a board in hand. */
export function unlessRefused<Result>(job: () => Result, progress: Progress): Result | undefined {
  try {
    return job();
  } catch (error) {
    // A mistake that has its place in a file, such as a script's, is the user's to see.
    if (!(error instanceof InputError) || problemsOf(error)[0].place) throw error;
    progress(`  left out: ${error.problem}`);
    return undefined;
  }
}

export function tune<Solved extends Trial, Predicted>(problem: TuningProblem<Solved, Predicted>): Tuned<Solved> {
  const { starts, goal, surrogate, mostSteps, extraSteps = 0, mostRestarts = 0, progress } = problem;
  const { isMet, isMissed = (trial: Solved) => !isMet(trial) } = goal;
  const trials: Solved[] = [];

  function solved(wanted: Values, predict?: Predictor<Predicted>): Solved {
    const dimensions = problem.confine?.(wanted) ?? wanted;
    const known = trials.find((trial) => logDistance(trial.dimensions, dimensions) === 0);
    return known ?? trials[trials.push(problem.solve(dimensions, predict?.(dimensions))) - 1];
  }
  const attempted = (...job: Parameters<typeof solved>): Solved | undefined =>
    unlessRefused(() => solved(...job), progress);
  const firstOf = ([start, ...others]: readonly Values[]): Solved =>
    others.length === 0 ? solved(start) : (attempted(start) ?? firstOf(others));

  function descend(start: Solved): Omit<Tuned<Solved>, "trials"> {
    const history = [start];
    for (const probe of mostSteps > 0 ? (surrogate.probes?.(start.dimensions) ?? []) : []) {
      const trial = history.some(isMet) ? undefined : attempted(probe);
      if (trial && !history.includes(trial)) history.push(trial);
    }
    let [base, stalls, { radius, stepPenalty = 0 }] = [start, 0, problem];
    const mayGoOn = (count: number): boolean =>
      count < mostSteps || (count > 0 && count < mostSteps + extraSteps && stalls === 0 && history.every(isMissed));
    for (let count = 0; mayGoOn(count) && stalls < MOST_STALLS && !history.some(isMet); count++) {
      const predict = surrogate.around(base, history);
      let step = goal.step(predict, base, { radius, stepPenalty, stalls });
      while (!step && stepPenalty > LEAST_PENALTY && isMissed(base)) {
        stepPenalty /= EASING;
        step = goal.step(predict, base, { radius, stepPenalty, stalls });
      }
      const trial = step && attempted(step.dimensions, predict);
      if (!step || (trial && history.includes(trial))) break;
      if (trial) history.push(trial);

      const [before, after] = [step.costOf(base), trial ? step.costOf(trial) : Infinity];
      const size = logDistance(base.dimensions, step.dimensions);
      if (before - after > KEPT * (before - step.promised)) stepPenalty /= EASING;
      stalls = after > goal.stallShare * before ? stalls + 1 : 0;
      if (trial && after < before) [base, radius] = [trial, clamp(2 * size, radius, problem.radius)];
      else radius = size / 3;
    }
    return { base: history.find(isMet) ?? base, history };
  }

  let descent = descend(firstOf(starts));
  for (let count = 0; count < mostRestarts && trials.every(isMissed); count++) {
    const { base, history } = descent;
    const elsewhere = goal.restart?.(surrogate.around(base, history), base, trials);
    if (!elsewhere || logDistance(history[0].dimensions, elsewhere) === 0) break;
    progress("  stalled, so starting again");
    const start = attempted(elsewhere);
    if (!start) break;
    descent = descend(start);
  }
  return { trials, ...descent };
}
