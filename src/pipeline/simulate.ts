import type { Design } from "../design/design.ts";
import { caveatsOf } from "../geometry/packaged.ts";
import { frequenciesOf, sample } from "../network/response.ts";
import type { Band, Response } from "../network/response.ts";
import { meshError } from "../solver/mesh-error.ts";
import type { MeshQuality } from "../solver/mesh/quality.ts";
import type { FieldSolution, SolveOptions } from "../solver/solve.ts";
import type { Progress } from "../tuning/records.ts";
import { firstPlan } from "./first-plan.ts";
import { errorNotes, withSecondMesh } from "./mesh-check.ts";
import { isGiven } from "./own-copper.ts";
import { checked, solvePlan } from "./whole-board.ts";

export interface SimulateOptions {
  /** In place of the design's. */
  readonly mesh?: MeshQuality;
  /** Whether to solve a second mesh too, for an estimate of the error. By default it is. */
  readonly estimate?: boolean;
  readonly progress?: Progress;
}

export interface Simulation {
  readonly response: Response;
  readonly unknowns: number;
  readonly solvedFrequencies: number;
  /** What the mesh is estimated to cost: a shift in frequency, as a fraction, and an rms difference in S. */
  readonly meshError?: { readonly frequency: number; readonly s: number };
  readonly notes: readonly string[];
}

const UNTUNED =
  "These are the first dimensions from the closed forms. For the tuned board, simulate a build's resolved.yaml.";

/** `simulate`, with what was solved and its response at any frequency of the band. */
export function solveAsGiven(design: Design, options: SimulateOptions = {}, band: Band = design.sweep) {
  const { mesh = design.mesh ?? "normal", estimate = true, progress = () => undefined } = options;
  const drafted = firstPlan(design);
  const plan = drafted.inParts ? checked({ ...design, mesh }, drafted) : drafted;
  progress(`Solving ${plan.description}`);
  const layout = plan.layout(plan.dimensions);
  const solve = (how: SolveOptions): FieldSolution => solvePlan(design, plan, plan.dimensions, layout, band, how);
  const solution = solve({ mesh });
  const pair = estimate ? withSecondMesh(solve, { mesh, network: solution.network, band }, progress) : undefined;
  const error = pair && meshError(pair);
  const isUntuned = !isGiven(design) && plan.subproblems?.some(({ kind }) => kind !== "element") === true;
  return {
    ...solution,
    plan,
    layout,
    pair,
    meshError: error,
    response: sample(solution.network, frequenciesOf(design.sweep)),
    notes: [
      ...(isUntuned ? [UNTUNED] : []),
      ...(plan.inParts ? [plan.inParts.solved] : []),
      ...caveatsOf(layout.parts),
      ...solution.notes,
      ...(estimate ? errorNotes(error) : []),
    ],
  };
}

/** The field solver on a layout as given, with no tuning. */
export function simulate(design: Design, options: SimulateOptions = {}): Promise<Simulation> {
  return new Promise((resolve) => {
    const { response, unknowns, solvedFrequencies, notes, ...solved } = solveAsGiven(design, options);
    resolve({ response, unknowns, solvedFrequencies, meshError: solved.meshError, notes });
  });
}
