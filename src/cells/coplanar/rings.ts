import type { FabRules } from "../../materials/fab-rules.ts";
import type { Substrate } from "../../materials/substrate.ts";
import { clamp } from "../../numeric/ranges.ts";
import type { Range } from "../../numeric/ranges.ts";
import type { Values } from "../../numeric/values.ts";
import type { RingOutline } from "../../particles/split-ring.ts";
import { COPPER_CONDUCTIVITY, MU_0 } from "../../units/constants.ts";
import type { Cell, Form } from "../cell.ts";
import { LARGEST } from "./host.ts";

export type Shape = RingOutline["shape"];

export const SHAPES = ["rectangular", "round"] as const;

export const SIZE_DIMENSIONS = {
  length: "Outer size of the rings along the line, or their diameter",
  breadth: "Outer size of rectangular rings across the line",
};

/** Keeps a resistance finite, and above zero, when nothing is lost. */
const HIGHEST_Q = 2000;

/** A rough Q: the dielectric's loss, and one skin depth of the copper's width. Radiation is left out. */
export function qualityOf(resonance: number, copperWidth: number, { tanDelta, copper }: Substrate): number {
  const skinDepth = 1 / Math.sqrt(Math.PI * resonance * MU_0 * COPPER_CONDUCTIVITY);
  return 1 / (1 / HIGHEST_Q + tanDelta + (copper > 0 ? skinDepth / copperWidth : 0));
}

export const sizeRange = (least: number): Range => [least, Math.max(least, LARGEST)];

/** Twice the fab's least strip and gap: the etching then matters half as much. */
export const roomy = ({ trace, gap }: FabRules): number => 2 * Math.max(trace, gap);

/** Square or round rings of the size that puts a figure at the frequency, or as near as the rules allow. */
export function sizedFor(cell: Cell, rest: Values, figure: string, frequency: number): Values {
  const withSize = (size: number): Values => ({ ...rest, length: size, breadth: size });
  const [least, most] = cell.ranges(withSize(LARGEST)).length;
  let size = least;
  // The resonance falls a little faster than the size grows.
  for (let step = 0; step < 8; step++) {
    size = clamp(size * (cell.figures(cell.model(withSize(size)))[figure] / frequency) ** 0.6, least, most);
  }
  return withSize(Math.ceil(100 * size) / 100);
}

/** The rectangular and the round form. A round ring has no `breadth` to adjust. */
export function ringForms(
  cellOf: (shape: Shape) => Cell,
  startOf: (cell: Cell) => Values,
  adjustable: readonly string[],
): Form[] {
  return SHAPES.map((shape) => {
    const cell = cellOf(shape);
    const used = adjustable.filter((name) => shape !== "round" || !/breadth$/i.test(name));
    return { cell, start: startOf(cell), adjustable: used };
  });
}
