import type { Stage } from "../network/ladder.ts";
import type { Values } from "../numeric/values.ts";
import { capacitor, inductor, parallel, pi, series, tee } from "./branches.ts";

/** L from port to port, with Cp to ground at each. */
export const seriesInductorStage = (name: string, { L, Cp }: Values): Stage =>
  pi(name, inductor("L", L), capacitor("Cp", Cp));

/** C from port to port, behind the inductance Ls if it has one, with Cp to ground at each port. */
export function seriesCapacitorStage(name: string, values: Values): Stage {
  const plates = capacitor("C", values.C);
  return pi(name, "Ls" in values ? series(inductor("Ls", values.Ls), plates) : plates, capacitor("Cp", values.Cp));
}

/** C to ground between two arms Ls/2. */
export const shuntCapacitorStage = (name: string, { C, Ls }: Values): Stage =>
  tee(name, inductor("Ls", Ls / 2), capacitor("C", C));

/** L ∥ Cp to ground between two arms Ls/2. */
export const shuntInductorStage = (name: string, { L, Cp, Ls }: Values): Stage =>
  tee(name, inductor("Ls", Ls / 2), parallel(inductor("L", L), capacitor("Cp", Cp)));
