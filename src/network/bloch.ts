// Bloch's figures of a symmetric two-port, from its chain matrix: A = cos φ, B = jZ sin φ, C = j sin φ / Z.
import { add, div, mul, ONE, scale, sub } from "../numeric/complex.ts";
import type { ComplexMatrix } from "../numeric/complex.ts";
import { REFERENCE_IMPEDANCE } from "../units/constants.ts";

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

/** Normalised to the reference impedance. */
function chainMatrix([[s11, s12], [s21, s22]]: ComplexMatrix): ComplexMatrix {
  const entry = (row: number, column: number) => {
    const product = mul(add(ONE, scale(s11, row)), sub(ONE, scale(s22, column)));
    return div(add(product, scale(mul(s12, s21), row * column)), scale(s21, 2));
  };
  return [1, -1].map((row) => [1, -1].map((column) => entry(row, column)));
}

const product = (left: ComplexMatrix, right: ComplexMatrix): ComplexMatrix =>
  left.map(([first, second]) => [0, 1].map((j) => add(mul(first, right[0][j]), mul(second, right[1][j]))));

/** A reciprocal two-port's determinant is 1. */
const inverse = ([[a, b], [c, d]]: ComplexMatrix): ComplexMatrix => [
  [d, scale(b, -1)],
  [scale(c, -1), a],
];

/** From S-parameters, without the symmetric two-port `lead` at each end. */
export function chainOf(s: ComplexMatrix, lead?: ComplexMatrix): Chain {
  const undo = lead && inverse(chainMatrix(lead));
  const [[a, b], [c, d]] = undo ? product(product(undo, chainMatrix(s)), undo) : chainMatrix(s);
  return { a: (a.re + d.re) / 2, b: b.im * REFERENCE_IMPEDANCE, c: c.im / REFERENCE_IMPEDANCE };
}

/** In degrees from −180 to 180, negative in a left-handed band. In a stop band it is 0 or ±180. */
export const blochPhase = ({ a, b, c }: Chain): number =>
  (180 / Math.PI) * Math.atan2(Math.sign(b) * Math.sqrt(Math.max(0, b * c)), a);

/** Its real part, which is 0 in a stop band. */
export const blochImpedance = ({ b, c }: Chain): number => (b * c > 0 ? Math.sqrt(b / c) : 0);
