import { extentOf } from "../../geometry/drawing.ts";
import { toMicrometres } from "../../mapping/plan.ts";
import type { Plan } from "../../mapping/plan.ts";
import type { Values } from "../../numeric/values.ts";
import { readSizes, requireDrawable } from "../dimensions.ts";
import type { Antenna } from "./antenna.ts";
import { tuneAntenna } from "./tune-antenna.ts";
import type { Task } from "./tune-antenna.ts";

type Brief = Pick<Task, "substrate" | "limits" | "guard"> & Pick<Plan, "description" | "advice" | "studies">;

export function antennaPlan(antenna: Antenna, brief: Brief): Plan {
  const { description, advice, studies } = brief;
  const plan: Plan = {
    description,
    advice,
    studies,
    loaded: antenna.seenBy && { limits: brief.limits, seenBy: antenna.seenBy },
    dimensions: toMicrometres(antenna.start),
    tunable: {},
    cells: [],
    layout: (at) => antenna.layout(at),
    size(at) {
      const [x0, y0, x1, y1] = extentOf(antenna.layout(at));
      return [x1 - x0, y1 - y0];
    },
    prepare: (progress, options) => ({
      ...plan,
      prepare: undefined,
      isTuned: true,
      dimensions: tuneAntenna({ ...brief, antenna, options, progress }),
    }),
  };
  return plan;
}

export function restoredPlan(plan: Plan, written: Values): Plan {
  const dimensions = readSizes(written, Object.keys(plan.dimensions));
  requireDrawable(() => plan.layout(dimensions));
  return { ...plan, dimensions, prepare: undefined };
}
