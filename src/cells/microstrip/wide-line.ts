import { rectangle } from "../../geometry/shapes.ts";
import type { Technology } from "../../materials/technology.ts";
import { inTurn, lineStage } from "../../network/ladder.ts";
import type { Stage } from "../../network/ladder.ts";
import { step } from "../../particles/discontinuities.ts";
import { stripPerLength } from "../../particles/grounded-strips.ts";
import { plateCapacitance } from "../../particles/plates.ts";
import { inductor } from "../../synthesis/branches.ts";
import type { Cell, Form } from "../cell.ts";
import { lineRange, lumpedBand, upTo, wavelength } from "../ranges.ts";
import { centredSection, microstripHost } from "./parts.ts";

/** In wavelengths at the cutoff. Any broader, and it resonates across the line within the stop band. */
const BROADEST = 1 / 12;

export const wideLineBreadth = (technology: Technology, frequency: number): number =>
  Math.min(BROADEST * wavelength(technology, frequency), 8 * technology.substrate.height);

/** The low-impedance step of a low-pass filter: a line of the whole inductance L and capacitance C, between two steps. */
export function wideLine(technology: Technology, frequency: number, lineWidth: number): Form {
  const { substrate, fab } = technology;
  const breadth = wideLineBreadth(technology, frequency);
  const cell: Cell = {
    name: "wide line",
    technology,
    units: { C: "F", L: "H", Lstep: "H" },
    ranges: (at) => ({
      ...lineRange(technology),
      length: upTo(2 * fab.trace, wavelength(technology, frequency) / 5),
      breadth: upTo(at.lineWidth, 1.3 * breadth),
    }),
    draw: ({ length, breadth }) =>
      centredSection(length, [rectangle([-length / 2, -breadth / 2, length / 2, breadth / 2])]),
    host: microstripHost,
    model: (at) => ({
      C: plateCapacitance(at.length, at.breadth, substrate),
      L: at.length * stripPerLength(at.breadth, substrate).inductance,
      Lstep: step(at.lineWidth, at.breadth, substrate).inductance,
    }),
    stage(name, { C, L, Lstep }) {
      const end =
        (side: string): Stage =>
        (from, to) =>
          inductor(side, Lstep)(name, from, to);
      return inTurn(name, [end("Lin"), lineStage(`${name}.line`, Math.sqrt(L / C), Math.sqrt(L * C)), end("Lout")]);
    },
    figures: (values) => values,
    band: lumpedBand(frequency),
  };
  return { cell, start: { lineWidth, length: breadth / 2, breadth }, adjustable: ["length", "breadth"] };
}
