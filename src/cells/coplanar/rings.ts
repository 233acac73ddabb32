import type { FabRules } from "../../materials/fab-rules.ts";
import type { Values } from "../../numeric/values.ts";
import { ringSizes } from "../../particles/split-ring.ts";
import type { RingOutline } from "../../particles/split-ring.ts";
import { resonance } from "../../synthesis/branches.ts";
import type { Cell, Form } from "../cell.ts";
import { resonantAt, wavelength } from "../ranges.ts";

export type RingShape = RingOutline["shape"];

export const SIZE_DIMENSIONS = {
  length: "Outer size of the rings along the line, or their diameter",
  breadth: "Outer size of rectangular rings across the line",
};

export const outlineOf = (shape: RingShape, { length, breadth }: Values): RingOutline => ({
  shape,
  length,
  breadth: shape === "round" ? length : breadth,
});

/** Twice the fab's least strip and gap: the etching then matters half as much. */
export const roomy = ({ trace, gap }: FabRules): number => 2 * Math.max(trace, gap);

/** `rest`, with square or round rings of the size that puts a figure near the frequency. */
export function sizedFor(cell: Cell, shape: RingShape, rest: Values, figure: string, frequency: number): Values {
  const sizes = ringSizes(shape, wavelength(cell.technology, frequency) / 12);
  return resonantAt(cell, figure, frequency, { ...rest, ...sizes }, Object.keys(sizes));
}

/** A round ring has no breadth to adjust. */
export const formOf = (cell: Cell, start: Values, adjustable: readonly string[]): Form => ({
  cell,
  start,
  adjustable: adjustable.filter((name) => name in start),
});

/** What the cells of one open ring share: L and C are the ring's. */
export const AROUND_RESONANCE: Pick<Cell, "figures" | "band"> = {
  figures: (values) => ({ resonance: resonance(values.L, values.C), ...values }),
  band: ({ L, C }) => [0.6 * resonance(L, C), 1.2 * resonance(L, C)],
};
