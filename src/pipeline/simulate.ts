import type { Design } from "../devices/design.ts";
import { caveatsOf } from "../geometry/packaged.ts";
import type { Progress } from "../mapping/records.ts";
import { frequenciesOf, sample } from "../network/response.ts";
import type { Response } from "../network/response.ts";
import { solveLayout } from "../solver/solve.ts";
import type { MeshQuality } from "../solver/mesh/quality.ts";
import { firstPlan } from "./first-plan.ts";
import { checked } from "./whole-board.ts";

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

const UNTUNED =
  "These are the first dimensions from the closed forms. For the tuned board, simulate a build's resolved.yaml.";

/** `simulate`, with what was solved and its response at any frequency. */
export function solveAsGiven(design: Design, { mesh = design.mesh, progress }: SimulateOptions = {}) {
  const drafted = firstPlan(design);
  const plan = drafted.inParts ? checked({ ...design, mesh }, drafted) : drafted;
  progress?.(`Solving ${plan.description}`);
  const layout = plan.layout(plan.dimensions);
  const solution =
    plan.inParts?.solve(plan.dimensions, design.sweep, { mesh }) ??
    solveLayout(layout, design.substrate, design.sweep, { mesh });
  const isUntuned =
    plan.cells.length > 0 || plan.open !== undefined || (plan.prepare !== undefined && !design.dimensions);
  return {
    ...solution,
    plan,
    layout,
    response: sample(solution.network, frequenciesOf(design.sweep)),
    notes: [
      ...(isUntuned ? [UNTUNED] : []),
      ...(plan.inParts ? [plan.inParts.solved] : []),
      ...caveatsOf(layout.parts),
      ...solution.notes,
    ],
  };
}

/** The field solver on a layout as given, with no tuning. */
export function simulate(design: Design, options: SimulateOptions = {}): Promise<Simulation> {
  return new Promise((resolve) => {
    const { response, unknowns, solvedFrequencies, notes } = solveAsGiven(design, options);
    resolve({ response, unknowns, solvedFrequencies, notes });
  });
}
