import { add, complex, mul, ONE, sub, ZERO } from "./complex.ts";
import type { Complex } from "./complex.ts";

/** Real coefficients, from the constant up. */
export type Polynomial = readonly number[];

/** The monic polynomial with these roots, which come in conjugate pairs. */
export const withRoots = (roots: readonly Complex[]): Polynomial =>
  roots
    .reduce(
      (product, root) => [ZERO, ...product].map((raised, power) => sub(raised, mul(root, product[power] ?? ZERO))),
      [ONE],
    )
    .map(({ re }) => re);

export const valueAt = (polynomial: Polynomial, s: Complex): Complex =>
  polynomial.reduceRight((total, coefficient) => add(mul(total, s), complex(coefficient)), ZERO);

/** a − factor · s · b, with as many coefficients as a. */
export const lessRaised = (a: Polynomial, factor: number, b: Polynomial): Polynomial =>
  a.map((coefficient, power) => coefficient - factor * (b[power - 1] ?? 0));

/** The quotient by s² + ω², which must be a factor. It works up from the constant, which is stable for ω above 1. */
export function deflated(polynomial: Polynomial, omega: number): Polynomial {
  const quotient: number[] = [];
  for (const coefficient of polynomial.slice(0, -2)) quotient.push((coefficient - (quotient.at(-2) ?? 0)) / omega ** 2);
  return quotient;
}
