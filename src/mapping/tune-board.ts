import { checkpointsOf, GUARD, relieve, worstStrain } from "../network/goal.ts";
import { judge } from "../network/judge.ts";
import type { Limit } from "../network/limits.ts";
import type { Netlist } from "../network/netlist.ts";
import type { Network } from "../network/response.ts";
import { smallest } from "../numeric/ranges.ts";
import type { Range } from "../numeric/ranges.ts";
import { logsOf, withLogs } from "../numeric/values.ts";
import type { Values } from "../numeric/values.ts";
import { logRange } from "./inverse.ts";
import { toMicrometres } from "./plan.ts";
import type { Plan } from "./plan.ts";
import type { Progress } from "./records.ts";
import { alignedSurrogate } from "./surrogate.ts";

export interface TuningProblem<Solved extends { readonly network: Network }> {
  readonly start: Values;
  readonly tunable: Plan["tunable"];
  readonly limits: readonly Limit[];
  readonly circuit?: (dimensions: Values) => Netlist;
  /** The field solution of the whole board, known over the limits and their guard bands. */
  readonly solve: (dimensions: Values) => Solved;
  readonly progress: Progress;
}

export interface Trial<Solved> {
  readonly dimensions: Values;
  readonly solved: Solved;
  /** The worst margin over the limits, in dB or degrees. */
  readonly margin: number;
  /** At most 1 if the limits also hold with the guard band and the reserve. */
  readonly strain: number;
}

const MOST_SOLUTIONS = 7;
/** How far a step may move each dimension at first, as a share of its range in logarithms or of itself. */
const FIRST_RADIUS = 0.15;
/** A step that promises to lower the strain by less is not worth a solution. */
const LEAST_PROMISE = 0.98;

/** A board that meets its limits beats any that does not; then the less strained is the better. */
export function bestOf<Solved>(trials: readonly Trial<Solved>[]): Trial<Solved> {
  return trials.reduce((best, trial) => {
    if (trial.margin >= 0 !== best.margin >= 0) return trial.margin >= 0 ? trial : best;
    return (trial.margin >= 0 ? trial.strain < best.strain : trial.margin > best.margin) ? trial : best;
  });
}

/** Solves the board, optimises a surrogate aligned with it, and repeats until the board meets its limits with room. */
export function tuneBoard<Solved extends { readonly network: Network }>(
  problem: TuningProblem<Solved>,
): Trial<Solved>[] {
  const { tunable, limits, circuit, solve, progress } = problem;
  const names = Object.keys(tunable);
  const guarded = checkpointsOf(limits, GUARD);
  const trials: Trial<Solved>[] = [];
  const attempt = (dimensions: Values): Trial<Solved> => {
    const solved = solve(dimensions);
    const margin = smallest(judge(limits, solved.network).map((verdict) => verdict.margin));
    const trial = { dimensions, solved, margin, strain: worstStrain(guarded, solved.network) };
    const room = trial.strain <= 1 && margin >= 0 ? `, and ${String(100 * GUARD)} % to spare in frequency` : "";
    progress(
      `  board ${String(trials.push(trial))}: ${limits.length > 0 ? `worst margin ${margin.toFixed(2)}${room}` : "solved"}`,
    );
    return trial;
  };

  let base = attempt(toMicrometres(problem.start));
  if (!circuit || names.length === 0) return trials;
  for (let radius = FIRST_RADIUS; trials.length < MOST_SOLUTIONS && (base.strain > 1 || base.margin < 0);) {
    const { dimensions, solved } = base;
    // Dips between the checkpoints are found by the judge, and then become checkpoints.
    const dips = judge(limits, solved.network).map(({ limit, frequency }) => ({
      limit: { ...limit, from: frequency, to: frequency },
    }));
    const atDips = checkpointsOf(
      dips.map(({ limit }) => limit),
      0,
    );
    const surrogate = alignedSurrogate(circuit, dimensions, solved.network, [...guarded, ...atDips]);
    const from = logsOf(dimensions, names);
    const networkOf = (logs: readonly number[]): Network => surrogate(withLogs(dimensions, names, logs));
    const ranges = names.map((name, index): Range => {
      const [lowest, highest] = logRange(tunable[name]);
      return [Math.max(lowest, from[index] - radius), Math.min(highest, from[index] + radius)];
    });
    // The guard band is given up where it would cost the limits themselves.
    const bare = [...checkpointsOf(limits, 0), ...atDips];
    const inFull = relieve([...guarded, ...atDips], networkOf, from, ranges);
    const checkpoints = base.margin < 0 && worstStrain(bare, networkOf(inFull)) > 1.1 ? bare : [...guarded, ...atDips];
    const next = checkpoints === bare ? relieve(bare, networkOf, inFull, ranges) : inFull;
    const strain = worstStrain(checkpoints, solved.network);
    if (worstStrain(checkpoints, networkOf(next)) > Math.max(LEAST_PROMISE * strain, 1)) break;

    const trial = attempt(toMicrometres(withLogs(dimensions, names, next)));
    if (worstStrain(checkpoints, trial.solved.network) < strain) base = trial;
    else radius /= 3;
  }
  return trials;
}
