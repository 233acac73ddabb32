import { complex } from "./complex.ts";
import type { ComplexMatrix } from "./complex.ts";
import { indices } from "./ranges.ts";

/** The rows of a complex matrix, as their real and imaginary parts. */
export interface SplitRows {
  readonly re: Float64Array[];
  readonly im: Float64Array[];
}

/** Gaussian elimination with row pivoting on [A | B], in place: the columns of B become A⁻¹ B. */
export function eliminate({ re, im }: SplitRows): void {
  const size = re.length;
  const subtractRow = (row: number, pivot: number, start: number): void => {
    const [rowRe, rowIm, pivotRe, pivotIm] = [re[row], im[row], re[pivot], im[pivot]];
    const [factorRe, factorIm] = [rowRe[pivot], rowIm[pivot]];
    for (let column = start; column < rowRe.length; column++) {
      rowRe[column] -= factorRe * pivotRe[column] - factorIm * pivotIm[column];
      rowIm[column] -= factorRe * pivotIm[column] + factorIm * pivotRe[column];
    }
  };
  for (let pivot = 0; pivot < size; pivot++) {
    const sizeOf = (row: number): number => re[row][pivot] ** 2 + im[row][pivot] ** 2;
    let best = pivot;
    for (let row = pivot + 1; row < size; row++) if (sizeOf(row) > sizeOf(best)) best = row;
    [re[pivot], re[best], im[pivot], im[best]] = [re[best], re[pivot], im[best], im[pivot]];
    const [rowRe, rowIm] = [re[pivot], im[pivot]];
    const [inverseRe, inverseIm] = [rowRe[pivot] / sizeOf(pivot), -rowIm[pivot] / sizeOf(pivot)];
    for (let column = pivot + 1; column < rowRe.length; column++) {
      const real = rowRe[column] * inverseRe - rowIm[column] * inverseIm;
      rowIm[column] = rowRe[column] * inverseIm + rowIm[column] * inverseRe;
      rowRe[column] = real;
    }
    for (let row = pivot + 1; row < size; row++) subtractRow(row, pivot, pivot + 1);
  }
  for (let pivot = size - 1; pivot > 0; pivot--) for (let row = 0; row < pivot; row++) subtractRow(row, pivot, size);
}

/** A⁻¹ B */
export function solveComplex(a: ComplexMatrix, b: ComplexMatrix): ComplexMatrix {
  const part = (name: "re" | "im"): Float64Array[] =>
    a.map((row, index) => Float64Array.from([...row, ...b[index]], (value) => value[name]));
  const rows = { re: part("re"), im: part("im") };
  eliminate(rows);
  return b.map((row, i) => indices(row.length).map((j) => complex(rows.re[i][a.length + j], rows.im[i][a.length + j])));
}

/** x with A x = b, for a real matrix in an inner loop. */
export function solveReal(a: readonly (readonly number[])[], b: readonly number[]): number[] {
  const re = a.map((row, index) => Float64Array.from([...row, b[index]]));
  eliminate({ re, im: re.map((row) => new Float64Array(row.length)) });
  return re.map((row) => row[b.length]);
}
