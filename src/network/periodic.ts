// A long row of equal cells, from the solutions of two short ones.
import { abs, add, arg, complex, div, exp, mul, ONE, scale, sqrt, sub, ZERO } from "../numeric/complex.ts";
import type { Complex } from "../numeric/complex.ts";
import { indices } from "../numeric/ranges.ts";
import { cascade, inverse } from "./chain-matrix.ts";
import type { ChainMatrix } from "./chain-matrix.ts";

/** The cells that the longer row has more. The ends of the rows cancel, and each cell has its neighbours. */
export const addedCells = (longer: ChainMatrix, shorter: ChainMatrix): ChainMatrix => cascade(longer, inverse(shorter));

/** A row with so many more `cells` before it. */
export const lengthened = (row: ChainMatrix, cells: ChainMatrix, count: number): ChainMatrix =>
  indices(count).reduce((chain) => cascade(cells, chain), row);

/** γl of the Bloch wave that carries power forwards, with its phase within half a turn, and that wave's impedance. */
export function blochWave([a, b, , d]: ChainMatrix): { exponent: Complex; impedance: Complex } {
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
export function growthOf(cells: ChainMatrix, count: number): { onward: Complex; back: Complex } {
  const [[a, b, c, d], { exponent }] = [cells, blochWave(cells)];
  const twiceSinh = sub(exp(exponent), exp(scale(exponent, -1)));
  const factor = scale(abs(exponent) < 1e-6 ? complex(0.5) : div(exponent, twiceSinh), 1 / count);
  return { onward: mul(factor, add(b, c)), back: mul(factor, add(sub(a, d), sub(b, c))) };
}
