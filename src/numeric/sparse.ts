import { block, uncleared } from "./matrix.ts";
import type { Matrix } from "./matrix.ts";

/** Compressed rows: row i has the entries from `starts[i]` up to `starts[i + 1]`. */
export interface Sparse {
  readonly rows: number;
  readonly starts: Int32Array;
  readonly columns: Int32Array;
  readonly values: Float64Array;
}

export type SparseRow = readonly (readonly [column: number, value: number])[];

export function sparse(rows: readonly SparseRow[]): Sparse {
  const starts = new Int32Array(rows.length + 1);
  rows.forEach((row, index) => (starts[index + 1] = starts[index] + row.length));
  const entries = rows.flat();
  return {
    rows: rows.length,
    starts,
    columns: Int32Array.from(entries, ([column]) => column),
    values: Float64Array.from(entries, ([, value]) => value),
  };
}

/** The product of each map with each row of `vectors`: all rows for the first map, then all for the next. */
export function gather(maps: readonly Sparse[], vectors: Matrix): Matrix {
  const out = uncleared(maps.length * vectors.rows, maps[0].rows);
  maps.forEach(({ rows, starts, columns, values }, index) => {
    const { data, stride } = block(out, index * vectors.rows, vectors.rows);
    for (let vector = 0; vector < vectors.rows; vector++) {
      const base = vector * vectors.stride;
      for (let row = 0; row < rows; row++) {
        let total = 0;
        for (let at = starts[row]; at < starts[row + 1]; at++) total += values[at] * vectors.data[base + columns[at]];
        data[vector * stride + row] = total;
      }
    }
  });
  return out;
}

/** The transpose of `gather`, added to `out`. `gathered` may have fewer columns than the maps have rows. */
export function scatter(out: Matrix, maps: readonly Sparse[], gathered: Matrix): void {
  maps.forEach(({ starts, columns, values }, index) => {
    const { data, stride } = block(gathered, index * out.rows, out.rows);
    for (let vector = 0; vector < out.rows; vector++) {
      const base = vector * out.stride;
      for (let row = 0; row < gathered.columns; row++) {
        const amount = data[vector * stride + row];
        for (let at = starts[row]; at < starts[row + 1]; at++) out.data[base + columns[at]] += values[at] * amount;
      }
    }
  });
}
