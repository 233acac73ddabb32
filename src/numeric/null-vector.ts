import { add, complex, conj, mul, scale, sub, ZERO, abs2 } from "./complex.ts";
import type { Complex } from "./complex.ts";
import { sum } from "./ranges.ts";

/** A complex column with its real and imaginary parts in turn. */
export type Column = Float64Array;

/** Removes from `column` its part along the unit column `along`, and returns that part. */
function project(column: Column, along: Column): Complex {
  let re = 0;
  let im = 0;
  for (let at = 0; at < column.length; at += 2) {
    re += along[at] * column[at] + along[at + 1] * column[at + 1];
    im += along[at] * column[at + 1] - along[at + 1] * column[at];
  }
  for (let at = 0; at < column.length; at += 2) {
    column[at] -= re * along[at] - im * along[at + 1];
    column[at + 1] -= re * along[at + 1] + im * along[at];
  }
  return complex(re, im);
}

/** The unit vector w that makes ‖A w‖ least: Gram–Schmidt for A = QR, then inverse iteration on RᴴR. Spends `columns`. */
export function nullVector(columns: readonly Column[]): Complex[] {
  const lengthOf = (column: Column): number => Math.sqrt(column.reduce((total, value) => total + value * value, 0));
  const floor = 1e-15 * sum(columns.map(lengthOf)) || 1;
  const factors = columns.map((column, index) => {
    const above = columns.slice(0, index).map((earlier) => project(column, earlier));
    const diagonal = Math.max(lengthOf(column), floor);
    column.forEach((value, at) => (column[at] = value / diagonal));
    return { above, diagonal };
  });
  let vector = columns.map((_, index) => complex(1, Math.sin(index)));
  for (let pass = 0; pass < 5; pass++) {
    factors.forEach(({ above, diagonal }, j) => {
      const known = above.reduce((total, entry, i) => add(total, mul(conj(entry), vector[i])), ZERO);
      vector[j] = scale(sub(vector[j], known), 1 / diagonal);
    });
    for (let j = factors.length - 1; j >= 0; j--) {
      vector[j] = scale(vector[j], 1 / factors[j].diagonal);
      factors[j].above.forEach((entry, i) => (vector[i] = sub(vector[i], mul(entry, vector[j]))));
    }
    const length = Math.sqrt(sum(vector.map(abs2)));
    vector = vector.map((value) => scale(value, 1 / length));
  }
  return vector;
}
