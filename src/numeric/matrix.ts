import { reserve, run } from "./workspace.ts";
import type { Call } from "./workspace.ts";

/** A real matrix in the workspace: entry (i, j) is `data[i * stride + j]`. */
export interface Matrix {
  readonly rows: number;
  readonly columns: number;
  readonly stride: number;
  readonly data: Float64Array;
}

/** For a caller that will write every entry that it reads. */
export function uncleared(rows: number, columns: number): Matrix {
  // An odd number of cache lines to the row keeps successive rows in different cache sets.
  const stride = 8 * (Math.ceil(columns / 8) | 1);
  return { rows, columns, stride, data: reserve(rows * stride) };
}

export function zeros(rows: number, columns: number): Matrix {
  const matrix = uncleared(rows, columns);
  matrix.data.fill(0);
  return matrix;
}

/** A view that shares the matrix's numbers. */
export function block(
  matrix: Matrix,
  row: number,
  rows: number,
  column = 0,
  columns = matrix.columns - column,
): Matrix {
  return { rows, columns, stride: matrix.stride, data: matrix.data.subarray(row * matrix.stride + column) };
}

export const rowOf = ({ data, stride, columns }: Matrix, row: number): Float64Array =>
  data.subarray(row * stride, row * stride + columns);

export function copyOf(matrix: Matrix): Matrix {
  const copy = uncleared(matrix.rows, matrix.columns);
  for (let row = 0; row < matrix.rows; row++) rowOf(copy, row).set(rowOf(matrix, row));
  return copy;
}

/** A matrix as the kernel takes it. */
export const addressOf = ({ data, stride }: Matrix): [address: number, step: number] => [data.byteOffset, 8 * stride];

/** Written into `out`, or into a new matrix. */
export function transposed(matrix: Matrix, out = uncleared(matrix.columns, matrix.rows)): Matrix {
  run(["transpose", ...addressOf(out), ...addressOf(matrix), matrix.rows, matrix.columns]);
  return out;
}

/** out += factor · a · b. It is quickest if out's rows and columns are multiples of four. */
export const product = (out: Matrix, a: Matrix, b: Matrix, factor = 1): Call => [
  "addProduct",
  ...addressOf(out),
  ...addressOf(a),
  8,
  ...addressOf(b),
  out.rows,
  out.columns,
  a.columns,
  factor,
];

/** out += aᵀ · b */
export const transposedProduct = (out: Matrix, a: Matrix, b: Matrix): Call => [
  "addProduct",
  ...addressOf(out),
  a.data.byteOffset,
  8,
  8 * a.stride,
  ...addressOf(b),
  out.rows,
  out.columns,
  a.rows,
  1,
];

export function addProduct(out: Matrix, a: Matrix, b: Matrix, factor = 1): void {
  run(product(out, a, b, factor));
}

/** out += factor · a · bᵀ */
export function addDots(out: Matrix, a: Matrix, b: Matrix, factor = 1): void {
  run(["addDots", ...addressOf(out), ...addressOf(a), ...addressOf(b), out.rows, out.columns, a.columns, factor]);
}

/** a · bᵀ: the dot product of each row of a with each row of b. */
export function dotRows(a: Matrix, b: Matrix): Matrix {
  const out = zeros(a.rows, b.rows);
  addDots(out, a, b);
  return out;
}
