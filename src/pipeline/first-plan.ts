import type { Design } from "../design/design.ts";
import { refuseIdleKeys } from "../design/idle-keys.ts";
import { fittedPlan } from "../tuning/fits/fit-plan.ts";
import type { Plan } from "../tuning/plan.ts";

/** A resolved design as it stands; any other as the closed forms plan it. */
export function firstPlan(design: Design): Plan {
  const { device, dimensions } = design;
  refuseIdleKeys(design);
  return dimensions ? device.restore(design, dimensions) : fittedPlan(device.plan(design));
}
