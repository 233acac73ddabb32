import { addProduct, block, dotRows, rowOf } from "./matrix.ts";
import type { Matrix } from "./matrix.ts";

/**
 * Appends to `count` orthonormal rows the part of each candidate that is new, where that is more than the share `least`
 * of it, and says how many rows that made.
 */
export function appendOrthonormal(
  rows: Matrix,
  count: number,
  candidates: readonly Float64Array[],
  least: number,
): number {
  let end = count;
  for (const candidate of candidates) {
    if (end === rows.rows) break;
    const [known, vector, values] = [block(rows, 0, end), block(rows, end, 1), rowOf(rows, end)];
    const length = (): number => Math.sqrt(dotRows(vector, vector).data[0]);
    values.set(candidate);
    const original = length();
    // Once is not enough when most of the vector goes.
    for (let pass = 0; pass < 2; pass++) addProduct(vector, dotRows(vector, known), known, -1);
    const left = length();
    if (!(left > least * original)) continue;
    for (let index = 0; index < values.length; index++) values[index] /= left;
    end++;
  }
  return end - count;
}
