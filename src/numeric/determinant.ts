import { abs2, div, mul, ONE, scale, sub, ZERO } from "./complex.ts";
import type { Complex, ComplexMatrix } from "./complex.ts";

/** Of a small matrix, by elimination with row pivoting. */
export function determinant(matrix: ComplexMatrix): Complex {
  const rows = matrix.map((row) => [...row]);
  let product = ONE;
  for (let pivot = 0; pivot < rows.length; pivot++) {
    let best = pivot;
    for (let row = pivot + 1; row < rows.length; row++)
      if (abs2(rows[row][pivot]) > abs2(rows[best][pivot])) best = row;
    [rows[pivot], rows[best]] = [rows[best], rows[pivot]];
    const top = rows[pivot];
    if (abs2(top[pivot]) === 0) return ZERO;
    product = scale(mul(product, top[pivot]), best === pivot ? 1 : -1);
    for (const row of rows.slice(pivot + 1)) {
      const factor = div(row[pivot], top[pivot]);
      for (let column = pivot + 1; column < row.length; column++)
        row[column] = sub(row[column], mul(factor, top[column]));
    }
  }
  return product;
}
