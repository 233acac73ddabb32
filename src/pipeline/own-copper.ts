// The copper that ringsmith draws keeps the fab rules. A dimension's range cannot see to all of that: two parts that
// each keep them may leave a narrow notch where they meet.
import { assembleBoard } from "../board/assemble.ts";
import { checkFabRules } from "../board/fab-check.ts";
import { quasiStatic } from "../cells/cell.ts";
import { describeKeys } from "../design/catalogue.ts";
import type { Design } from "../design/design.ts";
import { custom } from "../devices/custom.ts";
import { OutOfReachError } from "../errors/errors.ts";
import { simulateNetlist } from "../network/simulate-netlist.ts";
import { abs2, sub } from "../numeric/complex.ts";
import { sum } from "../numeric/ranges.ts";
import { toMicrometres } from "../numeric/values.ts";
import type { Values } from "../numeric/values.ts";
import type { Plan } from "../tuning/plan.ts";

/** The factors by which a dimension may move, either way. */
const NUDGES = [1.005, 1.02, 1.06, 1.2];
/** So many dimensions may move, and so many boards be drawn in search of each. */
const [MOST_MOVED, MOST_TRIED] = [3, 48];

/** Whether a key that takes a length, and has no default, fixes some of the copper. */
export function hasPins({ device, parameters }: Design): boolean {
  const given = new Map<string, unknown>(Object.entries(parameters ?? {}));
  return describeKeys(device.schema.shape).some(
    ({ key, unit, default: usual }) =>
      // `finest` is only a rule to draw by.
      key !== "finest" && unit.startsWith("mm") && usual === undefined && given.get(key) !== undefined,
  );
}

/** Whether all its copper is the user's: a resolved design, a layout or a script. */
export const isGiven = ({ device, dimensions }: Design): boolean =>
  dimensions !== undefined || device === custom || device.record !== undefined;

const faultsAt = (design: Design, plan: Plan, dimensions: Values): string[] => [
  ...(plan.collisions?.(dimensions) ?? []),
  ...checkFabRules(assembleBoard(plan.layout(dimensions), design), design.fab).map(({ message }) => message),
];

/** The dimensions with one of them moved within its range, those that change the response least first. */
function nudged({ limits }: Design, { variables = {}, confine, circuit }: Plan, dimensions: Values): Values[] {
  function responseAt(at: Values) {
    const network = circuit && simulateNetlist(circuit(at, quasiStatic));
    return network ? limits.flatMap(({ from, to }) => network((from + to) / 2).flat()) : [];
  }
  const before = responseAt(dimensions);
  return NUDGES.flatMap((factor) => [factor, 1 / factor])
    .flatMap((factor) =>
      Object.entries(variables).flatMap(([name, [least, most]]) => {
        const moved = toMicrometres({ [name]: factor * dimensions[name] });
        const at = { ...dimensions, ...moved };
        return moved[name] >= least && moved[name] <= most ? [confine?.(at) ?? at] : [];
      }),
    )
    .map((at) => ({ at, change: sum(responseAt(at).map((s, index) => abs2(sub(s, before[index])))) }))
    .sort((a, b) => a.change - b.change)
    .map(({ at }) => at);
}

/** Dimensions near these at which the copper keeps the fab rules, if so many moves find any. */
function mended(design: Design, plan: Plan, dimensions: Values, moves = MOST_MOVED): Values | undefined {
  const faults = faultsAt(design, plan, dimensions).length;
  if (faults === 0) return dimensions;
  const tried = moves > 0 ? nudged(design, plan, dimensions).slice(0, MOST_TRIED) : [];
  const better = tried.find((at) => faultsAt(design, plan, at).length < faults);
  return better && mended(design, plan, better, moves - 1);
}

/** A plan's `confine`, which also keeps a step of the tuning off a notch. A board that cannot be mended is solved as it is. */
export const confinedToFabRules =
  (design: Design, plan: Plan) =>
  (wanted: Values): Values => {
    const dimensions = plan.confine?.(wanted) ?? wanted;
    return isGiven(design) || hasPins(design) ? dimensions : (mended(design, plan, dimensions) ?? dimensions);
  };

/** Dimensions near a plan's own at which its copper keeps the fab rules. Throws `OutOfReachError` if it finds none. */
export function withinFabRules(design: Design, plan: Plan): Values {
  const dimensions = mended(design, plan, plan.dimensions);
  if (dimensions) return dimensions;
  const [fault] = faultsAt(design, plan, plan.dimensions);
  throw new OutOfReachError(
    `The closed forms give no ${design.device.name} that keeps the fab rules. ${fault} ` +
      "Finer fab rules, a lower frequency or another laminate may help.",
  );
}
