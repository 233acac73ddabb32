// AssemblyScript. The diagonal blocks of a blocked LDLᵀ factorisation: L has a unit diagonal, in whose place D is kept.
import { dot } from "./products";

/** Solves x · Lᵀ = row for each of `rows` rows, in place. */
export function substituteForward(x: usize, xStep: usize, rows: i32, lower: usize, step: usize, size: i32): void {
  for (let j = 1; j < size; j++) {
    for (let i = 0; i < rows; i++) {
      const row = x + i * xStep;
      store<f64>(row + 8 * j, load<f64>(row + 8 * j) - dot(row, lower + j * step, j));
    }
  }
}

/** Solves x · L = row for each of `rows` rows, in place. */
export function substituteBackward(x: usize, xStep: usize, rows: i32, lower: usize, step: usize, size: i32): void {
  for (let i = 0; i < rows; i++) {
    const row = x + i * xStep;
    for (let j = size - 1; j > 0; j--) {
      const known = load<f64>(row + 8 * j);
      for (let k = 0; k < j; k++)
        store<f64>(row + 8 * k, load<f64>(row + 8 * k) - known * load<f64>(lower + j * step + 8 * k));
    }
  }
}

/** Divides column j of x by the j-th diagonal entry. */
export function divideByDiagonal(x: usize, xStep: usize, rows: i32, diagonal: usize, step: usize, size: i32): void {
  for (let j = 0; j < size; j++) {
    const inverse = 1 / load<f64>(diagonal + j * (step + 8));
    for (let i = 0; i < rows; i++) store<f64>(x + i * xStep + 8 * j, inverse * load<f64>(x + i * xStep + 8 * j));
  }
}

/** Factorises a small block in place, row by row. */
export function factorizeBlock(block: usize, step: usize, size: i32): void {
  for (let i = 1; i < size; i++) {
    const row = block + i * step;
    substituteForward(row, step, 1, block, step, i);
    let pivot = load<f64>(row + 8 * i);
    for (let j = 0; j < i; j++) {
      const scaled = load<f64>(row + 8 * j),
        entry = scaled / load<f64>(block + j * (step + 8));
      store<f64>(row + 8 * j, entry);
      pivot -= scaled * entry;
    }
    store<f64>(row + 8 * i, pivot);
  }
}
