import { add, complex, div, mul, ONE, scale, sub } from "../numeric/complex.ts";
import type { Complex, ComplexMatrix } from "../numeric/complex.ts";

/** A reciprocal two-port's chain matrix, with its impedances divided by 50 Ω. */
export type ChainMatrix = readonly [a: Complex, b: Complex, c: Complex, d: Complex];

export function chainMatrixOf([[s11, s12], [s21, s22]]: ComplexMatrix): ChainMatrix {
  const term = (first: number, second: number): Complex => {
    const ends = mul(add(ONE, scale(s11, first)), add(ONE, scale(s22, second)));
    return div(sub(ends, scale(mul(s12, s21), first * second)), scale(s21, 2));
  };
  return [term(1, -1), term(1, 1), term(-1, -1), term(-1, 1)];
}

export function scatteringOf([a, b, c, d]: ChainMatrix): ComplexMatrix {
  const total = add(add(a, b), add(c, d));
  const [uneven, mismatch, through] = [sub(a, d), sub(b, c), div(complex(2), total)];
  return [
    [div(add(mismatch, uneven), total), through],
    [through, div(sub(mismatch, uneven), total)],
  ];
}

export const cascade = ([a, b, c, d]: ChainMatrix, [e, f, g, h]: ChainMatrix): ChainMatrix => [
  add(mul(a, e), mul(b, g)),
  add(mul(a, f), mul(b, h)),
  add(mul(c, e), mul(d, g)),
  add(mul(c, f), mul(d, h)),
];

/** A reciprocal two-port's determinant is 1. */
export const inverse = ([a, b, c, d]: ChainMatrix): ChainMatrix => [d, scale(b, -1), scale(c, -1), a];
