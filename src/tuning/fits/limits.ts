import { checkpointsOf, GUARD, violationAt } from "../../network/goal.ts";
import type { Network } from "../../network/response.ts";
import { fitValues } from "../../numeric/fit-values.ts";
import { largest } from "../../numeric/ranges.ts";
import type { Range } from "../../numeric/ranges.ts";
import { mapValues } from "../../numeric/values.ts";
import type { Values } from "../../numeric/values.ts";
import type { Predictor } from "../engine.ts";
import type { Plan } from "../plan.ts";
import type { LimitsFit } from "../subproblem.ts";

/** Rising powers of the violations, which stop short of the minimax: that would give up degrees for a hundredth of a dB. */
const POWERS = [1, 3, 8];
/** What it costs to move a dimension by a factor of e, against the mean of those powers. A cell's model holds only nearby. */
const STRAYING = { line: 0.08, cell: 0.6 };
/** A dimension comes no nearer to its least than this factor, which leaves room for etching and tuning. */
const CLEAR_OF_LEAST = 1.33;

/** The dimensions near a plan's own at which its whole circuit holds the limits best. */
export function fitLimits(
  { limits, isOfCell }: LimitsFit,
  { dimensions: start, variables = {} }: Plan,
  networkAt: Predictor<Network>,
): Values {
  // Around narrow limits, a whole guard band would outweigh them.
  const guard = Math.min(GUARD, largest(limits.map(({ from, to }) => Math.log(to / from))) / 4);
  const checkpoints = checkpointsOf(limits, guard);
  const ranges = mapValues(variables, ([lowest, highest], name): Range => [
    Math.max(lowest, Math.min(CLEAR_OF_LEAST * lowest, start[name])),
    highest,
  ]);
  // Every limit counts alike, however many points it has.
  const shares = checkpoints.map(({ limit }) => checkpoints.filter((other) => other.limit === limit).length ** -0.5);
  const costsAt = (at: Values, power: number): number[] => {
    const network = networkAt(at);
    return [
      ...checkpoints.map((checkpoint, index) => shares[index] * violationAt(checkpoint, network) ** power),
      ...Object.keys(ranges).map(
        (name) => STRAYING[isOfCell(name) ? "cell" : "line"] * Math.log(at[name] / start[name]),
      ),
    ];
  };
  return POWERS.reduce(
    (from, power) => fitValues((at) => costsAt(at, power), from, ranges, { steps: 15, settled: 0.005 }),
    start,
  );
}
