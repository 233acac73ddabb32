import { addressOf } from "./matrix.ts";
import type { Matrix } from "./matrix.ts";
import { upload, uploadIntegers } from "./workspace.ts";
import type { Call } from "./workspace.ts";

/** A column may occur more than once; its values add up. */
export type SparseRow = readonly (readonly [column: number, value: number])[];

/** A sparse matrix in the workspace. Row i has the entries from `starts[i]` up to `starts[i + 1]`. */
export interface Sparse {
  readonly starts: readonly number[];
  readonly rows: Uint32Array;
  readonly columns: Uint32Array;
  readonly values: Float64Array;
}

export function sparse(matrix: readonly SparseRow[]): Sparse {
  const [starts, rows, columns, values]: number[][] = [[0], [], [], []];
  matrix.forEach((entries, row) => {
    for (const entry of entries) {
      rows.push(row);
      columns.push(entry[0]);
      values.push(entry[1]);
    }
    starts.push(values.length);
  });
  return { starts, rows: uploadIntegers(rows), columns: uploadIntegers(columns), values: upload(values) };
}

export const scaleRow = (row: SparseRow, factor: number): SparseRow =>
  row.map(([column, value]) => [column, value * factor]);

/** out += S · b */
export const sparseProduct = (out: Matrix, { rows, columns, values }: Sparse, b: Matrix): Call => [
  "addSparseProduct",
  ...addressOf(out),
  rows.byteOffset,
  columns.byteOffset,
  values.byteOffset,
  values.length,
  ...addressOf(b),
  b.columns,
  1,
];

/** out += factor · Sᵀ · b */
export const transposedSparseProduct = (
  out: Matrix,
  { rows, columns, values }: Sparse,
  b: Matrix,
  factor = 1,
): Call => [
  "addSparseProduct",
  ...addressOf(out),
  columns.byteOffset,
  rows.byteOffset,
  values.byteOffset,
  values.length,
  ...addressOf(b),
  b.columns,
  factor,
];
