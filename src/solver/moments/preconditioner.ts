import { factorize } from "../../numeric/ldl.ts";
import { rowOf, zeros } from "../../numeric/matrix.ts";
import type { Matrix } from "../../numeric/matrix.ts";
import type { Sparse } from "../../numeric/sparse.ts";
import type { FaceKind } from "../green/slab.ts";
import type { Coupling } from "./couplings.ts";
import type { Operator } from "./operator.ts";

/** Adds factor · rowMapᵀ K columnMap, one row of K at a time. The matrix's unknowns are numbered from `start`. */
function addCoupling(
  matrix: Matrix,
  start: number,
  { real, triangular }: Coupling,
  rowMap: Sparse,
  columnMap: Sparse,
  factor: number,
): void {
  const { starts, rows: cells, columns, values } = columnMap;
  const line = new Float64Array(matrix.columns);
  let pair = 0;
  for (let row = 0; row < rowMap.starts.length - 1; row++) {
    const count = triangular ? row + 1 : starts.length - 1;
    let reached = 0;
    for (let at = 0; at < starts[count]; at++) {
      const column = columns[at] - start;
      line[column] += values[at] * (triangular && cells[at] === row ? real[pair + row] / 2 : real[pair + cells[at]]);
      if (column > reached) reached = column;
    }
    for (let at = rowMap.starts[row]; at < rowMap.starts[row + 1]; at++) {
      const target = rowOf(matrix, rowMap.columns[at] - start);
      const weight = factor * rowMap.values[at];
      for (let column = 0; column <= reached; column++) target[column] += weight * line[column];
    }
    line.fill(0);
    pair += count;
  }
}

function addLocalTerm(
  { data, stride }: Matrix,
  start: number,
  { starts, rows, columns, values }: Sparse,
  weighted: Sparse,
  factor: number,
): void {
  for (let i = 0; i < values.length; i++) {
    for (let j = starts[rows[i]]; j < starts[rows[i] + 1]; j++) {
      data[(columns[i] - start) * stride + columns[j] - start] += factor * values[i] * weighted.values[j];
    }
  }
}

/**
 * The factorised static matrix of one kind of current alone, at the imaginary wavenumber −jσ. There it is real and
 * positive definite, so it needs no pivoting and has no resonance of its own.
 */
export function preconditioner({ spans, couplings, localTerms }: Operator, kind: FaceKind, sigma: number): Matrix {
  const { start, count } = spans[kind];
  const matrix = zeros(count, count);
  const factorFor = (power: number): number => power * sigma ** power;
  for (const coupling of couplings) {
    const { ends, kernel } = coupling;
    // A post's small coupling to charges is left out, as it could make the matrix indefinite.
    if (ends.some((end) => end.kind !== kind) || (kernel.sites[0] === "posts" && kernel.sites[1] !== "posts")) continue;
    ends[0].maps.forEach((map, axis) =>
      addCoupling(matrix, start, coupling, map, ends[1].maps[axis], factorFor(kernel.power)),
    );
  }
  const { data, stride } = matrix;
  for (let i = 0; i < count; i++) for (let j = 0; j <= i; j++) data[i * stride + j] += data[j * stride + i];
  for (const term of localTerms) {
    if (term.kind === kind && !term.lossy && term.power !== 0)
      addLocalTerm(matrix, start, term.observed, term.driven, factorFor(term.power));
  }
  factorize(matrix);
  return matrix;
}
