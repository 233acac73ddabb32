// The field solver as one design has it set up.
import type { Layout } from "../geometry/layout.ts";
import type { Substrate } from "../materials/substrate.ts";
import type { Band } from "../network/response.ts";
import { solveCurrents, solveLayout } from "../solver/solve.ts";
import type { FieldSolution, SolveOptions } from "../solver/solve.ts";
import type { Progress } from "./records.ts";
import type { SolvedCopper, Targets } from "./subproblem.ts";

export interface Bench {
  readonly substrate: Substrate;
  /** Those of the finished board. */
  readonly options: SolveOptions;
  /** A layout on a board of its own, solved as the finished one will be and at least over a band. */
  readonly solveFinished: (layout: Layout, band: Band) => FieldSolution;
  readonly progress: Progress;
}

/** A cell is meshed alone as it will be on the board. */
export const cellOptions = ({ options: { meshFrequency } }: Bench): SolveOptions => ({ meshFrequency });

export function solveCopper(layout: Layout, substrate: Substrate, band: Band, options: SolveOptions): SolvedCopper {
  const { network, copper } = solveLayout(layout, substrate, band, options);
  return {
    network,
    copper,
    band,
    currentsAt: (frequencies) => solveCurrents(layout, substrate, band, frequencies, options),
  };
}

/** A solution for tuning, which is never a verdict. */
export const solveTrial = (
  { substrate, options }: Bench,
  layout: Layout,
  band: Band,
  { isCoarse = false, isDelicate = false }: Pick<Targets, "isCoarse" | "isDelicate">,
): SolvedCopper =>
  solveCopper(layout, substrate, band, {
    ...options,
    ...(isCoarse && { mesh: "coarse" }),
    through: [],
    rough: !isDelicate,
  });
