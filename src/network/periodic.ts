// A long row of equal cells, from the solutions of two short ones.
import { abs, add, arg, complex, div, exp, mul, ONE, scale, sqrt, sub, ZERO } from "../numeric/complex.ts";
import type { Complex, ComplexMatrix } from "../numeric/complex.ts";
import { indices } from "../numeric/ranges.ts";

/** A reciprocal two-port's chain matrix, with its impedances divided by 50 Ω. */
export type Chain = readonly [a: Complex, b: Complex, c: Complex, d: Complex];

export function chainOf([[s11, s12], [s21, s22]]: ComplexMatrix): Chain {
  const term = (first: number, second: number): Complex => {
    const ends = mul(add(ONE, scale(s11, first)), add(ONE, scale(s22, second)));
    return div(sub(ends, scale(mul(s12, s21), first * second)), scale(s21, 2));
  };
  return [term(1, -1), term(1, 1), term(-1, -1), term(-1, 1)];
}

export function scatteringOf([a, b, c, d]: Chain): ComplexMatrix {
  const total = add(add(a, b), add(c, d));
  const [uneven, mismatch, through] = [sub(a, d), sub(b, c), div(complex(2), total)];
  return [
    [div(add(mismatch, uneven), total), through],
    [through, div(sub(mismatch, uneven), total)],
  ];
}

const times = ([a, b, c, d]: Chain, [e, f, g, h]: Chain): Chain => [
  add(mul(a, e), mul(b, g)),
  add(mul(a, f), mul(b, h)),
  add(mul(c, e), mul(d, g)),
  add(mul(c, f), mul(d, h)),
];

/** The cells that the longer row has more. The ends of the rows cancel, and each cell has its neighbours. */
export const addedCells = (longer: Chain, [a, b, c, d]: Chain): Chain =>
  times(longer, [d, scale(b, -1), scale(c, -1), a]);

/** A row with so many more `cells` before it. */
export const lengthened = (row: Chain, cells: Chain, count: number): Chain =>
  indices(count).reduce((chain) => times(cells, chain), row);

/** γl of the Bloch wave that carries power forwards, with its phase within half a turn, and that wave's impedance. */
export function blochWave([a, b, , d]: Chain): { exponent: Complex; impedance: Complex } {
  const mean = scale(add(a, d), 0.5);
  const root = sqrt(sub(mul(mean, mean), ONE));
  const waves = [add(mean, root), sub(mean, root)].map((growth) => ({
    exponent: complex(Math.log(abs(growth)), arg(growth)),
    impedance: abs(sub(growth, a)) > 0 ? div(b, sub(growth, a)) : ZERO,
  }));
  const forwardness = ({ exponent, impedance }: (typeof waves)[number]): number =>
    exponent.re + Math.cos(arg(impedance));
  return forwardness(waves[0]) > forwardness(waves[1]) ? waves[0] : waves[1];
}

/**
 * What each of `count` cells adds to a 50 Ω wave: to itself, which is γl if the cells are matched, and to the wave that
 * goes back. Both come from the logarithm of the chain matrix, and so stay smooth where a stop band closes.
 */
export function growthOf(cells: Chain, count: number): { onward: Complex; back: Complex } {
  const [[a, b, c, d], { exponent }] = [cells, blochWave(cells)];
  const twiceSinh = sub(exp(exponent), exp(scale(exponent, -1)));
  const factor = scale(abs(exponent) < 1e-6 ? complex(0.5) : div(exponent, twiceSinh), 1 / count);
  return { onward: mul(factor, add(b, c)), back: mul(factor, add(sub(a, d), sub(b, c))) };
}
