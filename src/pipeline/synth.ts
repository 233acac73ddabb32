import type { Design } from "../design/design.ts";
import type { Synthesis } from "../devices/device.ts";
import { InputError } from "../errors/errors.ts";

import { firstPlan } from "./first-plan.ts";

/** The ideal circuit that the design's specification asks for, whatever dimensions it holds. */
export function synthesize(design: Design): Synthesis {
  if (design.device.synthesize) return design.device.synthesize(design);

  const { idealCircuit } = firstPlan({ ...design, dimensions: undefined });
  if (idealCircuit) return idealCircuit;
  throw new InputError(["device"], `${design.device.name} has no circuit`, "Use simulate for its S-parameters.");
}
