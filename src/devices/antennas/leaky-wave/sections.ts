// An antenna that is too long to solve, from two shorter rows of its cells.
import type { Substrate } from "../../../materials/substrate.ts";
import type { Layout } from "../../../geometry/layout.ts";
import { chainMatrixOf, scatteringOf } from "../../../network/chain-matrix.ts";
import { addedCells, lengthened } from "../../../network/periodic.ts";
import type { ChainMatrix } from "../../../network/chain-matrix.ts";
import type { Network } from "../../../network/response.ts";
import type { Band } from "../../../solver/adaptive-sweep.ts";
import { solveLayout } from "../../../solver/solve.ts";
import type { FieldSolution, SolveOptions } from "../../../solver/solve.ts";

/** The rows differ by so many cells: enough to outweigh the solver's error, and under half a turn of phase within the scan. */
export const STEP = 3;

/** The two rows from which one of `cells` follows in whole steps. A short antenna is itself the longer. */
export function rowsFor(cells: number): [shorter: number, longer: number] {
  const shorter = Math.min(cells - STEP, 3 + (cells % STEP));
  return [shorter, shorter + STEP];
}

export interface Sections {
  /** Of the whole antenna. */
  readonly solution: FieldSolution;
  /** Of `STEP` cells among their neighbours. */
  readonly cellsAt: (frequency: number) => ChainMatrix;
}

export function solveSections(
  rowOf: (cells: number) => Layout,
  cells: number,
  substrate: Substrate,
  band: Band,
  options: SolveOptions,
): Sections {
  const rows = rowsFor(cells);
  const [shorter, longer] = rows.map((count) =>
    solveLayout(rowOf(count), substrate, band, { ...options, rough: false }),
  );
  const cellsAt = (frequency: number): ChainMatrix =>
    addedCells(chainMatrixOf(longer.network(frequency)), chainMatrixOf(shorter.network(frequency)));
  const network: Network = (frequency) =>
    scatteringOf(lengthened(chainMatrixOf(longer.network(frequency)), cellsAt(frequency), (cells - rows[1]) / STEP));
  return { solution: { ...longer, network, copper: network }, cellsAt };
}
