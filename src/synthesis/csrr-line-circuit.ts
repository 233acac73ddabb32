import type { Stage } from "../network/ladder.ts";
import { GROUND } from "../network/netlist.ts";
import type { Values } from "../numeric/values.ts";
import { capacitor, inductor, parallel, resistor, resonance, series, tee } from "./branches.ts";
import type { Branch } from "./branches.ts";

/** C + (Lc ∥ Cc ∥ Rc): the line's capacitance to the ring's island, and the ring's tank. */
export function csrrShunt(values: Values): Branch {
  const loss = "Rc" in values ? [resistor("Rc", values.Rc)] : [];
  return series(capacitor("C", values.C), parallel(inductor("Lc", values.Lc), capacitor("Cc", values.Cc), ...loss));
}

/** A T of two arms L/2 and that shunt: Baena et al., IEEE T-MTT 53, 2005. */
export const csrrLineStage = (name: string, values: Values): Stage =>
  tee(name, inductor("L", values.L / 2), csrrShunt(values));

/** The same for a resonator that acts off its middle: the west arm is Lw, and the east arm the rest of L. */
export const lopsidedLineStage =
  (name: string, values: Values): Stage =>
  (from, to) => {
    const middle = `${name}.middle`;
    return [
      ...inductor("L1", values.Lw)(name, from, middle),
      ...inductor("L2", values.L - values.Lw)(name, middle, to),
      ...csrrShunt(values)(name, middle, GROUND),
    ];
  };

/** The transmission zero, where the shunt branch is a short. */
export const notchOf = ({ C, Lc, Cc }: Values<"C" | "Lc" | "Cc">): number => resonance(Lc, C + Cc);

/** The elements, with the notch and the tank's own resonance. */
export const csrrFigures = (values: Values): Values => ({
  notch: notchOf(values),
  resonance: resonance(values.Lc, values.Cc),
  ...values,
});
