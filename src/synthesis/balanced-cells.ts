// Balanced composite right- and left-handed cells as high-pass sections (Martín, Artificial Transmission Lines, §4.2.3.5).
import type { Values } from "../numeric/values.ts";
import { REFERENCE_IMPEDANCE } from "../units/constants.ts";

/** From below: the transmission zero, the left-handed band's cutoff, and the transition, where the cell is 50 Ω and 0°. */
export type HighPassCell = Values<"zero" | "cutoff" | "transition">;

/**
 * The CSRR/gap cell. With x = f/f0, its arm is (Lω0/2)(x − 1/x) and its shunt u [x/(1 − x²) − xz²/(x (1 − xz²))], where
 * u = 1/ω0Cc. The transition asks for L/Cc = Z0², and the cutoff for an arm of −2 shunts.
 */
export function balancedCsrrGap({ zero, cutoff, transition }: HighPassCell): Values<"L" | "Cg" | "C" | "Lc" | "Cc"> {
  const [x, xz, omega] = [cutoff / transition, zero / transition, 2 * Math.PI * transition];
  const shunt = x / (1 - x ** 2) - xz ** 2 / (x * (1 - xz ** 2));
  const Cc = 2 / (omega * REFERENCE_IMPEDANCE * Math.sqrt((1 / x - x) / shunt));
  const L = Cc * REFERENCE_IMPEDANCE ** 2;
  return { L, Cg: 1 / (omega ** 2 * L), C: Cc * (1 / xz ** 2 - 1), Lc: 1 / (omega ** 2 * Cc), Cc };
}

/**
 * The SRR/strip cell, which is its dual: a π whose through branch is L + (Ls ∥ Cs), with C/2 ∥ Lp at each port. Ls and
 * Cs resonate at the zero.
 */
export function balancedSrrStrip(band: HighPassCell): Values<"L" | "C" | "Ls" | "Cs" | "Lp"> {
  const { L, Cg, C, Lc, Cc } = balancedCsrrGap(band);
  const squared = REFERENCE_IMPEDANCE ** 2;
  // The dual of the shunt is C·Z0² across a series resonator, which is turned into Foster's other form.
  const [across, coil, plates] = [C * squared, Cc * squared, Lc / squared];
  const Ls = across ** 2 / (across + coil);
  return { L: across - Ls, C: L / squared, Ls, Cs: (plates * (across + coil)) / Ls, Lp: 2 * Cg * squared };
}
