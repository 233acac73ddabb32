// From the closed forms' cell to a row that is balanced, matched, long enough and aimed.
import { OutOfReachError } from "../../../errors/errors.ts";
import type { Progress } from "../../../mapping/records.ts";
import type { Technology } from "../../../materials/technology.ts";
import { clamp } from "../../../numeric/ranges.ts";
import type { Range } from "../../../numeric/ranges.ts";
import type { Values } from "../../../numeric/values.ts";
import type { SolveOptions } from "../../../solver/solve.ts";
import { balanced } from "./balance.ts";
import type { Stage, Tuning } from "./balance.ts";
import { broadsideOf, exponentOf, lobesOf } from "./beams.ts";
import type { Row } from "./beams.ts";
import { rowsFor } from "./sections.ts";

export const CELLS: Range = [5, 80];
/** What the cell is tuned for until its leakage is known, and the row on which that is measured. */
const [USUAL_CELLS, MEASURED_ROW] = [20, 7];

interface Wanted {
  readonly broadside: number;
  readonly scan: number;
  readonly leaked: number;
  readonly cells?: number;
}

/** By (4.51), from a cell's loss in nepers. */
export const cellsFor = (leaked: number, leakage: number): number => Math.ceil(-Math.log(1 - leaked) / (2 * leakage));

/** The cells that spend the wanted share of the power, by the solved loss of a cell at the ends of the scan. */
function cellsNeeded(leaked: number, row: Row): number {
  const exponentAt = exponentOf(row);
  const leakage = Math.max(1e-9, (exponentAt(row.band.from).re + exponentAt(row.band.to).re) / 2);
  if (cellsFor(leaked, leakage) <= CELLS[1]) return Math.max(CELLS[0], cellsFor(leaked, leakage));
  const most = (100 * (1 - Math.exp(-2 * leakage * CELLS[1]))).toFixed(0);
  throw new OutOfReachError(
    `Leaking ${(100 * leaked).toFixed(0)} % takes more than ${CELLS[1]} cells, which leak ${most} %. Ask for less, or take a higher laminate of lower εr.`,
  );
}

export function tuneRow(
  wanted: Wanted,
  technology: Technology,
  start: Values,
  options: SolveOptions,
  progress: Progress,
) {
  const { broadside, scan, leaked } = wanted;
  const coarse = { ...options, mesh: "coarse", through: [] } as const;
  const band = { from: broadside * (1 - scan), to: broadside * (1 + scan) };
  const rowOf = ({ dimensions }: Tuning, cells: number): Row => ({
    dimensions,
    cells,
    technology,
    band,
    options: coarse,
  });
  const tune = (from: Tuning, offset: number, stage: Stage): Tuning =>
    balanced(from, technology, { broadside, scan, offset }, stage, progress);

  progress("Balancing the cell among its neighbours");
  const first = tune({ dimensions: start }, 0, {
    rows: [2, 3],
    cells: wanted.cells ?? USUAL_CELLS,
    options: coarse,
    isFirst: true,
    steps: 14,
  });
  const cells = wanted.cells ?? cellsNeeded(leaked, rowOf(first, MEASURED_ROW));
  progress("Matching its ends, and aiming its beam");
  const matched = tune(first, 0, { rows: [2, 3], cells, options: coarse, steps: 6 });
  // The vias radiate more to one side than to the other, and pull the peak a few degrees off the direction of β.
  const rows = rowsFor(cells);
  const normal = broadsideOf(
    lobesOf(
      rowOf(matched, cells),
      rows[1],
      [-0.5, 0.5].map((share) => broadside * (1 + share * scan)),
    ),
  );
  const offset = clamp(broadside / normal - 1, -scan / 2, scan / 2);
  return { dimensions: tune(matched, offset, { rows, cells, options, steps: 6 }).dimensions, cells };
}
