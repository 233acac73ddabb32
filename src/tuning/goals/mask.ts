// Limits on S-parameters, to be held with the response shifted by the guard band.
import {
  checkpointAt,
  checkpointsOf,
  GUARD,
  guardFor,
  peakPointsOf,
  violationAt,
  worstViolation,
} from "../../network/goal.ts";
import type { Checkpoint, GuardedLimit } from "../../network/goal.ts";
import { relax, widestGuard } from "../../network/optimise.ts";
import type { Family } from "../../network/optimise.ts";
import type { Network } from "../../network/response.ts";
import { sortedBy } from "../../numeric/lists.ts";
import { linspace, sum } from "../../numeric/ranges.ts";
import { logDistance, logsOf } from "../../numeric/values.ts";
import type { Ranges } from "../../numeric/values.ts";
import type { BoardTrial } from "../board-trial.ts";
import type { Goal } from "../engine.ts";
import { familyOf, fenced, spreadOver } from "../variables.ts";

export interface MaskOptions {
  readonly variables: Ranges;
  readonly limits: readonly GuardedLimit[];
  /** The frequency margin at which tuning may stop short of the guard band. */
  readonly enoughMargin?: number;
  /** Whether the board starts near its best, so that only a clear gain is worth a solution. */
  readonly isNear?: boolean;
  /** Whether its stop bands may hold narrow resonances. */
  readonly hasSpurs?: boolean;
  /** Whether its start is only a guess, so that a notch may lie too far from its place to pull. */
  readonly isGuess?: boolean;
}

/** A step that cannot reach the goal must promise to lower the violation to this share, or for a board near its best to that. */
const [LEAST_PROMISE, LEAST_PROMISE_NEAR] = [0.97, 0.92];
/** A step aims at this violation, a little within the goal, as the surrogate is not exact. */
const AIM = 0.85;
/** A scan's grain in logarithms, and the most points of all its variables together. */
const [GRAIN, MOST_SCANNED] = [0.003, 900];
/** Up to so many variables, a restart is sought from so many points of their ranges too. */
const [FEW_VARIABLES, SPREAD_STARTS] = [6, 5];
/** In logarithms: a restart lies at least this far from all that was solved. */
const ELSEWHERE = 0.08;

type Solved = BoardTrial<{ readonly network: Network }>;

/** For a guard band that is scaled to what the limits allow. The judge finds the dips that lie between the checkpoints. */
export function checkpointsOn({ limits, hasSpurs }: MaskOptions, { verdicts, solved }: Solved) {
  const found = [...verdicts.map(checkpointAt), ...(hasSpurs ? peakPointsOf(limits, solved.network) : [])];
  const share = guardFor(limits) / GUARD;
  return (guard: number): Checkpoint[] => [...checkpointsOf(limits, share * guard), ...found];
}

const costAt = ({ networkOf }: Family, checkpoints: readonly Checkpoint[], point: readonly number[]): number => {
  const network = networkOf(point);
  return sum(checkpoints.map((checkpoint) => violationAt(checkpoint, network) ** 2));
};

/** Tries each variable over its whole range in turn, since a narrow notch gives no slope to follow from afar. */
const scan = (family: Family, checkpoints: readonly Checkpoint[], start: readonly number[]): readonly number[] =>
  family.ranges.reduce((point, [lowest, highest], index) => {
    const count = Math.ceil(Math.min((highest - lowest) / GRAIN, MOST_SCANNED / point.length)) + 1;
    const points = linspace(lowest, highest, Math.max(2, count)).map((value) => point.with(index, value));
    return sortedBy([point, ...points], (each) => costAt(family, checkpoints, each))[0];
  }, start);

const bestFrom = (
  family: Family,
  checkpointsFor: (guard: number) => Checkpoint[],
  starts: readonly (readonly number[])[],
) =>
  starts
    .map((start) => widestGuard(family, checkpointsFor, start))
    .sort((a, b) => (b.guard ?? -1) - (a.guard ?? -1) || a.violation - b.violation)[0];

export function maskGoal(options: MaskOptions): Goal<Solved, Network> {
  const { variables, enoughMargin = Infinity, isNear, isGuess } = options;
  const share = guardFor(options.limits) / GUARD;
  return {
    isMet: ({ violation, frequencyMargin }) => violation <= 1 || frequencyMargin >= enoughMargin,
    isMissed: ({ margin }) => margin < 0,
    stallShare: LEAST_PROMISE,

    /** The shortest move that the surrogate promises will do, or do clearly better. */
    step(predict, base, { radius, stepPenalty }) {
      const { dimensions, margin, frequencyMargin } = base;
      const { family, from, dimensionsAt } = familyOf(
        predict,
        fenced(variables, dimensions, radius),
        dimensions,
        stepPenalty,
      );
      const checkpointsFor = checkpointsOn(options, base);
      const best = bestFrom(family, checkpointsFor, isGuess ? [from, scan(family, checkpointsFor(0), from)] : [from]);
      const costOf = ({ solved }: Solved): number => worstViolation(best.checkpoints, solved.network);
      // A tenth of a dB on a floor is little violation, but may be all that a limit or the guard band lacks.
      const decides = best.guard !== undefined && (margin < 0 || (best.guard - GUARD / 4) * share > frequencyMargin);
      const promise = decides ? 1 : isNear && margin >= 0 ? LEAST_PROMISE_NEAR : LEAST_PROMISE;
      if (costOf(base) <= 1 || best.violation > Math.max(1, promise * costOf(base))) return undefined;
      const { parameters, violation } = relax(family, best, isGuess ? (best.violation + 1) / 2 : AIM, from);
      const moved = dimensionsAt(parameters);
      return logDistance(dimensions, moved) > 0 ? { dimensions: moved, costOf, promised: violation } : undefined;
    },

    /** Anywhere in the ranges where the surrogate meets the limits. */
    restart(predict, base, trials) {
      const { family, from, dimensionsAt } = familyOf(predict, variables, base.dimensions);
      const [checkpointsFor, names] = [checkpointsOn(options, base), Object.keys(variables)];
      const spread = names.length > FEW_VARIABLES ? [] : spreadOver(variables, base.dimensions).slice(0, SPREAD_STARTS);
      const checkpoints = checkpointsFor(0);
      const scanned = [from, ...spread.map((at) => logsOf(at, names))].map((start) => scan(family, checkpoints, start));
      const starts = sortedBy(scanned, (point) => costAt(family, checkpoints, point)).slice(0, 2);
      const { guard, parameters } = bestFrom(family, checkpointsFor, starts);
      const found = dimensionsAt(parameters);
      const isNew = trials.every(({ dimensions }) => logDistance(dimensions, found) > ELSEWHERE);
      return guard !== undefined && isNew ? found : undefined;
    },
  };
}
