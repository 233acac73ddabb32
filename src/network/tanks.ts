// Resonators joined on to the ports of a solved body.
import { complex, div } from "../numeric/complex.ts";
import type { Complex } from "../numeric/complex.ts";
import type { Values } from "../numeric/values.ts";
import { REFERENCE_IMPEDANCE } from "../units/constants.ts";
import type { Network } from "./response.ts";
import { apart, terminate } from "./terminate.ts";

/** A parallel L, C and R. */
export type Tank = Values<"L" | "C" | "R">;

function reflectionOf({ L, C, R }: Tank, frequency: number): Complex {
  const omega = 2 * Math.PI * frequency;
  const [g, b] = [1 / R, omega * C - 1 / (omega * L)].map((part) => part * REFERENCE_IMPEDANCE);
  return div(complex(1 - g, -b), complex(1 + g, b));
}

/** A tapped body with these tanks on its taps in turn. A tap with none is shorted. */
export function withTanks(tapped: Network, tanks: readonly (Tank | undefined)[]): Network {
  return (frequency) => {
    const s = tapped(frequency);
    const reflections = tanks.map((tank) => (tank ? reflectionOf(tank, frequency) : complex(-1)));
    return terminate(s, apart(s.slice(1).map((_, tap) => reflections.at(tap % tanks.length) ?? complex(-1))));
  };
}

/** How far a small resonator may be off, beside the body: the copper's thickness alone is worth 3 %. */
export const TANK_ERRORS = [-0.05, 0.05];

/** `withTanks`, and then, if there are any, the same with each of their errors. */
export function casesOf(tapped: Network, tanks: readonly (Tank | undefined)[]): Network[] {
  const detuned = (error: number) =>
    tanks.map((tank) => tank && { ...tank, L: tank.L / (1 + error), C: tank.C / (1 + error) });
  return [0, ...(tanks.some(Boolean) ? TANK_ERRORS : [])].map((error) => withTanks(tapped, detuned(error)));
}
