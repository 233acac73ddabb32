// Sizing the cells is most of a draft's time, and neither the name nor the sweep has a part in it.
import type { Design } from "../devices/design.ts";
import { quasiStatic } from "../mapping/inverse.ts";
import type { Plan } from "../mapping/plan.ts";
import { writeResolvedDesign } from "../pipeline/resolved-design.ts";

const MOST_KEPT = 20;
const ANY_SWEEP = { from: 1e9, to: 2e9, points: 2 };

const kept = new Map<string, Plan | undefined>();

/** The design, with a device that makes its first plan only once for each specification. */
export function withKeptPlan(design: Design): Design {
  const { device } = design;
  function plan(...[specification, model, attempt]: Parameters<typeof device.plan>): Plan | undefined {
    if (model !== quasiStatic || attempt > 0) return device.plan(specification, model, attempt);
    const key = writeResolvedDesign({ ...specification, device, name: "", sweep: ANY_SWEEP }, {});
    const found = kept.get(key) ?? device.plan(specification, model, attempt);
    kept.delete(key);
    kept.set(key, found);
    for (const old of [...kept.keys()].slice(0, -MOST_KEPT)) kept.delete(old);
    return found;
  }
  return { ...design, device: { ...device, plan } };
}
