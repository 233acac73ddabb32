import { microstripWidth } from "../../lines/microstrip.ts";
import { REFERENCE_IMPEDANCE, SPEED_OF_LIGHT } from "../../units/constants.ts";
import type { CellKind } from "../cell.ts";
import { csrrLine } from "../csrr-line.ts";

export const csrr: CellKind = {
  name: "csrr",
  summary: "A complementary split-ring resonator in the ground under a microstrip",
  targets: ["resonance", "Lc", "Cc", "notch"],
  dimensions: {
    lineWidth: "Width of the strip",
    length: "Outer size of the ring along the line, or its diameter",
    breadth: "Outer size of a rectangular ring across the line",
    slotWidth: "Width of each slot",
    spacing: "Copper between the slots",
    split: "Copper bridge across each slot",
  },
  forms(technology, frequency) {
    const { substrate, fab } = technology;
    const size = Math.max(SPEED_OF_LIGHT / frequency / Math.sqrt((substrate.er + 1) / 2) / 9, 18 * fab.gap);
    const lineWidth = microstripWidth(REFERENCE_IMPEDANCE, substrate);
    const [slotWidth, spacing] = [2 * fab.gap, 2 * fab.trace];
    const start = { lineWidth, length: size, breadth: size, slotWidth, spacing, split: spacing };
    return (["rectangular", "round"] as const).map((shape) => ({
      cell: csrrLine(shape, technology),
      start,
      adjustable: ["length", "slotWidth", "spacing"],
    }));
  },
};
