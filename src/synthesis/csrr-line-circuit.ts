import type { Stage } from "../network/ladder.ts";
import { GROUND } from "../network/netlist.ts";
import type { Values } from "../numeric/values.ts";

/** The line's own L and C, and the ring's tank with its loss. */
export type CsrrLineValues = Values<"L" | "C" | "Lc" | "Cc" | "Rc">;

/** A T of two arms L/2 and the shunt C + (Lc ∥ Cc ∥ Rc): Baena et al., IEEE T-MTT 53, 2005. */
export const csrrLineStage =
  (name: string, { L, C, Lc, Cc, Rc }: CsrrLineValues): Stage =>
  (from, to) => {
    const [middle, tank] = [`${name}.middle`, `${name}.tank`];
    return [
      { name: `${name}.L1`, kind: "L", value: L / 2, nodes: [from, middle] },
      { name: `${name}.L2`, kind: "L", value: L / 2, nodes: [middle, to] },
      { name: `${name}.C`, kind: "C", value: C, nodes: [middle, tank] },
      { name: `${name}.Lc`, kind: "L", value: Lc, nodes: [tank, GROUND] },
      { name: `${name}.Cc`, kind: "C", value: Cc, nodes: [tank, GROUND] },
      { name: `${name}.Rc`, kind: "R", value: Rc, nodes: [tank, GROUND] },
    ];
  };

/** The transmission zero, where the shunt branch is a short. */
export const notchOf = ({ C, Lc, Cc }: CsrrLineValues): number => 1 / (2 * Math.PI * Math.sqrt(Lc * (C + Cc)));
