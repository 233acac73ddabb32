// Ports within a layout, across a gap, on which a lumped load can be tried after it is solved.
import type { Part } from "../geometry/layout.ts";
import type { Point } from "../geometry/shapes.ts";
import { ZERO } from "../numeric/complex.ts";
import { REFERENCE_IMPEDANCE } from "../units/constants.ts";

const MATCHED = { frequencies: [1], s: [[[ZERO]]] };

/** The gap that is cut in a strip for a tap, in mm. */
export const TAP_GAP = 0.5;

export const tapPart = (number: number, between: readonly [Point, Point], width: number): Part => ({
  kind: "R",
  value: REFERENCE_IMPEDANCE,
  between,
  width,
  pin: { of: { designator: `tap${number}`, model: MATCHED }, port: 0 },
});

/** Across a cut in a strip along the x axis, whose middle is at `at`. */
export const tapAcross = (number: number, [x, y]: Point, width: number): Part =>
  tapPart(
    number,
    [
      [x - 0.7 * TAP_GAP, y],
      [x + 0.7 * TAP_GAP, y],
    ],
    width,
  );
