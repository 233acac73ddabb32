import { quasiStatic } from "../../cells/cell.ts";
import type { CellModel } from "../../cells/cell.ts";
import type { Network } from "../../network/response.ts";
import { simulateNetlist, simulatePassive } from "../../network/simulate-netlist.ts";
import { toMicrometres } from "../../numeric/values.ts";
import type { Values } from "../../numeric/values.ts";
import type { Plan } from "../plan.ts";
import type { CircuitFit } from "../subproblem.ts";
import { CHIP_PULL, fitChips } from "./chips.ts";
import { fitLimits } from "./limits.ts";
import { fitShape } from "./shape.ts";

/** The values at which a plan's circuit does best, by a model of its cells. */
export function fitCircuitOf(plan: Plan, fit: CircuitFit, model: CellModel): Values {
  if (fit.kind === "chips") {
    return fitChips(fit, (at) => simulatePassive(fit.assembled.circuit(at, model)), fit.start, CHIP_PULL.modelled);
  }
  const { circuit, confine = (at: Values) => at } = plan;
  if (!circuit) return plan.dimensions;
  const networkAt = (at: Values): Network => simulateNetlist(circuit(at, model));
  return confine(
    toMicrometres(fit.kind === "shape" ? fitShape(fit, plan, networkAt, model) : fitLimits(fit, plan, networkAt)),
  );
}

/** The plan with its `fit` done. */
export function fittedPlan(plan: Plan, model: CellModel = quasiStatic): Plan {
  if (!plan.fit) return plan;
  const values = fitCircuitOf(plan, plan.fit, model);
  return plan.fitted?.(values) ?? { ...plan, dimensions: values, fit: undefined };
}
