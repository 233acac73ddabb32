import { scale } from "../../numeric/complex.ts";
import type { Complex } from "../../numeric/complex.ts";
import { addressOf, zeros } from "../../numeric/matrix.ts";
import type { Matrix } from "../../numeric/matrix.ts";
import { indices, sum } from "../../numeric/ranges.ts";
import { runJobs } from "../../numeric/threads.ts";
import { uploadRecord } from "../../numeric/workspace.ts";
import type { Call } from "../../numeric/workspace.ts";
import type { Kernel } from "../green/kernels.ts";
import type { Coupling } from "./couplings.ts";
import { pairsBefore } from "./pair-means.ts";

/** What changes with frequency. */
export interface FrequencyPoint {
  readonly k0: number;
  /** The copper's surface impedance over jωμ₀: how far its surfaces seem to recede, in mm. */
  readonly recession: Complex;
  /** A kernel's remainder in the workspace, real and imaginary parts in turn. */
  readonly remainder: (kernel: Kernel) => Float64Array;
}

/** The real and the imaginary part. */
export type Parts = readonly [re: Matrix, im: Matrix];

/** Some rows of a coupling's matrix. */
export interface Panel {
  readonly firstRow: number;
  readonly parts: Parts;
}

/** A coupling with room for its matrix at one frequency. */
export interface PanelledCoupling extends Coupling {
  readonly panels: readonly Panel[];
}

/** Few enough rows to stay in the cache between a product with the panel and one with its transpose. */
const PANEL_ROWS = 32;
const OPERATIONS_PER_ENTRY = 40;

export function withPanels(coupling: Coupling): PanelledCoupling {
  const rows = coupling.rowMaps[0].length;
  const panels = indices(Math.ceil(rows / PANEL_ROWS)).map((index): Panel => {
    const firstRow = index * PANEL_ROWS;
    const height = Math.min(PANEL_ROWS, rows - firstRow);
    const width = coupling.triangular ? firstRow + height : coupling.columnMaps[0].length;
    return { firstRow, parts: [zeros(height, width), zeros(height, width)] };
  });
  return { ...coupling, panels };
}

/** A recipe of kernel/fill.ts. */
function recipeOf(coupling: Coupling, frequencyPoint: FrequencyPoint): number {
  const { kernel, real, dielectricLoss, recession, positions, directions, dispersion } = coupling;
  const { inductances, rowLengths, columnLengths, ownColumns } = dispersion ?? {};
  const planes = [real, dielectricLoss, recession, positions, directions, inductances];
  const factor = frequencyPoint.k0 ** kernel.power;
  const { re, im } = scale(frequencyPoint.recession, factor);
  return uploadRecord(
    [...planes, rowLengths, columnLengths, ownColumns, frequencyPoint.remainder(kernel)].map(
      (plane) => plane?.byteOffset ?? 0,
    ),
    [factor, re, im, frequencyPoint.k0 / 6],
  );
}

export function fillPanels(couplings: readonly PanelledCoupling[], frequencyPoint: FrequencyPoint): void {
  const jobs = couplings.flatMap((coupling) => {
    const { triangular, panels } = coupling;
    const recipe = recipeOf(coupling, frequencyPoint);
    return panels.map(({ firstRow, parts: [re, im] }): Call[] => {
      const pair = pairsBefore(firstRow, re.columns, triangular ? "triangle" : "all");
      const count = triangular ? firstRow + 1 : re.columns;
      const shape = [firstRow, re.rows, count, Number(triangular)];
      return [["fillPanel", re.data.byteOffset, ...addressOf(im), ...shape, 8 * pair, recipe]];
    });
  });
  runJobs(jobs, OPERATIONS_PER_ENTRY * sum(couplings.map(({ real }) => real.length)));
}
