import { translate } from "../../geometry/shapes.ts";
import type { Point } from "../../geometry/shapes.ts";
import type { Technology } from "../../materials/technology.ts";
import type { Values } from "../../numeric/values.ts";
import { stripPerLength } from "../../particles/grounded-strips.ts";
import { tankBeside } from "../../particles/strip-resonator.ts";
import type { StripResonator } from "../../particles/strip-resonator.ts";
import { resonance } from "../../synthesis/branches.ts";
import { seriesTankStage } from "../../synthesis/series-tank-circuit.ts";
import type { Cell, Form } from "../cell.ts";
import { centredSection, LINE_WIDTH, lineBetween, microstripHost } from "./parts.ts";
import { lineRange, matchedLine, nestedRanges, resonantAt, upTo, wavelength } from "../ranges.ts";

/** One shape of resonator, `length` along the line and `breadth` across it. A round one has a `length` alone. */
export interface ResonatorShape {
  readonly name: string;
  /** The least that the fab allows for each inner dimension. */
  readonly floors: Values;
  /** Set where the resonator is not its own mirror image from west to east. */
  readonly lopsided?: boolean;
  readonly least: (dimensions: Values) => Values;
  readonly build: (dimensions: Values) => StripResonator;
}

export const BESIDE_TARGETS = ["resonance", "Ls", "Cs", "notch"];

export const BESIDE_DIMENSIONS = {
  ...LINE_WIDTH,
  length: "Outer size of each resonator along the line, or its diameter",
  breadth: "Outer size of a rectangular resonator across the line",
  distance: "Gap between the line and each resonator",
  traceWidth: "Width of the resonator's trace",
  spacing: "Gap between neighbouring traces",
};

/** A microstrip between a resonator and its mirror image: a notch. The cell is as long as they are. */
export function besideLine({ name, floors, lopsided, least, build }: ResonatorShape, technology: Technology): Cell {
  const { substrate, fab } = technology;
  const middleOf = (at: Values): number =>
    at.lineWidth / 2 + at.distance + ("breadth" in least(at) ? at.breadth : at.length) / 2;
  const notchOf = ({ Ls, Cs }: Values): number => resonance(Ls, Cs);
  return {
    name,
    technology,
    units: { resonance: "Hz", notch: "Hz", L: "H", C: "F", Ls: "H", Cs: "F", Rs: "Ω", ...(lopsided && { Lo: "H" }) },
    ranges: (dimensions) => ({
      ...lineRange(technology),
      ...nestedRanges(dimensions, floors, least),
      // Further away, the notch is too faint to measure.
      distance: upTo(fab.gap, substrate.height),
    }),
    draw(dimensions) {
      const { length, lineWidth } = dimensions;
      const north = build(dimensions).copper.map((polygon) => translate(polygon, [0, middleOf(dimensions)]));
      const south = north.map((polygon) => polygon.map(([x, y]): Point => [x, -y]).reverse());
      return centredSection(length, [...lineBetween(-length / 2, length / 2, lineWidth), ...north, ...south]);
    },
    host: microstripHost,
    model(dimensions) {
      const line = stripPerLength(dimensions.lineWidth, substrate);
      const tank = tankBeside(build(dimensions), middleOf(dimensions), dimensions.lineWidth, substrate);
      const [Ls, omega] = [2 * tank.inductance, 2 * Math.PI * tank.frequency];
      return {
        L: line.inductance * dimensions.length,
        C: line.capacitance * dimensions.length,
        Ls,
        Cs: 1 / (omega ** 2 * Ls),
        Rs: tank.quality * omega * Ls,
        ...(lopsided && { Lo: line.inductance * Math.abs(tank.offset) }),
      };
    },
    stage: seriesTankStage,
    figures: (values) => ({ resonance: notchOf(values), notch: notchOf(values), ...values }),
    band: (values) => [0.85 * notchOf(values), 1.15 * notchOf(values)],
  };
}

export function besideForm(shape: ResonatorShape, inner: Values, technology: Technology, frequency: number): Form {
  const cell = besideLine(shape, technology);
  const size = wavelength(technology, frequency) / 10;
  const sizes = Object.keys(shape.least(inner));
  const base = {
    ...matchedLine(technology, frequency),
    ...Object.fromEntries(sizes.map((name) => [name, size])),
    distance: 1.2 * technology.fab.gap,
    ...inner,
  };
  return {
    cell,
    start: resonantAt(cell, "resonance", frequency, base, sizes),
    adjustable: ["length", "distance", ...sizes.slice(1), "traceWidth", "spacing"],
  };
}

/** Twice the fab's finest, where etching matters less. */
export const roomyTraces = ({ fab }: Technology): Values => ({ traceWidth: 2 * fab.trace, spacing: 2 * fab.gap });
