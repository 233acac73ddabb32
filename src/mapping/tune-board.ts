import { InputError, problemsOf } from "../errors/errors.ts";
import { checkpointAt, checkpointsOf, GUARD, peakPointsOf, worstStrain } from "../network/goal.ts";
import type { Checkpoint } from "../network/goal.ts";
import type { Limit } from "../network/limits.ts";
import type { Netlist } from "../network/netlist.ts";
import { relax, widestGuard } from "../network/optimise.ts";
import type { Family } from "../network/optimise.ts";
import { clamp, largest } from "../numeric/ranges.ts";
import { logsOf, withLogs } from "../numeric/values.ts";
import type { Values } from "../numeric/values.ts";
import type { Band } from "../solver/adaptive-sweep.ts";
import { logRange } from "./inverse.ts";
import { toMicrometres } from "./plan.ts";
import type { Plan } from "./plan.ts";
import type { Progress } from "./records.ts";
import { alignedSurrogate, throughSecond } from "./surrogate.ts";
import { describeTrial, trialOf } from "./trial.ts";
import type { Solution, Trial } from "./trial.ts";
import { tuneSampled } from "./tune-sampled.ts";

export interface TuningProblem<Solved extends Solution> {
  readonly start: Values;
  readonly tunable: Plan["tunable"];
  readonly limits: readonly Limit[];
  readonly enoughRoom?: Plan["enoughRoom"];
  readonly confine?: Plan["confine"];
  readonly isNear?: Plan["isNear"];
  /** Whether its stop bands may hold narrow resonances. */
  readonly hasSpurs?: boolean;
  readonly mostSolutions?: number;
  readonly circuit?: (dimensions: Values) => Netlist;
  /** The field solution of the whole board, known over the limits and 5 % beyond. */
  readonly solve: (dimensions: Values) => Solved;
  /** Where its solutions hold. */
  readonly band: Band;
  readonly progress: Progress;
}

/** Dimensions worth a solution, and what they are to be judged by. */
interface Step {
  readonly dimensions: Values;
  /** The largest change of a dimension, in logarithms. */
  readonly size: number;
  readonly checkpoints: readonly Checkpoint[];
  /** The worst strain that the surrogate expects. */
  readonly promised: number;
}

/** How far a step may go: each dimension's reach, in logarithms, and for a board near its best the doubt of a long one. */
interface Trust {
  readonly radius: number;
  readonly doubt: number;
}

const [MOST_SOLUTIONS, MOST_STALLS] = [7, 3];
/** How far a step may move each dimension, in logarithms. */
const WIDEST_RADIUS = 0.3;
/** A step that cannot reach the goal must promise to lower the strain to this share. */
const LEAST_PROMISE = 0.97;
/**
 * For a board that starts near its best: what a step must promise once the limits hold, and the doubt of a long one.
 * Large moves that cancel in the surrogate do not cancel on the board.
 */
const NEAR = { promise: 0.92, doubt: 8 };
/** The doubt falls by this factor after a step that kept this share of its promise, and when it forbids any step to a limit. */
const [EASING, KEPT] = [6, 0.6];
const LEAST_DOUBT = 0.1;
/** A step aims at this strain, a little within the goal, as the surrogate is not exact. */
const AIM = 0.85;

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

