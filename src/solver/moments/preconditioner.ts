import { factorize } from "../../numeric/ldl.ts";
import { rowOf, zeros } from "../../numeric/matrix.ts";
import type { Matrix } from "../../numeric/matrix.ts";
import type { Sparse } from "../../numeric/sparse.ts";
import type { Coupling } from "./couplings.ts";
import type { Moments } from "./operator.ts";

/** Adds factor · mapᵀ K map for the lower triangle K of a coupling, one row at a time. */
function addCoupling(
  matrix: Matrix,
  start: number,
  { real }: Coupling,
  { rows, starts, columns, values }: Sparse,
  factor: number,
): void {
  const line = new Float64Array(matrix.columns);
  let [pair, reached] = [0, 0];
  for (let row = 0; row < rows; row++) {
    line.fill(0);
    for (let cell = 0; cell <= row; cell++, pair++) {
      const value = cell === row ? real[pair] / 2 : real[pair];
      for (let at = starts[cell]; at < starts[cell + 1]; at++) line[columns[at] - start] += value * values[at];
    }
    for (let at = starts[row]; at < starts[row + 1]; at++) reached = Math.max(reached, columns[at] - start);
    for (let at = starts[row]; at < starts[row + 1]; at++) {
      const [target, weight] = [rowOf(matrix, columns[at] - start), factor * values[at]];
      for (let column = 0; column <= reached; column++) target[column] += weight * line[column];
    }
  }
}

/**
 * The factorised static matrix of one face alone, at the imaginary wavenumber −jσ. There it is real and positive
 * definite, so it needs no pivoting and has no resonance of its own.
 */
export function preconditioner({ unknowns, couplings, localTerms }: Moments, face: 0 | 1, sigma: number): Matrix {
  const { start, count } = unknowns[face];
  const matrix = zeros(count, count);
  const factorFor = (power: number): number => power * sigma ** power;
  for (const coupling of couplings.filter(({ kernel }) => kernel.sites.every((site) => site === face))) {
    for (const map of coupling.rowMaps) addCoupling(matrix, start, coupling, map, factorFor(coupling.kernel.power));
  }
  const { data, stride } = matrix;
  for (let i = 0; i < count; i++) for (let j = 0; j <= i; j++) data[i * stride + j] += data[j * stride + i];

  for (const { map, weights, power } of localTerms.filter((term) => term.face === face && !term.lossy)) {
    const { starts, columns, values } = map;
    weights.forEach((weight, row) => {
      for (let i = starts[row]; i < starts[row + 1]; i++) {
        for (let j = starts[row]; j < starts[row + 1]; j++) {
          data[(columns[i] - start) * stride + columns[j] - start] += factorFor(power) * weight * values[i] * values[j];
        }
      }
    });
  }
  factorize(matrix);
  return matrix;
}
