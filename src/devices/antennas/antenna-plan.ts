import { extentOf } from "../../geometry/drawing.ts";
import type { Layout } from "../../geometry/layout.ts";
import { toMicrometres } from "../../numeric/values.ts";
import type { Values } from "../../numeric/values.ts";
import type { Plan } from "../../tuning/plan.ts";
import type { TappedBody, Targets } from "../../tuning/subproblem.ts";
import { readSizes, requireDrawable } from "../dimensions.ts";

/** A radiator with resonators on it. */
export interface Antenna extends Omit<TappedBody, "kind" | "limits" | "guard"> {
  /** From the closed forms. */
  readonly start: Values;
  readonly layout: (dimensions: Values) => Layout;
  /** What leads to a better start. */
  readonly first?: Targets;
}

type AntennaSpec = Pick<TappedBody, "limits" | "guard"> & Pick<Plan, "description" | "advice" | "studies">;

export function antennaPlan(antenna: Antenna, { limits, guard, ...report }: AntennaSpec): Plan {
  const { start, layout, first, seenBy } = antenna;
  return {
    ...report,
    loaded: seenBy && { limits, seenBy },
    dimensions: toMicrometres(start),
    layout,
    size(at) {
      const [x0, y0, x1, y1] = extentOf(layout(at));
      return [x1 - x0, y1 - y0];
    },
    subproblems: [...(first ? [first] : []), { ...antenna, kind: "ports", limits, guard }],
  };
}

export function restoredPlan(plan: Plan, written: Values): Plan {
  const dimensions = readSizes(written, Object.keys(plan.dimensions));
  requireDrawable(() => plan.layout(dimensions));
  return { ...plan, dimensions, subproblems: undefined };
}
