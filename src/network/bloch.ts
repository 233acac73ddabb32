// Bloch's figures of a symmetric two-port, from its chain matrix: A = cos φ, B = jZ sin φ, C = j sin φ / Z.
import type { ComplexMatrix } from "../numeric/complex.ts";
import { REFERENCE_IMPEDANCE } from "../units/constants.ts";
import { cascade, chainMatrixOf, inverse } from "./chain-matrix.ts";

/** The line that a cell acts as at one frequency. A phase of 0 asks for a balanced cell, with its transition there. */
export interface Bloch {
  readonly frequency: number;
  readonly impedance: number;
  /** In degrees, negative in a left-handed band. */
  readonly phase: number;
}

/** Re (A + D)/2, Im B in Ω and Im C in S. Attenuation scales all three alike, so it drops out of the figures. */
export interface Chain {
  readonly a: number;
  readonly b: number;
  readonly c: number;
}

/** From S-parameters, without the symmetric two-port `lead` at each end. */
export function chainOf(s: ComplexMatrix, lead?: ComplexMatrix): Chain {
  const undo = lead && inverse(chainMatrixOf(lead));
  const [a, b, c, d] = undo ? cascade(cascade(undo, chainMatrixOf(s)), undo) : chainMatrixOf(s);
  return { a: (a.re + d.re) / 2, b: b.im * REFERENCE_IMPEDANCE, c: c.im / REFERENCE_IMPEDANCE };
}

/** In degrees from −180 to 180, negative in a left-handed band. In a stop band it is 0 or ±180. */
export const blochPhase = ({ a, b, c }: Chain): number =>
  (180 / Math.PI) * Math.atan2(Math.sign(b) * Math.sqrt(Math.max(0, b * c)), a);

/** Its real part, which is 0 in a stop band. */
export const blochImpedance = ({ b, c }: Chain): number => (b * c > 0 ? Math.sqrt(b / c) : 0);
