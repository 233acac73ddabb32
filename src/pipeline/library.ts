// The mapping and the solver on their own, for the library. `build` runs the same code.
import { layoutProblems } from "../devices/custom-checks.ts";
import { custom } from "../devices/custom.ts";
import type { Design } from "../design/design.ts";
import { InputErrors } from "../errors/errors.ts";
import type { Layout } from "../geometry/layout.ts";
import { DEFAULT_FAB_RULES } from "../materials/fab-rules.ts";
import type { Substrate } from "../materials/substrate.ts";
import type { Sweep } from "../network/response.ts";
import type { Values } from "../numeric/values.ts";
import type { BuildOptions } from "./build.ts";
import { convergedBoard } from "./converge.ts";
import { draftedBoard } from "./draft.ts";
import { simulate } from "./simulate.ts";
import type { SimulateOptions, Simulation } from "./simulate.ts";

export interface MappedDesign {
  readonly layout: Layout;
  /** By name: a device's lengths in mm, or a script's parameters. */
  readonly dimensions: Values;
}

/** From a design to the layout that `build` would put on a board, whether or not it meets the limits. */
export function mapDesign(design: Design, options: BuildOptions = {}): Promise<MappedDesign> {
  const { draft = false, progress = () => undefined } = options;
  return new Promise((resolve) => {
    const best = draft ? undefined : convergedBoard(design, progress).best;
    const plan = best?.solved.plan ?? draftedBoard(design).plan;
    const { dimensions } = best ?? plan;
    resolve({ layout: plan.layout(dimensions), dimensions });
  });
}

/** The field solver on any layout, which is first checked as that of `device: custom` is. */
export function simulateLayout(
  layout: Layout,
  substrate: Substrate,
  sweep: Sweep,
  options: SimulateOptions = {},
): Promise<Simulation> {
  const problems = layoutProblems(layout);
  if (problems.length > 0) return Promise.reject(new InputErrors(problems));
  const design = { name: "layout", device: custom, parameters: layout, fab: DEFAULT_FAB_RULES, limits: [] };
  return simulate({ ...design, substrate, sweep }, options);
}
