import { factorize } from "../../numeric/ldl.ts";
import { rowOf, zeros } from "../../numeric/matrix.ts";
import type { Matrix } from "../../numeric/matrix.ts";
import type { FaceKind } from "../green/slab.ts";
import type { Coupling } from "./couplings.ts";
import type { Moments } from "./operator.ts";

/** Adds factor · rowMapᵀ K columnMap, one row of K at a time. */
function addCoupling(matrix: Matrix, start: number, coupling: Coupling, axis: number, factor: number): void {
  const { real, triangular } = coupling;
  const [rowMap, { rows: cells, starts, columns, values }] = [coupling.rowMaps[axis], coupling.columnMaps[axis]];
  const line = new Float64Array(matrix.columns);
  let [pair, reached] = [0, triangular ? 0 : line.length - 1];
  for (let row = 0; row < rowMap.rows; row++) {
    line.fill(0);
    for (let cell = 0; cell < (triangular ? row + 1 : cells); cell++, pair++) {
      const value = triangular && cell === row ? real[pair] / 2 : real[pair];
      for (let at = starts[cell]; at < starts[cell + 1]; at++) line[columns[at] - start] += value * values[at];
    }
    const own = rowMap.columns.subarray(rowMap.starts[row], rowMap.starts[row + 1]);
    reached = Math.max(reached, Math.max(...own) - start);
    own.forEach((unknown, at) => {
      const [target, weight] = [rowOf(matrix, unknown - start), factor * rowMap.values[rowMap.starts[row] + at]];
      for (let column = 0; column <= reached; column++) target[column] += weight * line[column];
    });
  }
}

/**
 * The factorised static matrix of one kind of current alone, at the imaginary wavenumber −jσ. There it is real and
 * positive definite, so it needs no pivoting and has no resonance of its own.
 */
export function preconditioner({ unknowns, couplings, localTerms }: Moments, kind: FaceKind, sigma: number): Matrix {
  const { start, count } = unknowns.spans[kind];
  const matrix = zeros(count, count);
  const factorFor = (power: number): number => power * sigma ** power;
  for (const coupling of couplings) {
    const { sites, power } = coupling.kernel;
    // A post's small coupling to charges is left out, as it could make the matrix indefinite.
    if (sites.some((site) => unknowns[site].kind !== kind) || (sites[0] === "posts" && sites[1] !== "posts")) continue;
    coupling.rowMaps.forEach((_, axis) => addCoupling(matrix, start, coupling, axis, factorFor(power)));
  }
  const { data, stride } = matrix;
  for (let i = 0; i < count; i++) for (let j = 0; j <= i; j++) data[i * stride + j] += data[j * stride + i];

  for (const { map, weights, power } of localTerms.filter((term) => term.kind === kind && !term.lossy)) {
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
