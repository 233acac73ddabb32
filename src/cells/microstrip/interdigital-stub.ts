import type { Technology } from "../../materials/technology.ts";
import { resonance } from "../../synthesis/branches.ts";
import { crlhStage, seenFromOutside } from "../../synthesis/composite-circuits.ts";
import type { Cell, CellKind, Form } from "../cell.ts";
import { padSize } from "../row.ts";
import { combOf, FINGER_DIMENSIONS, GAP_DIMENSIONS } from "./capacitors.ts";
import type { Capacitor } from "./capacitors.ts";
import { STRAIGHT_DIMENSIONS, stubForm } from "./inductors.ts";
import { betweenCapacitors, LINE_WIDTH } from "./parts.ts";
import { middleOf, upTo, wavelength } from "../ranges.ts";

/** A shorted stub on a short line between two capacitors. */
function formOf(capacitor: Capacitor, technology: Technology, frequency: number): Form {
  const { cell: core, start, adjustable } = stubForm(technology, frequency, ({ middleLength }) => middleLength);
  const { fab } = technology;
  // The stub's pad must clear both capacitors.
  const middles = upTo(Math.max(padSize(fab), 4 * fab.trace) + 2 * fab.gap, wavelength(technology, frequency) / 12);
  const cell: Cell = {
    ...core,
    name: `stub between ${capacitor.name}s`,
    units: { seriesResonance: "Hz", shuntResonance: "Hz", CL: "F", LL: "H", LR: "H", CR: "F" },
    ranges: (dimensions) => ({ ...core.ranges(dimensions), ...capacitor.ranges(dimensions), middleLength: middles }),
    draw: (dimensions) => betweenCapacitors(core.draw(dimensions), capacitor.build(dimensions)),
    model(dimensions) {
      const [{ L, Cp, Ls }, comb] = [core.model(dimensions), capacitor.build(dimensions)];
      const { arm, squared, inner } = seenFromOutside(comb);
      return {
        CL: arm / 2,
        LL: squared * L,
        LR: squared * Ls + (1 + squared) * comb.inductance,
        CR: (Cp + 2 * inner) / squared,
      };
    },
    stage: crlhStage,
    figures: (values) => ({
      seriesResonance: resonance(values.LR, values.CL),
      shuntResonance: resonance(values.LL, values.CR),
      ...values,
    }),
  };
  const [first, ...others] = capacitor.adjustable;
  return {
    cell,
    start: { ...start, ...capacitor.start, middleLength: middleOf(middles) },
    adjustable: [first, adjustable[0], "middleLength", ...adjustable.slice(1), ...others],
  };
}

export const interdigitalStub: CellKind = {
  name: "interdigital-stub",
  summary: "A shorted stub between two interdigital capacitors: the canonical CRLH cell",
  targets: ["CL", "LL", "CR", "LR", "seriesResonance", "shuntResonance"],
  dimensions: {
    ...LINE_WIDTH,
    ...GAP_DIMENSIONS,
    ...FINGER_DIMENSIONS,
    ...STRAIGHT_DIMENSIONS,
    middleLength: "Length of the line between the capacitors",
  },
  forms: (technology, frequency) =>
    [4, 6, 8, 12].map((fingers) => formOf(combOf(fingers, technology, frequency), technology, frequency)),
};
