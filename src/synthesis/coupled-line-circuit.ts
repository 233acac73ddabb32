import type { Stage } from "../network/ladder.ts";
import { GROUND } from "../network/netlist.ts";
import type { Element } from "../network/netlist.ts";
import type { Values } from "../numeric/values.ts";
import { REFERENCE_IMPEDANCE } from "../units/constants.ts";

/**
 * Coupled lines that are fed at opposite ends and open at the others, from each mode's whole inductance and capacitance
 * for one strip. The impedance matrix is half the even mode's plus half the odd mode's with one end reversed, so the two
 * are lines in series (Zysman and Johnson, IEEE T-MTT 17(10), 1969).
 */
export const coupledStage =
  (name: string, { Le, Ce, Lo, Co }: Values): Stage =>
  (from, to): Element[] => {
    const [west, east] = [`${name}.west`, `${name}.east`];
    const mode = (L: number, C: number) =>
      ({ kind: "line", value: Math.sqrt(L / C) / 2, delay: Math.sqrt(L * C) }) as const;
    return [
      { name: `${name}.even`, ...mode(Le, Ce), nodes: [from, to], returns: [west, east] },
      { name: `${name}.odd`, ...mode(Lo, Co), nodes: [west, GROUND], returns: [GROUND, east] },
    ];
  };

export const coupledFigures = ({ Le, Ce, Lo, Co }: Values): Values<"even" | "odd" | "quarterWave"> => ({
  even: Math.sqrt(Le / Ce),
  odd: Math.sqrt(Lo / Co),
  quarterWave: 0.5 / (Math.sqrt(Le * Ce) + Math.sqrt(Lo * Co)),
});

/** The section that is the inverter J, normalised, between two quarter waves of 50 Ω (Cohn, IRE T-MTT 6(2), 1958). */
export function coupledFor(inverter: number, center: number): Values {
  const [even, odd] = [1, -1].map((sign) => REFERENCE_IMPEDANCE * (1 + sign * inverter + inverter ** 2));
  const delay = 0.25 / center;
  return { Le: even * delay, Ce: delay / even, Lo: odd * delay, Co: delay / odd };
}
