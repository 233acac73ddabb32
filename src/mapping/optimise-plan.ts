import { checkpointsOf, GUARD, strainAt } from "../network/goal.ts";
import type { Limit } from "../network/limits.ts";
import { simulateNetlist } from "../network/simulate-netlist.ts";
import { leastSquares } from "../numeric/least-squares.ts";
import { largest } from "../numeric/ranges.ts";
import type { Range } from "../numeric/ranges.ts";
import { logsOf, withLogs } from "../numeric/values.ts";
import type { Values } from "../numeric/values.ts";
import { logRange } from "./inverse.ts";
import { toMicrometres } from "./plan.ts";
import type { CellModel, Plan } from "./plan.ts";

/** Rising powers of the strains, which stop short of the minimax: that would give up degrees for a hundredth of a dB. */
const POWERS = [1, 3, 8];
/** What it costs to move a dimension by a factor of e, against the mean of those powers. */
const STRAYING = 0.08;
/** The same for a cell's dimension, as its model holds only near where it was solved. */
const UNSOLVED = 0.6;
/** A dimension comes no nearer to its least than this factor, which leaves room for etching and tuning. */
const ROOM = 1.33;

/**
 * The dimensions near a plan's own at which its whole circuit holds the limits best. Over a wide band it is not enough
 * that each part is right in the middle.
 */
export function optimisePlan(
  plan: Plan,
  limits: readonly Limit[],
  model: CellModel,
  isOfCell: (dimension: string) => boolean,
): Values {
  const { dimensions, tunable, circuit, confine } = plan;
  // Around narrow limits, a whole guard band would outweigh them.
  const guard = Math.min(GUARD, largest(limits.map(({ from, to }) => Math.log(to / from))) / 4);
  const [names, checkpoints] = [Object.keys(tunable), checkpointsOf(limits, guard)];
  if (!circuit || names.length === 0) return dimensions;
  const start = logsOf(dimensions, names);
  const ranges = names.map((name): Range => {
    const [lowest, highest] = tunable[name];
    return logRange([Math.max(lowest, Math.min(ROOM * lowest, dimensions[name])), highest]);
  });
  // Every limit counts alike, however many points it has.
  const shares = checkpoints.map(({ limit }) => checkpoints.filter((other) => other.limit === limit).length ** -0.5);
  const best = POWERS.reduce((from, power) => {
    const costs = (logs: readonly number[]): number[] => {
      const network = simulateNetlist(circuit(withLogs(dimensions, names, logs), model));
      return [
        ...checkpoints.map((checkpoint, index) => shares[index] * strainAt(checkpoint, network) ** power),
        ...logs.map((log, index) => (isOfCell(names[index]) ? UNSOLVED : STRAYING) * (log - start[index])),
      ];
    };
    return leastSquares(costs, from, { ranges, steps: 15, settled: 0.005 });
  }, start);
  const found = toMicrometres(withLogs(dimensions, names, best));
  return confine?.(found) ?? found;
}
