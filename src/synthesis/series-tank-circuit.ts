import { lineStage } from "../network/ladder.ts";
import type { Stage } from "../network/ladder.ts";
import type { Values } from "../numeric/values.ts";
import { capacitor, inductor, parallel, resistor } from "./branches.ts";

/**
 * A line of inductance L and capacitance C in all, cut by the tank Ls ∥ Cs ∥ Rs. The tank lies in the middle, or so far
 * west of it that the line between has the inductance Lo.
 */
export function seriesTankStage(name: string, { L, C, Ls, Cs, Rs, Lo = 0 }: Values): Stage {
  const impedance = Math.sqrt(L / C);
  const line = (part: string, inductance: number): Stage =>
    lineStage(`${name}.${part}`, impedance, inductance / impedance);
  const tank = parallel(inductor("Ls", Ls), capacitor("Cs", Cs), resistor("Rs", Rs));
  const [west, east] = [`${name}.west`, `${name}.east`];
  return (from, to) => [
    ...line("line1", L / 2 - Lo)(from, west),
    ...tank(name, west, east),
    ...line("line2", L / 2 + Lo)(east, to),
  ];
}
