// Jacobi's elliptic functions by Landen's descending transformation (Abramowitz and Stegun, 16.12). Their arguments are
// in quarter periods, so that a modulus of 0 gives the circular functions of right angles.
import { add, complex, div, mul, ONE, scale } from "./complex.ts";
import type { Complex } from "./complex.ts";

/** The moduli that follow `modulus`, down to rounding. */
function descent(modulus: number): number[] {
  const next = (modulus / (1 + Math.sqrt((1 - modulus) * (1 + modulus)))) ** 2;
  return modulus < 1e-16 ? [] : [next, ...descent(next)];
}

/** cd(uK, k), for a modulus below 1. */
export function jacobiCd(u: Complex, modulus: number): Complex {
  const [x, y] = [(Math.PI * u.re) / 2, (Math.PI * u.im) / 2];
  const cosine = complex(Math.cos(x) * Math.cosh(y), -Math.sin(x) * Math.sinh(y));
  return descent(modulus).reduceRight((w, k) => div(scale(w, 1 + k), add(ONE, scale(mul(w, w), k))), cosine);
}

/** The v for which sn(jvK, k) = jy. */
export function inverseImaginarySn(y: number, modulus: number): number {
  const moduli = [modulus, ...descent(modulus)];
  const circular = moduli
    .slice(1)
    .reduce((w, k, before) => (2 * w) / ((1 + k) * (1 + Math.hypot(1, moduli[before] * w))), y);
  return (2 / Math.PI) * Math.asinh(circular);
}
