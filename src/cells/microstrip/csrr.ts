import type { Technology } from "../../materials/technology.ts";
import type { Values } from "../../numeric/values.ts";
import { complementarySpiral as spiralSlots } from "../../particles/slot-resonator.ts";
import { smallestSpiral } from "../../particles/spiral.ts";
import { RING_SHAPES, ringSizes } from "../../particles/split-ring.ts";
import { lopsidedLineStage } from "../../synthesis/csrr-line-circuit.ts";
import type { Cell, CellKind, Form } from "../cell.ts";
import { slottedLine } from "./csrr-line.ts";
import { CSRR_DIMENSIONS, csrrShape, SLOT_DIMENSIONS, slotsNear } from "./over-slots.ts";
import type { SlotShape } from "./over-slots.ts";
import { nestedRanges, resonantAt } from "../ranges.ts";

const TARGETS = ["resonance", "Lc", "Cc", "notch"];

function formOf(cell: Cell, shape: SlotShape, frequency: number): Form {
  return {
    cell,
    start: resonantAt(cell, "resonance", frequency, slotsNear(shape, cell.technology, frequency), shape.sizes),
    adjustable: ["length", "slotWidth", "spacing", ...shape.sizes.slice(1)],
  };
}

export const csrr: CellKind = {
  name: "csrr",
  summary: "A complementary split-ring resonator in the ground under a microstrip",
  targets: TARGETS,
  dimensions: CSRR_DIMENSIONS,
  forms: (technology, frequency) =>
    RING_SHAPES.map((shape) => csrrShape(shape, technology)).map((shape) =>
      formOf(slottedLine(shape, technology), shape, frequency),
    ),
};

function spiralShape(turns: number, { substrate, fab }: Technology): SlotShape {
  const least = ({ slotWidth, spacing }: Values): Values =>
    ringSizes("rectangular", smallestSpiral({ turns, traceWidth: slotWidth, spacing }));
  return {
    name: `${turns}-turn complementary spiral`,
    sizes: ["length", "breadth"],
    roomy: { slotWidth: 2 * fab.gap, spacing: 2 * fab.trace },
    ranges: (dimensions) => nestedRanges(dimensions, { slotWidth: fab.gap, spacing: fab.trace }, least),
    build: ({ length, breadth, slotWidth, spacing }) =>
      spiralSlots(turns, { length, breadth, slotWidth, spacing }, substrate),
  };
}

/** A spiral is not its own mirror image, so its arms differ. By how much is left to the field solver. */
const lopsided = (cell: Cell): Cell => ({
  ...cell,
  units: { ...cell.units, Lw: "H" },
  model(dimensions) {
    const values = cell.model(dimensions);
    return { ...values, Lw: values.L / 2 };
  },
  stage: lopsidedLineStage,
});

export const complementarySpiral: CellKind = {
  name: "complementary-spiral",
  summary: "A spiral slot in the ground under a microstrip",
  targets: TARGETS,
  dimensions: SLOT_DIMENSIONS,
  forms: (technology, frequency) =>
    [2, 3]
      .map((turns) => spiralShape(turns, technology))
      .map((shape) => formOf(lopsided(slottedLine(shape, technology)), shape, frequency)),
};
