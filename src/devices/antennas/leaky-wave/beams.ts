// The beam of a row of cells, from its solved currents.
import type { Technology } from "../../../materials/technology.ts";
import { groundedPattern, totalOf } from "../../../network/far-field.ts";
import type { CurrentElement, Currents, Pattern } from "../../../network/far-field.ts";
import { exp, mul, scale } from "../../../numeric/complex.ts";
import type { Complex } from "../../../numeric/complex.ts";
import { clamp, indices, largest, linspace } from "../../../numeric/ranges.ts";
import type { Values } from "../../../numeric/values.ts";
import type { SolvedCopper } from "../../../tuning/subproblem.ts";
import { powerDb } from "../pattern-study.ts";
import { periodOf, rowStart } from "./cell.ts";
import { exponentOf } from "./sections.ts";

export interface Row {
  readonly dimensions: Values;
  readonly cells: number;
  readonly technology: Technology;
  /** The solutions of its two shorter rows. */
  readonly rows: readonly SolvedCopper[];
}

export interface Lobe {
  readonly frequency: number;
  readonly pattern: Pattern;
  /** The realised gain in dBi against degrees from the normal towards port 2, and its peak. */
  readonly cut: readonly (readonly [angle: number, gain: number])[];
  readonly angle: number;
  readonly gain: number;
}

export const DEGREES = 180 / Math.PI;
const ANGLES = linspace(-90, 90, 361);

/** The currents of a solved row, with more cells put in at `cut`: copies of the one before, as its Bloch wave goes on. */
function lengthened(
  elements: readonly CurrentElement[],
  cut: number,
  period: number,
  added: number,
  exponent: Complex,
): CurrentElement[] {
  const movedOn = (some: readonly CurrentElement[], cells: number): CurrentElement[] => {
    const factor = exp(scale(exponent, -cells));
    return some.map(({ at: [x, y], depth, moment: [a, b, c] }) => ({
      at: [x + cells * period, y],
      depth,
      moment: [mul(a, factor), mul(b, factor), mul(c, factor)],
    }));
  };
  const before = elements.filter(({ at }) => at[0] < cut);
  const cell = before.filter(({ at }) => at[0] >= cut - period);
  return [
    ...before,
    ...indices(added).flatMap((copy) => movedOn(cell, copy + 1)),
    ...movedOn(
      elements.filter(({ at }) => at[0] >= cut),
      added,
    ),
  ];
}

/** From the currents of a row of `solved` of its cells. */
export function lobesOf(
  { dimensions, cells, technology, rows }: Row,
  solved: number,
  currents: readonly Currents[],
): Lobe[] {
  const [period, exponentAt] = [periodOf(dimensions), exponentOf(rows)];
  // The cut lies just before a stub's bar, where no cell of the mesh has its middle.
  const middle =
    rowStart(dimensions, technology) + Math.ceil(solved / 2) * period - dimensions["cell.stubWidth"] - 1e-3;
  return currents.map(({ frequency, elements }) => {
    const pattern = groundedPattern(
      lengthened(elements, middle, period, cells - solved, exponentAt(frequency)),
      frequency,
      technology.substrate,
    );
    const gains = ANGLES.map((angle) => powerDb(totalOf(pattern, [angle / DEGREES, 0])));
    const top = clamp(gains.indexOf(largest(gains)), 1, gains.length - 2);
    const [before, gain, after] = gains.slice(top - 1, top + 2);
    const between = clamp((before - after) / (2 * (before - 2 * gain + after)), -1, 1) || 0;
    return {
      frequency,
      pattern,
      cut: ANGLES.map((angle, index) => [angle, gains[index]]),
      angle: ANGLES[top] + between * (ANGLES[1] - ANGLES[0]),
      gain,
    };
  });
}

/** Where the peak is normal to the board, along the line through the two lobes on either side of it, or nearest to it. */
export function broadsideOf(lobes: readonly Pick<Lobe, "frequency" | "angle">[]): number {
  const next = clamp(lobes.filter(({ angle }) => angle < 0).length, 1, lobes.length - 1);
  const [low, high] = [lobes[next - 1], lobes[next]];
  const share = high.angle > low.angle ? low.angle / (low.angle - high.angle) : 0;
  return low.frequency + clamp(share, -2, 3) * (high.frequency - low.frequency);
}
