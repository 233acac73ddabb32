// Sizing the cells is most of a draft's time, and neither the name nor the sweep has a part in it.
import type { Design } from "../design/design.ts";
import { writeResolvedDesign } from "../design/resolved-design.ts";
import type { Specification } from "../devices/device.ts";
import { fittedPlan } from "../tuning/fits/fit-plan.ts";
import type { Plan } from "../tuning/plan.ts";

const MOST_KEPT = 20;
const ANY_SWEEP = { from: 1e9, to: 2e9, points: 2 };

const kept = new Map<string, Plan>();

/** The design, with a device that makes its first plan only once for each specification. */
export function withKeptPlan(design: Design): Design {
  const { device } = design;
  function plan(specification: Specification): Plan {
    const key = writeResolvedDesign({ ...specification, device, name: "", sweep: ANY_SWEEP }, {});
    const found = kept.get(key) ?? fittedPlan(device.plan(specification));
    kept.delete(key);
    kept.set(key, found);
    for (const old of [...kept.keys()].slice(0, -MOST_KEPT)) kept.delete(old);
    return found;
  }
  return { ...design, device: { ...device, plan } };
}
