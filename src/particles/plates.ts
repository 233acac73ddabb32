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
