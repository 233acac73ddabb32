// The copper that ringsmith draws keeps the fab rules. A dimension's range cannot see to all of that: two parts that
// each keep them may leave a narrow notch where they meet.
import { assembleBoard } from "../board/assemble.ts";
import { checkFabRules } from "../board/fab-check.ts";
import type { Design } from "../devices/design.ts";
import { OutOfReachError } from "../errors/errors.ts";
import { quasiStatic } from "../mapping/inverse.ts";
import { toMicrometres } from "../mapping/plan.ts";
import type { Plan } from "../mapping/plan.ts";
import { simulateNetlist } from "../network/simulate-netlist.ts";
import { abs2, sub } from "../numeric/complex.ts";
import { sum } from "../numeric/ranges.ts";
import type { Values } from "../numeric/values.ts";

/** The factors by which a dimension may move, either way. */
const NUDGES = [1.005, 1.02, 1.06, 1.2];
/** So many dimensions may move, and so many boards be drawn in search of each. */
const [MOST_MOVED, MOST_TRIED] = [3, 48];

const faultsAt = (design: Design, plan: Plan, dimensions: Values): string[] => [
  ...(plan.collisions?.(dimensions) ?? []),
  ...checkFabRules(assembleBoard(plan.layout(dimensions), design), design.fab).map(({ message }) => message),
];

/** The dimensions with one of them moved within its range, those that change the response least first. */
function nudged({ limits }: Design, { tunable, confine, circuit }: Plan, dimensions: Values): Values[] {
  function responseAt(at: Values) {
    const network = circuit && simulateNetlist(circuit(at, quasiStatic));
    return network ? limits.flatMap(({ from, to }) => network((from + to) / 2).flat()) : [];
  }
  const before = responseAt(dimensions);
  return NUDGES.flatMap((factor) => [factor, 1 / factor])
    .flatMap((factor) =>
      Object.entries(tunable).flatMap(([name, [least, most]]) => {
        const moved = toMicrometres({ [name]: factor * dimensions[name] });
        const at = { ...dimensions, ...moved };
        return moved[name] >= least && moved[name] <= most ? [confine?.(at) ?? at] : [];
      }),
    )
    .map((at) => ({ at, change: sum(responseAt(at).map((s, index) => abs2(sub(s, before[index])))) }))
    .sort((a, b) => a.change - b.change)
    .map(({ at }) => at);
}

/** Dimensions near a plan's own at which its copper keeps the fab rules. Throws `OutOfReachError` if it finds none. */
export function withinFabRules(design: Design, plan: Plan): Values {
  function mended(dimensions: Values, faults: readonly string[], moves: number): Values | undefined {
    if (faults.length === 0) return dimensions;
    for (const at of moves > 0 ? nudged(design, plan, dimensions).slice(0, MOST_TRIED) : []) {
      const left = faultsAt(design, plan, at);
      if (left.length < faults.length) return mended(at, left, moves - 1);
    }
    return undefined;
  }
  const faults = faultsAt(design, plan, plan.dimensions);
  const dimensions = mended(plan.dimensions, faults, MOST_MOVED);
  if (dimensions) return dimensions;
  throw new OutOfReachError(
    `The closed forms give no ${design.device.name} that keeps the fab rules. ${faults[0]} ` +
      "Finer fab rules, a lower frequency or another laminate may help.",
  );
}
