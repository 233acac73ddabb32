import { checkpointAt, checkpointsOf, strainAt, worstStrain } from "../network/goal.ts";
import type { Checkpoint } from "../network/goal.ts";
import type { Limit } from "../network/limits.ts";
import { relax, widestGuard } from "../network/optimise.ts";
import type { Family } from "../network/optimise.ts";
import type { Network } from "../network/response.ts";
import { clamp, largest, linspace, smallest, sum } from "../numeric/ranges.ts";
import type { Range } from "../numeric/ranges.ts";
import { logsOf, withLogs } from "../numeric/values.ts";
import type { Values } from "../numeric/values.ts";
import type { Band } from "../solver/adaptive-sweep.ts";
import { logRange } from "./inverse.ts";
import { toMicrometres } from "./plan.ts";
import type { Plan } from "./plan.ts";
import { firstSurrogate, predict, withSolution } from "./sampled-surrogate.ts";
import type { Sampled } from "./sampled-surrogate.ts";
import { bestOf } from "./trial.ts";
import type { Solution, Trial } from "./trial.ts";

interface SampledProblem {
  readonly tunable: Plan["tunable"];
  readonly limits: readonly Limit[];
  readonly band: Band;
}

/** After the first solution and one for each dimension. */
const MOST_STEPS = 8;
/** In logarithms: a finite difference well above the mesh's noise, the first trust radius, and the grain of a scan. */
const [PROBE, FIRST_RADIUS, GRAIN] = [0.03, 0.3, 0.003];
/** A step that cannot reach the goal must promise to lower the strain to this share. */
const LEAST_PROMISE = 0.97;

const spread = (a: readonly number[], b: readonly number[]): number =>
  largest(a.map((value, index) => Math.abs(value - b[index])));

/** A small change that stays in range, and outlasts the rounding to micrometres. */
function probed(value: number, [lowest, highest]: Range): number {
  const change = Math.max(PROBE * value, 0.001);
  return clamp(highest / value > value / lowest ? value + change : value - change, lowest, highest);
}

/** Tries each parameter over its whole range in turn, since a narrow notch gives no slope to follow from afar. */
function scan({ networkOf, ranges }: Family, checkpoints: readonly Checkpoint[], start: readonly number[]): number[] {
  const costOf = (network: Network): number => sum(checkpoints.map((each) => strainAt(each, network) ** 2));
  return ranges.reduce(
    (point, [lowest, highest], index) => {
      const values = linspace(lowest, highest, Math.ceil((highest - lowest) / GRAIN) + 1);
      const points = [point, ...values.map((value) => point.with(index, value))];
      const costs = points.map((each) => costOf(networkOf(each)));
      return points[costs.indexOf(smallest(costs))];
    },
    [...start],
  );
}

/** The shortest move that a family promises will do with some to spare, or do clearly better. */
function nextStep(family: Family, limits: readonly Limit[], base: Trial<Solution>, from: readonly number[]) {
  const checkpointsFor = (guard: number) => [...checkpointsOf(limits, guard), ...base.verdicts.map(checkpointAt)];
  const [best] = [from, scan(family, checkpointsFor(0), from)]
    .map((start) => widestGuard(family, checkpointsFor, start))
    .sort((a, b) => (b.guard ?? -1) - (a.guard ?? -1) || a.strain - b.strain);
  const strain = worstStrain(best.checkpoints, base.solved.network);
  if (best.strain > Math.max(1, LEAST_PROMISE * strain)) return undefined;
  return relax(family, best, (best.strain + 1) / 2, from);
}

/** Tunes a board that has no circuit, from its `first` solution on. `attempt` solves another, or declines. */
export function tuneSampled(
  { tunable, limits, band }: SampledProblem,
  first: Trial<Solution>,
  attempt: (dimensions: Values) => Trial<Solution> | undefined,
): void {
  const names = Object.keys(tunable);
  const logsAt = ({ dimensions }: Pick<Trial<Solution>, "dimensions">): number[] => logsOf(dimensions, names);
  const sampled = (trial: Trial<Solution>): Sampled => ({ parameters: logsAt(trial), network: trial.solved.network });
  const trials = [first];
  let surrogate = firstSurrogate(band, sampled(first));
  function learn(wanted: Values, from: Trial<Solution>): Trial<Solution> | undefined {
    const dimensions = toMicrometres(wanted);
    const isNew = trials.every((trial) => spread(logsAt(trial), logsAt({ dimensions })) > 0);
    const trial = isNew ? attempt(dimensions) : undefined;
    if (!trial) return undefined;
    surrogate = withSolution(surrogate, sampled(trial), trials.indexOf(from));
    trials.push(trial);
    return trial;
  }
  const isDone = (): boolean => bestOf(trials).strain <= 1;

  for (const name of names) {
    if (!isDone()) learn({ ...first.dimensions, [name]: probed(first.dimensions[name], tunable[name]) }, first);
  }
  let [base, radius] = [first, FIRST_RADIUS];
  for (let count = 0; count < MOST_STEPS && !isDone(); count++) {
    const from = logsAt(base);
    const ranges = names.map((name, index): Range => {
      const allowed = logRange(tunable[name]);
      return [clamp(from[index] - radius, ...allowed), clamp(from[index] + radius, ...allowed)];
    });
    const step = nextStep({ networkOf: (logs) => predict(surrogate, logs), ranges }, limits, base, from);
    const trial = step && learn(withLogs(base.dimensions, names, step.parameters), base);
    if (!trial) return;
    const [before, after] = [base, trial].map(({ solved }) => worstStrain(step.checkpoints, solved.network));
    // A notch that lands just short is no better a board, so the first such step is tried again in full.
    if (after < before) base = trial;
    else if (count > 0) radius = spread(from, step.parameters) / 2;
  }
}
