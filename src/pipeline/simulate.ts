import type { Design } from "../devices/design.ts";
import type { Progress } from "../mapping/records.ts";
import { frequenciesOf, sample } from "../network/response.ts";
import type { Response } from "../network/response.ts";
import { solveLayout } from "../solver/solve.ts";
import type { MeshQuality } from "../solver/mesh/quality.ts";
import { firstPlan } from "./first-plan.ts";

export interface SimulateOptions {
  /** In place of the design's. */
  readonly mesh?: MeshQuality;
  readonly progress?: Progress;
}

export interface Simulation {
  readonly response: Response;
  readonly unknowns: number;
  readonly solvedFrequencies: number;
  readonly notes: readonly string[];
}

/** The field solver on a layout as given, with no tuning. */
export function simulate(design: Design, { mesh = design.mesh, progress }: SimulateOptions = {}): Promise<Simulation> {
  return new Promise((resolve) => {
    const plan = firstPlan(design);
    progress?.(`Solving ${plan.description}`);
    const { network, notes, unknowns, solvedFrequencies } = solveLayout(
      plan.layout(plan.dimensions),
      design.substrate,
      design.sweep,
      {
        mesh,
      },
    );
    const untuned =
      "These are the first dimensions from the closed forms. For the tuned board, simulate a build's resolved.yaml.";
    const response = sample(network, frequenciesOf(design.sweep));
    resolve({
      response,
      unknowns,
      solvedFrequencies,
      notes: plan.cells.length > 0 || plan.open ? [untuned, ...notes] : notes,
    });
  });
}
