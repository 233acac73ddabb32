import { rectangle } from "../geometry/shapes.ts";
import type { Polygon } from "../geometry/shapes.ts";
import type { Substrate } from "../materials/substrate.ts";
import type { Values } from "../numeric/values.ts";
import { EPSILON_0 } from "../units/constants.ts";
import { viaInductance } from "./discontinuities.ts";
import { stripPerLength } from "./grounded-strips.ts";

/** A rectangle over copper on the back: a microstrip along each of its axes, less the area that both count. */
export const plateCapacitance = (length: number, breadth: number, substrate: Substrate): number =>
  length * stripPerLength(breadth, substrate).capacitance +
  breadth * stripPerLength(length, substrate).capacitance -
  (EPSILON_0 * substrate.er * length * breadth) / substrate.height;

/** A trace of `length` from a via's `pad` to a bar, from which a `wing` runs back on each side, `gap` clear of the pad. */
export type Fork = Values<"length" | "wing" | "traceWidth" | "pad" | "gap" | "drill">;

export const forkSize = ({ length, wing, pad, gap }: Fork) => ({
  length: length + 2 * pad,
  breadth: pad + 2 * (gap + wing),
});

/** From x = `west` eastwards, with the pad at the west end. */
export function drawFork(fork: Fork, west: number): Polygon[] {
  const [{ pad, gap, traceWidth }, { length, breadth }] = [fork, forkSize(fork)];
  const east = west + length;
  return [
    rectangle([west, -pad / 2, west + pad, pad / 2]),
    rectangle([west, -traceWidth / 2, east, traceWidth / 2]),
    rectangle([east - pad, -breadth / 2, east, breadth / 2]),
    rectangle([west, pad / 2 + gap, east, breadth / 2]),
    rectangle([west, -breadth / 2, east, -pad / 2 - gap]),
  ];
}

/** The parallel L and C from the bar to a plate on the back. A short, shorted line holds a third of its capacitance. */
export function forkTank(fork: Fork, substrate: Substrate): { inductance: number; capacitance: number } {
  const [trace, { length }] = [stripPerLength(fork.traceWidth, substrate), forkSize(fork)];
  return {
    inductance: fork.length * trace.inductance + viaInductance(fork.drill, substrate),
    capacitance: 2 * plateCapacitance(length, fork.wing, substrate) + (fork.length * trace.capacitance) / 3,
  };
}

/** The one strip that carries current as two do, one on each side of the laminate: that of their geometric mean distance. */
export const pairedWidth = (width: number, { height }: Substrate): number =>
  Math.sqrt(width * Math.hypot(width, 4 * height));

/**
 * Two such strips of `length`, joined by a via at one end and with a square `plate` between them at the other. Each is a
 * microstrip over the laminate's middle plane. A current along both that leaves by one drives the loop with half of
 * itself and takes half of its voltage, so it meets a quarter of the loop's impedance.
 */
export function pairedTank(
  { length, plate, traceWidth, drill }: Values<"length" | "plate" | "traceWidth" | "drill">,
  substrate: Substrate,
): { inductance: number; capacitance: number } {
  const half = stripPerLength(traceWidth, { ...substrate, height: substrate.height / 2 });
  const intoPlate = (plate * stripPerLength(plate, substrate).inductance) / 3;
  const inductance = 2 * length * half.inductance + viaInductance(drill, substrate) + intoPlate;
  const capacitance = plateCapacitance(plate, plate, substrate) + (length * half.capacitance) / 2 / 3;
  return { inductance: inductance / 4, capacitance: 4 * capacitance };
}
