// An antenna that is too long to solve, from two shorter rows of its cells.
import { chainMatrixOf, scatteringOf } from "../../../network/chain-matrix.ts";
import type { ChainMatrix } from "../../../network/chain-matrix.ts";
import { addedCells, blochWave, lengthened } from "../../../network/periodic.ts";
import type { Network } from "../../../network/response.ts";
import { scale } from "../../../numeric/complex.ts";
import type { Complex } from "../../../numeric/complex.ts";
import type { SolvedCopper } from "../../../tuning/subproblem.ts";

/** The rows differ by so many cells: enough to outweigh the solver's error, and under half a turn of phase within the scan. */
export const STEP = 3;

/** The two rows from which one of `cells` follows in whole steps. A short antenna is itself the longer. */
export function rowsFor(cells: number): [shorter: number, longer: number] {
  const shorter = Math.min(cells - STEP, 3 + (cells % STEP));
  return [shorter, shorter + STEP];
}

/** The chain matrix of the cells that the longer of two solved rows has more, among their neighbours. */
export const cellsBetween = ([shorter, longer]: readonly Network[], frequency: number): ChainMatrix =>
  addedCells(chainMatrixOf(longer(frequency)), chainMatrixOf(shorter(frequency)));

/** The response of a row of `cells`, from those of its two shorter rows. */
export const wholeRow =
  (rows: readonly Network[], cells: number): Network =>
  (frequency) =>
    scatteringOf(
      lengthened(chainMatrixOf(rows[1](frequency)), cellsBetween(rows, frequency), (cells - rowsFor(cells)[1]) / STEP),
    );

/** γl of one cell among its neighbours. */
export const exponentOf =
  (rows: readonly SolvedCopper[]) =>
  (frequency: number): Complex =>
    scale(
      blochWave(
        cellsBetween(
          rows.map(({ network }) => network),
          frequency,
        ),
      ).exponent,
      1 / STEP,
    );