/** The shortest move from a solved board that its surrogate promises will do, or do clearly better. */
function nextStep(
  { tunable, limits, isNear, hasSpurs }: TuningProblem<Solution>,
  circuit: (dimensions: Values) => Netlist,
  { dimensions, solved, verdicts, margin, room }: Trial<Solution>,
  other: Trial<Solution> | undefined,
  { radius, doubt }: Trust,
): Step | undefined {
  const names = Object.keys(tunable);
  const from = logsOf(dimensions, names);
  // The judge finds the dips between the checkpoints.
  const found = [...verdicts.map(checkpointAt), ...(hasSpurs ? peakPointsOf(limits, solved.network) : [])];
  const checkpointsFor = (guard: number) => [...checkpointsOf(limits, guard), ...found];
  const aligned = alignedSurrogate(circuit, dimensions, solved.network, checkpointsFor(GUARD));
  const surrogate = other ? throughSecond(aligned, dimensions, other.dimensions, other.solved.network) : aligned;
  const family: Family = {
    ...(isNear && { trust: { center: from, doubt } }),
    networkOf: (logs) => surrogate(withLogs(dimensions, names, logs)),
    ranges: names.map((name, index) => {
      const allowed = logRange(tunable[name]);
      return [clamp(from[index] - radius, ...allowed), clamp(from[index] + radius, ...allowed)];
    }),
  };
  const best = widestGuard(family, checkpointsFor, from);
  const strain = worstStrain(best.checkpoints, solved.network);
  // A tenth of a dB on a floor is little strain, but may be all that a limit or the guard band lacks.
  const decides = best.guard !== undefined && (margin < 0 || best.guard > room + GUARD / 4);
  const promise = decides ? 1 : isNear && margin >= 0 ? NEAR.promise : LEAST_PROMISE;
  if (strain <= 1 || best.strain > Math.max(1, promise * strain)) return undefined;

  const { parameters, checkpoints, strain: promised } = relax(family, best, AIM, from);
  const moved = toMicrometres(withLogs(dimensions, names, parameters));
  const size = largest(logsOf(moved, names).map((log, index) => Math.abs(log - from[index])));
  return size > 0 ? { dimensions: moved, size, checkpoints, promised } : undefined;
}

/** Solves the board, optimises a surrogate aligned with it, and repeats until the board meets its limits with room. */
export function tuneBoard<Solved extends Solution>(problem: TuningProblem<Solved>): Trial<Solved>[] {
  const {
    start,
    tunable,
    limits,
    circuit,
    solve,
    progress,
    enoughRoom = Infinity,
    mostSolutions = MOST_SOLUTIONS,
  } = problem;
  const trials: Trial<Solved>[] = [];
  const attempt = (wanted: Values): Trial<Solved> => {
    const dimensions = problem.confine?.(wanted) ?? wanted;
    const trial = trialOf(limits, dimensions, solve(dimensions));
    progress(`  board ${String(trials.push(trial))}: ${describeTrial(trial)}`);
    return trial;
  };

  let stalls = 0;
  let [base, radius, doubt] = [attempt(toMicrometres(start)), WIDEST_RADIUS, NEAR.doubt];
  if (Object.keys(tunable).length === 0) return trials;
  if (!circuit) {
    tuneSampled(problem, base, (dimensions) => unlessRefused(() => attempt(dimensions), progress));
    return trials;
  }
  while (trials.length < mostSolutions && base.strain > 1 && base.room < enoughRoom) {
    const other = trials.findLast((trial) => trial !== base);
    let step = nextStep(problem, circuit, base, other, { radius, doubt });
    while (!step && problem.isNear && base.margin < 0 && doubt > LEAST_DOUBT) {
      doubt /= EASING;
      step = nextStep(problem, circuit, base, other, { radius, doubt });
    }
    if (!step) break;
    const { dimensions, checkpoints, promised, size } = step;
    const trial = unlessRefused(() => attempt(dimensions), progress);
    if (!trial) break;
    const [before, after] = [base, trial].map(({ solved }) => worstStrain(checkpoints, solved.network));
    if (before - after > KEPT * (before - promised)) doubt /= EASING;
    // The surrogate cannot move a resonance that its circuit lacks, and would go on promising to.
    stalls = problem.hasSpurs && after > LEAST_PROMISE * before ? stalls + 1 : 0;
    if (stalls === MOST_STALLS) break;
    if (after < before) [base, radius] = [trial, clamp(2 * size, radius, WIDEST_RADIUS)];
    else radius = size / 3;
  }
  return trials;
}
