// AssemblyScript. The diagonal blocks of a blocked LDLᵀ factorisation: L has a unit diagonal, in whose place D is kept.
import { addRow, dot } from "./products";

/** Solves x · Lᵀ = row for each of `rows` rows, in place. */
export function substituteForward(x: usize, xStep: usize, rows: usize, lower: usize, step: usize, size: usize): void {
  for (let j: usize = 1; j < size; j++) {
    for (let i: usize = 0; i < rows; i++) {
      const row = x + i * xStep;
      store<f64>(row + j * 8, load<f64>(row + j * 8) - dot(row, lower + j * step, j));
    }
  }
}

/** Solves x · L = row for each of `rows` rows, in place. */
export function substituteBackward(x: usize, xStep: usize, rows: usize, lower: usize, step: usize, size: usize): void {
  for (let i: usize = 0; i < rows; i++) {
    const row = x + i * xStep;
    for (let j = size; j-- > 1;) addRow(row, lower + j * step, -load<f64>(row + j * 8), j);
  }
}

/** Divides column j of x by the j-th diagonal entry. */
export function divideByDiagonal(x: usize, xStep: usize, rows: usize, diagonal: usize, step: usize, size: usize): void {
  for (let j: usize = 0; j < size; j++) {
    const inverse = 1 / load<f64>(diagonal + j * (step + 8));
    for (let i: usize = 0; i < rows; i++) store<f64>(x + i * xStep + j * 8, inverse * load<f64>(x + i * xStep + j * 8));
  }
}

/** Factorises a small block in place, row by row. */
export function factorizeBlock(block: usize, step: usize, size: usize): void {
  for (let i: usize = 1; i < size; i++) {
    const row = block + i * step;
    substituteForward(row, step, 1, block, step, i);
    let pivot = load<f64>(row + i * 8);
    for (let j: usize = 0; j < i; j++) {
      const scaled = load<f64>(row + j * 8),
        entry = scaled / load<f64>(block + j * (step + 8));
      store<f64>(row + j * 8, entry);
      pivot -= scaled * entry;
    }
    store<f64>(row + i * 8, pivot);
  }
}
