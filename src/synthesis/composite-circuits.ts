import type { Stage } from "../network/ladder.ts";
import type { Values } from "../numeric/values.ts";
import { capacitor, inductor, parallel, series, tee } from "./branches.ts";
import type { Branch } from "./branches.ts";
import { csrrShunt } from "./csrr-line-circuit.ts";

// The T circuits of F. Martín, Artificial Transmission Lines for RF and Microwave Applications, Wiley, 2015.

const gapArm = ({ L, Cg }: Values): Branch => series(inductor("L", L / 2), capacitor("Cg", 2 * Cg));

export const csrrGapStage = (name: string, values: Values): Stage => tee(name, gapArm(values), csrrShunt(values));

export const csrrStubStage = (name: string, values: Values): Stage =>
  tee(name, inductor("L", values.L / 2), parallel(inductor("Lp", values.Lp), csrrShunt(values)));

export const hybridStage = (name: string, values: Values): Stage =>
  tee(name, gapArm(values), parallel(inductor("Ld", values.Ld), csrrShunt(values)));

/** The canonical composite right- and left-handed cell. */
export const crlhStage = (name: string, { LR, CL, LL, CR }: Values): Stage =>
  tee(name, series(inductor("LR", LR / 2), capacitor("CL", 2 * CL)), parallel(inductor("LL", LL), capacitor("CR", CR)));

/**
 * A series capacitor with a `shunt` to ground on each side, exactly, as seen from outside: the capacitor `arm`, then a
 * transformer that multiplies the impedances behind it by `squared`, with `inner` to ground behind that.
 */
export function seenFromOutside({
  series: through,
  shunt,
}: Values<"series" | "shunt">): Values<"arm" | "squared" | "inner"> {
  const ratio = through / (through + shunt);
  return { arm: through + shunt, squared: ratio ** 2, inner: shunt * (1 + ratio) };
}
