import type { Substrate } from "../../materials/substrate.ts";
import type { Technology } from "../../materials/technology.ts";
import { gaussLegendre } from "../../numeric/gauss-legendre.ts";
import { sum } from "../../numeric/ranges.ts";
import type { Ranges, Values } from "../../numeric/values.ts";
import { smallestCsrr } from "../../particles/csrr.ts";
import { stripPerLength } from "../../particles/grounded-strips.ts";
import { csrr, potentialAbove } from "../../particles/slot-resonator.ts";
import type { SlotResonator } from "../../particles/slot-resonator.ts";
import { ringSizes } from "../../particles/split-ring.ts";
import type { RingOutline } from "../../particles/split-ring.ts";
import { matchedLine, nestedRanges, wavelength } from "../ranges.ts";
import { LINE_WIDTH } from "./parts.ts";

/** One shape of resonator in the ground, `length` along the line. */
export interface SlotShape {
  readonly name: string;
  /** Its outer dimensions. */
  readonly sizes: readonly string[];
  /** Its inner dimensions, at twice the fab's finest. */
  readonly roomy: Values;
  ranges(dimensions: Values): Ranges;
  build(dimensions: Values): SlotResonator;
}

export const SLOT_DIMENSIONS = {
  ...LINE_WIDTH,
  length: "Outer size of the slots along the line, or their diameter",
  breadth: "Outer size of rectangular slots across the line",
  slotWidth: "Width of each slot",
  spacing: "Copper between the slots",
};

export const CSRR_DIMENSIONS = { ...SLOT_DIMENSIONS, split: "Copper bridge across each slot" };

export const TANK_UNITS = { resonance: "Hz", notch: "Hz", L: "H", C: "F", Lc: "H", Cc: "F", Rc: "Ω" } as const;

export function csrrShape(shape: RingOutline["shape"], { substrate, fab }: Technology): SlotShape {
  const least = ({ slotWidth, spacing, split }: Values): Values =>
    ringSizes(shape, smallestCsrr({ slotWidth, spacing, split }, fab.trace));
  return {
    name: `${shape} CSRR`,
    sizes: Object.keys(ringSizes(shape, 0)),
    roomy: { slotWidth: 2 * fab.gap, spacing: 2 * fab.trace, split: 2 * fab.trace },
    ranges: (dimensions) =>
      nestedRanges(dimensions, { slotWidth: fab.gap, spacing: fab.trace, split: fab.trace }, least),
    build: ({ length, breadth, slotWidth, spacing, split }) =>
      csrr({ shape, length, breadth, slotWidth, spacing, split }, substrate),
  };
}

/** A 50 Ω line over slots of about the right size. */
export const slotsNear = ({ sizes, roomy }: SlotShape, technology: Technology, frequency: number): Values => ({
  ...matchedLine(technology, frequency),
  ...Object.fromEntries(sizes.map((name) => [name, wavelength(technology, frequency) / 9])),
  ...roomy,
});

/** The top copper of a cell: its capacitance to ground in all, of which what a plain line lacks lies across the middle. */
interface Load {
  readonly lineWidth: number;
  readonly capacitance: number;
  readonly breadth: number;
  /** Its inductance to ground, through vias that lie `y` to each side, and each stub's mutual one with the tank. */
  readonly stubs?: Values<"inductance" | "y" | "mutual">;
}

/** Beyond so many heights of the substrate, an island's field is gone. */
const REACH = 3;

/**
 * The shunt C + (Lc ∥ Cc ∥ Rc) of copper over a resonator. Where the island alone would raise the potential φ, the
 * copper at V holds the charge dC (V − φ). So it couples through a transformer of ratio ∫ φ dC / C, and adds ∫ φ² dC to
 * the tank. Stubs couple the other way, through the φ that their vias short and their mutual inductance;
 * that is taken to first order at the notch.
 */
export function shuntOver(
  resonator: SlotResonator,
  load: Load,
  substrate: Substrate,
): Values<"C" | "Lc" | "Cc" | "Rc"> {
  const { island, outline, inductance, quality } = resonator;
  const perLength = stripPerLength(load.lineWidth, substrate).capacitance;
  // One node on each side stands for charge that crowds to the line's edges.
  const stretch = (from: number, length: number, order: number) =>
    gaussLegendre(order).map(({ at, weight }) => ({
      share: 2 * perLength * length * weight,
      potential: potentialAbove(island, [from + at * length, load.lineWidth / Math.sqrt(8)], substrate),
    }));
  const pieces = [...stretch(0, island.length / 2, 5), ...stretch(island.length / 2, REACH * substrate.height, 3)];
  if (load.breadth > 0) {
    const potential = potentialAbove(island, [0, load.breadth / Math.sqrt(12)], substrate);
    pieces.push({ share: load.capacitance - perLength * outline.length, potential });
  }
  const moment = (power: number): number => sum(pieces.map(({ share, potential }) => share * potential ** power));
  const [C, loaded] = [load.capacitance, resonator.capacitance + moment(2)];
  const { stubs } = load;
  const shorted = stubs ? potentialAbove(island, [0, stubs.y], substrate) + stubs.mutual / inductance : 0;
  const opposed = (shorted * inductance * loaded) / (stubs?.inductance ?? Infinity);
  const squared = (moment(1) / (1 + opposed / moment(1)) / C) ** 2;
  return {
    C,
    Lc: squared * inductance,
    Cc: loaded / squared - C,
    Rc: squared * quality * Math.sqrt(inductance / loaded),
  };
}
