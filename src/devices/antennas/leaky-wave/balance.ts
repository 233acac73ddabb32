// What the cell and the lines at its ends are tuned for: a Bloch wave that is the 50 Ω feed's. That one condition
// closes the stop band too, as there the wave is reflected whole.
import { OutOfReachError } from "../../../errors/errors.ts";
import type { Technology } from "../../../materials/technology.ts";
import { blochWave, growthOf } from "../../../network/periodic.ts";
import { clamp } from "../../../numeric/ranges.ts";
import type { Range } from "../../../numeric/ranges.ts";
import type { Values } from "../../../numeric/values.ts";
import type { SolvedCopper, Targets } from "../../../tuning/subproblem.ts";
import { broadsideOf, lobesOf } from "./beams.ts";
import { ENDS, modelOf, rangesOf, rowOf, withMatchedEnds } from "./cell.ts";
import { cellsBetween, exponentOf, rowsFor, STEP } from "./sections.ts";

export const CELLS: Range = [5, 80];
/** What the cell is tuned for until its leakage is known, and the row on which that is measured. */
const [USUAL_CELLS, MEASURED_ROW] = [20, 7];
/** What counts as much as a reflection of 1: a share off broadside, and a factor of e in one step. */
const [OFF_BROADSIDE, STRAYING] = [0.02, 8];
/** The weight of a mismatch that the ends will take out. */
const MATCHED_LATER = 0.3;

interface Beam {
  readonly broadside: number;
  /** To each side, as a share of broadside. */
  readonly scan: number;
  readonly leaked: number;
  readonly cells?: number;
}

/** By (4.51), from a cell's loss in nepers. */
export const cellsFor = (leaked: number, leakage: number): number => Math.ceil(-Math.log(1 - leaked) / (2 * leakage));

/** The cells that spend the wanted share of the power, by the solved loss of a cell at the ends of the scan. */
function cellsNeeded(leaked: number, rows: readonly SolvedCopper[]): number {
  const [exponentAt, { from, to }] = [exponentOf(rows), rows[0].band];
  const leakage = Math.max(1e-9, (exponentAt(from).re + exponentAt(to).re) / 2);
  if (cellsFor(leaked, leakage) <= CELLS[1]) return Math.max(CELLS[0], cellsFor(leaked, leakage));
  const most = (100 * (1 - Math.exp(-2 * leakage * CELLS[1]))).toFixed(0);
  throw new OutOfReachError(
    `Leaking ${(100 * leaked).toFixed(0)} % takes more than ${CELLS[1]} cells, which leak ${most} %. Ask for less, or take a higher laminate of lower εr.`,
  );
}

/**
 * From the closed forms' cell to a row that is balanced, matched, long enough and aimed. They add two values to the
 * dimensions: `cells`, and the share `offset` by which β is to be zero above broadside.
 */
export function rowTargets(
  { broadside, scan, leaked, cells: given }: Beam,
  technology: Technology,
  start: Values,
): Targets[] {
  const band = { from: broadside * (1 - scan), to: broadside * (1 + scan) };
  const [variables, { LR, CR }] = [rangesOf(start, technology, broadside), modelOf(start, technology)];
  const phaseSlope = 4 * Math.PI * broadside * Math.sqrt(LR * CR);
  const chainAt = (rows: readonly SolvedCopper[], frequency: number) =>
    cellsBetween(
      rows.map(({ network }) => network),
      frequency,
    );
  const onRows = (description: string, counts: (at: Values) => readonly number[]) => ({
    kind: "targets" as const,
    description,
    variables,
    layouts: (at: Values) => counts(at).map((count) => rowOf(at, count, technology)),
    band,
    isCoarse: true,
    isDelicate: true,
    tolerance: 0.04,
    pull: 1 / STRAYING,
    radius: 0.1,
    mostSteps: 6,
  });
  const measured = { variables: {}, misses: () => [], mostSteps: 0 };
  const missesOf =
    (added: number, weight: number): Targets["misses"] =>
    (rows, { cells = given ?? USUAL_CELLS, offset = 0 }) => {
      const shifts = [offset, -scan, scan];
      const found = shifts.map((shift) => growthOf(chainAt(rows, broadside * (1 + shift)), added));
      // The cells whose reflections add up: at broadside all of them.
      const weights = shifts.map((shift) => Math.min(cells, weight / Math.abs(phaseSlope * (shift - offset))));
      return [
        found[0].onward.im / phaseSlope / OFF_BROADSIDE,
        ...found.flatMap(({ back: { re, im } }, index) => [re * weights[index], im * weights[index]]),
      ];
    };
  const length: Targets = {
    ...onRows("its leakage", () => rowsFor(MEASURED_ROW)),
    ...measured,
    conclude: (rows, at) => ({ ...at, cells: cellsNeeded(leaked, rows) }),
  };
  return [
    {
      ...onRows("the cell among its neighbours", () => [2, 3]),
      variables: Object.fromEntries(Object.entries(variables).filter(([name]) => !ENDS.includes(name))),
      misses: missesOf(1, MATCHED_LATER),
      radius: 0.3,
      mostSteps: 10,
      conclude(rows, at) {
        const seen = [band.from, band.to].map((frequency) => ({ frequency, ...blochWave(chainAt(rows, frequency)) }));
        return { ...withMatchedEnds(at, seen, technology, broadside), ...(given && { cells: given }) };
      },
    },
    ...(given ? [] : [length]),
    { ...onRows("the match of its ends", () => [2, 3]), misses: missesOf(1, 1) },
    {
      ...onRows("its beam", ({ cells }) => rowsFor(cells)),
      ...measured,
      // The vias radiate more to one side than to the other, and pull the peak a few degrees off the direction of β.
      conclude(rows, at) {
        const currents = rows[1].currentsAt([-0.5, 0.5].map((share) => broadside * (1 + share * scan)));
        const lobes = lobesOf({ dimensions: at, cells: at.cells, technology, rows }, rowsFor(at.cells)[1], currents);
        return { ...at, offset: clamp(broadside / broadsideOf(lobes) - 1, -scan / 2, scan / 2) };
      },
    },
    {
      ...onRows("the aim of its beam", ({ cells }) => rowsFor(cells)),
      isCoarse: false,
      misses: missesOf(STEP, 1),
      model: "as before",
    },
  ];
}
