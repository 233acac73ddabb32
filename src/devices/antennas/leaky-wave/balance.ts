// Tunes the cell among its neighbours, and the lines at its ends, until its Bloch wave is that of the 50 Ω feed.
// That one condition closes the stop band too, as there the wave is reflected whole.
import { logRange } from "../../../mapping/inverse.ts";
import { toMicrometres } from "../../../mapping/plan.ts";
import type { Progress } from "../../../mapping/records.ts";
import type { Technology } from "../../../materials/technology.ts";
import { chainMatrixOf } from "../../../network/chain-matrix.ts";
import { addedCells, blochWave, growthOf } from "../../../network/periodic.ts";
import type { ChainMatrix } from "../../../network/chain-matrix.ts";
import { secantFit } from "../../../numeric/secant-fit.ts";
import type { Slopes } from "../../../numeric/secant-fit.ts";
import { logsOf, withLogs } from "../../../numeric/values.ts";
import type { Values } from "../../../numeric/values.ts";
import { solveLayout } from "../../../solver/solve.ts";
import type { SolveOptions } from "../../../solver/solve.ts";
import { modelOf, rangesOf, rowOf } from "./cell.ts";
import { ENDS, withMatchedEnds } from "./ends.ts";

export interface Beam {
  readonly broadside: number;
  /** To each side, as a share of broadside. */
  readonly scan: number;
  /** How far above broadside β is to be zero, as a share of it. */
  readonly offset: number;
}

export interface Tuning {
  readonly dimensions: Values;
  readonly slopes?: Slopes;
}

export interface Stage {
  /** The cells of the shorter and of the longer row that are solved, and of the antenna. */
  readonly rows: readonly [number, number];
  readonly cells: number;
  readonly options: SolveOptions;
  /** Whether only the cell is tuned, and the ends are then drawn for it. */
  readonly isFirst?: boolean;
  readonly steps: number;
}

/** What counts as much as a reflection of 1: a share off broadside, and a factor of e from the dimensions in hand. */
const [OFF_BROADSIDE, STRAYING] = [0.02, 8];
/** The weight of a mismatch that the ends will take out. */
const MATCHED_LATER = 0.3;

export function balanced(
  { dimensions: start, slopes }: Tuning,
  technology: Technology,
  { broadside, scan, offset }: Beam,
  { rows, cells, options, isFirst = false, steps }: Stage,
  progress: Progress,
): Tuning {
  const shifts = [offset, -scan, scan];
  const frequencies = shifts.map((shift) => broadside * (1 + shift));
  const ranges = rangesOf(start, technology, broadside);
  const names = Object.keys(ranges).filter((name) => !(isFirst && ENDS.includes(name)));
  const [from, { LR, CR }] = [logsOf(start, names), modelOf(start, technology)];
  const phaseSlope = 4 * Math.PI * broadside * Math.sqrt(LR * CR);
  // The cells whose reflections add up: at broadside all of them.
  const weights = shifts.map((shift) =>
    Math.min(cells, (isFirst ? MATCHED_LATER : 1) / Math.abs(phaseSlope * (shift - offset))),
  );
  const dimensionsAt = (logs: readonly number[]): Values => toMicrometres(withLogs(start, names, logs));

  function solved(at: Values): ChainMatrix[] {
    const band = { from: frequencies[1], to: frequencies[2] };
    const [shorter, longer] = rows.map(
      (count) =>
        solveLayout(rowOf(at, count, technology), technology.substrate, band, { ...options, through: [] }).network,
    );
    return frequencies.map((frequency) =>
      addedCells(chainMatrixOf(longer(frequency)), chainMatrixOf(shorter(frequency))),
    );
  }
  function residualsAt(logs: readonly number[]): number[] {
    const found = solved(dimensionsAt(logs)).map((chain) => growthOf(chain, rows[1] - rows[0]));
    return [
      found[0].onward.im / phaseSlope / OFF_BROADSIDE,
      ...found.flatMap(({ back: { re, im } }, index) => [re * weights[index], im * weights[index]]),
      ...logs.map((log, index) => (log - from[index]) / STRAYING),
    ];
  }
  const fit = secantFit(residualsAt, from, {
    ranges: names.map((name) => logRange(ranges[name])),
    probe: 0.03,
    radius: isFirst ? 0.3 : 0.1,
    steps,
    enough: 0.02,
    slopes,
    onStep([off, ...rest]) {
      const [middle, lower, upper] = [0, 2, 4].map((index) => Math.hypot(rest[index], rest[index + 1]).toFixed(2));
      const where = `${(-100 * off * OFF_BROADSIDE).toFixed(2)} % off`;
      progress(`  rows of ${rows.join(" and ")} cells: transition ${where}, mismatch ${lower}, ${middle} and ${upper}`);
    },
  });
  const dimensions = dimensionsAt(fit.point);
  if (!isFirst) return { dimensions, slopes: fit.slopes };
  const seen = solved(dimensions).map((chain, index) => ({ frequency: frequencies[index], ...blochWave(chain) }));
  return { dimensions: withMatchedEnds(dimensions, seen.slice(1), technology, broadside) };
}
