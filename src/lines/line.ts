import { OutOfReachError } from "../errors/errors.ts";
import { ellipticIntegrals } from "../numeric/elliptic.ts";
import type { Range } from "../numeric/ranges.ts";
import { FREE_SPACE_IMPEDANCE, SPEED_OF_LIGHT } from "../units/constants.ts";
import { formatQuantity } from "../units/format.ts";

export interface LineProperties {
  /** In Ω, from power and current. */
  readonly impedance: number;
  readonly effectivePermittivity: number;
}

/** In H/mm and F/mm. */
export function perLength({ impedance, effectivePermittivity }: LineProperties): {
  readonly inductance: number;
  readonly capacitance: number;
} {
  const delay = Math.sqrt(effectivePermittivity) / SPEED_OF_LIGHT;
  return { inductance: delay * impedance, capacitance: delay / impedance };
}

/** From the capacitance per length with and without the dielectric, in units of ε0. */
export const quasiTem = (loaded: number, inAir: number): LineProperties => ({
  impedance: FREE_SPACE_IMPEDANCE / Math.sqrt(loaded * inAir),
  effectivePermittivity: loaded / inAir,
});

/** K(k) / K(k′), of the complete elliptic integral of the first kind: what a conformal map leaves of a capacitance. */
export function ellipticRatio(k: number): number {
  // On a very thin substrate k rounds to 0 or 1, where one of the two has no value.
  const complement = Math.sqrt(Math.max(Number.EPSILON, 1 - k * k));
  return ellipticIntegrals(complement).first / ellipticIntegrals(Math.max(k, 1e-300)).first;
}

/** The size within a range at which a line has this impedance, which must rise or fall steadily with the size. */
export function sizeFor(line: string, impedance: number, impedanceAt: (size: number) => number, sizes: Range): number {
  let [low, high] = impedanceAt(sizes[0]) < impedanceAt(sizes[1]) ? sizes : [sizes[1], sizes[0]];
  const [lowest, highest] = [impedanceAt(low), impedanceAt(high)];
  if (!(impedance >= lowest && impedance <= highest)) {
    const [wanted, from, to] = [impedance, lowest, highest].map((value) => formatQuantity(value, "Ω"));
    throw new OutOfReachError(`A ${line} of ${wanted} is out of reach: this laminate allows ${from} to ${to}.`);
  }
  while (Math.abs(high / low - 1) > 1e-13) {
    const middle = Math.sqrt(low * high);
    if (impedanceAt(middle) > impedance) high = middle;
    else low = middle;
  }
  return high;
}
