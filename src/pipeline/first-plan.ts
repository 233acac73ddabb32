import type { Design } from "../devices/design.ts";
import { OutOfReachError } from "../errors/errors.ts";
import { quasiStatic } from "../mapping/inverse.ts";
import type { CellModel, Plan } from "../mapping/plan.ts";
import { refuseIdleKeys } from "./idle-keys.ts";

/** A resolved design as it stands; any other as a model plans it, the closed forms by default. */
export function firstPlan(design: Design, model: CellModel = quasiStatic): Plan {
  const { device, dimensions } = design;
  refuseIdleKeys(design);
  const plan = dimensions ? device.restore(design, dimensions) : device.plan(design, model, 0);
  if (!plan) throw new OutOfReachError(`No ${device.name} meets this specification.`);
  return plan;
}
