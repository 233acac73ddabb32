import type { Technology } from "../../materials/technology.ts";
import type { Values } from "../../numeric/values.ts";
import { stripPerLength } from "../../particles/grounded-strips.ts";
import { RING_SHAPES } from "../../particles/split-ring.ts";
import { resonance } from "../../synthesis/branches.ts";
import { csrrGapStage } from "../../synthesis/composite-circuits.ts";
import { csrrFigures } from "../../synthesis/csrr-line-circuit.ts";
import type { Cell, CellKind } from "../cell.ts";
import { barGap, CAPACITOR_DIMENSIONS, combOf, plainGap } from "./capacitors.ts";
import type { Capacitor } from "./capacitors.ts";
import { CSRR_DIMENSIONS, csrrShape, shuntOver, slotsNear, TANK_UNITS } from "./over-slots.ts";
import type { SlotShape } from "./over-slots.ts";
import { centredSection, lineBetween, microstripHost } from "./parts.ts";
import { lineRange, resonantAt } from "../ranges.ts";

/** A series capacitor over the middle of a CSRR. The cell is as long as the longer of the two. */
function gapOverRing(capacitor: Capacitor, ring: SlotShape, technology: Technology): Cell {
  const { substrate } = technology;
  return {
    name: `${ring.name} with ${capacitor.name}`,
    technology,
    units: { ...TANK_UNITS, Cg: "F" },
    ranges: (dimensions) => ({ ...lineRange(technology), ...ring.ranges(dimensions), ...capacitor.ranges(dimensions) }),
    draw(dimensions) {
      const gap = capacitor.build(dimensions);
      const [inner, outer] = [gap.length / 2, Math.max(gap.length, dimensions.length) / 2];
      const line = [
        ...lineBetween(-outer, -inner, dimensions.lineWidth),
        ...lineBetween(inner, outer, dimensions.lineWidth),
      ];
      return centredSection(2 * outer, [...line, ...gap.copper], ring.build(dimensions).slots);
    },
    host: microstripHost,
    model(dimensions) {
      const { lineWidth } = dimensions;
      const [gap, resonator, line] = [
        capacitor.build(dimensions),
        ring.build(dimensions),
        stripPerLength(lineWidth, substrate),
      ];
      const plain = Math.max(0, dimensions.length - gap.length);
      const capacitance = line.capacitance * plain + 2 * gap.shunt;
      const thick = { ...resonator, inductance: resonator.inductance * resonator.walled() };
      const shunt = shuntOver(thick, { lineWidth, capacitance, breadth: gap.breadth }, substrate);
      // The gap and each half's capacitance to the island are a π, which is turned into a T.
      const arm = 2 * gap.series + capacitance / 2;
      const L = line.inductance * plain + gap.inductance + resonator.detour;
      return { L, Cg: arm / 2, ...shunt, C: (capacitance * arm) / (2 * gap.series) };
    },
    stage: csrrGapStage,
    figures: csrrFigures,
    band: ({ Lc, Cc }: Values) => [0.55 * resonance(Lc, Cc), 1.2 * resonance(Lc, Cc)],
  };
}

export const csrrGap: CellKind = {
  name: "csrr-gap",
  summary: "A series capacitor over a CSRR: a left-handed pass band above a notch",
  targets: ["resonance", "Cg", "Lc", "Cc", "C", "L", "notch"],
  dimensions: { ...CSRR_DIMENSIONS, ...CAPACITOR_DIMENSIONS },
  forms(technology, frequency) {
    const combs = [4, 8, 12].map((fingers) => combOf(fingers, technology, frequency));
    return RING_SHAPES.flatMap((shape) =>
      [plainGap(technology), barGap(technology, frequency), ...combs].map((capacitor) => {
        const ring = csrrShape(shape, technology);
        const cell = gapOverRing(capacitor, ring, technology);
        const base = { ...slotsNear(ring, technology, frequency), ...capacitor.start };
        const [first, ...others] = capacitor.adjustable;
        return {
          cell,
          // The pass band lies just below the tank's resonance.
          start: resonantAt(cell, "resonance", 1.1 * frequency, base, ring.sizes),
          adjustable: ["length", first, ...ring.sizes.slice(1), "slotWidth", "spacing", ...others],
        };
      }),
    );
  },
};
