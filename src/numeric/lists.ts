// Lists of numbers as vectors of any length.

export function dot(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let total = 0;
  for (let index = 0; index < a.length; index++) total += a[index] * b[index];
  return total;
}

export const minus = (a: readonly number[], b: readonly number[]): number[] =>
  a.map((value, index) => value - b[index]);
