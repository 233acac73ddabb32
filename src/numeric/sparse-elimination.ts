import { indices } from "./ranges.ts";

/** The steps that reduce a sparse symmetric matrix to the Schur complement of its last rows, whatever its values. */
export interface EliminationPlan {
  /** How many entries are stored, fill-in included. */
  readonly size: number;
  /** Where an entry, or its mirror image, is stored. */
  readonly slotOf: (row: number, column: number) => number;
  /** For each pivot: its slot, its count of neighbours, their slots, and the slots of the triangle that they update. */
  readonly steps: Int32Array;
}

/** Plans to eliminate rows 0 to `eliminated` − 1 of `order`, always taking next the one with fewest neighbours. */
export function planElimination(
  order: number,
  eliminated: number,
  offDiagonal: readonly (readonly [row: number, column: number])[],
): EliminationPlan {
  const slots = new Map<number, number>();
  const neighbours = indices(order).map(() => new Set<number>());
  const keyOf = (row: number, column: number): number => Math.max(row, column) * order + Math.min(row, column);
  const slotOf = (row: number, column: number): number => (row === column ? row : slots.get(keyOf(row, column))!);
  const link = (row: number, column: number): number => {
    if (row !== column && !neighbours[row].has(column)) {
      slots.set(keyOf(row, column), order + slots.size);
      neighbours[row].add(column);
      neighbours[column].add(row);
    }
    return slotOf(row, column);
  };
  for (const [row, column] of offDiagonal) link(row, column);
  for (let row = eliminated; row < order; row++)
    for (let column = eliminated; column < row; column++) link(row, column);

  const steps: number[] = [];
  const waiting = indices(eliminated);
  while (waiting.length > 0) {
    let next = 0;
    for (let i = 1; i < waiting.length; i++) if (neighbours[waiting[i]].size < neighbours[waiting[next]].size) next = i;
    const [pivot] = waiting.splice(next, 1);
    const around = [...neighbours[pivot]];
    steps.push(pivot, around.length, ...around.map((row) => slotOf(row, pivot)));
    around.forEach((row, i) => {
      neighbours[row].delete(pivot);
      for (let j = 0; j <= i; j++) steps.push(link(row, around[j]));
    });
  }
  return { size: order + slots.size, slotOf, steps: Int32Array.from(steps) };
}

/**
 * Runs a plan in place on a complex matrix, with no pivoting and no allocation. Returns the summed size of the terms
 * taken off the diagonal, which scales the rounding error: it is huge or NaN where a pivot vanished.
 */
export function eliminate({ steps }: EliminationPlan, re: Float64Array, im: Float64Array): number {
  let growth = 0;
  for (let at = 0; at < steps.length;) {
    const pivot = steps[at];
    const first = at + 2;
    const end = first + steps[at + 1];
    const scale = 1 / (re[pivot] * re[pivot] + im[pivot] * im[pivot]);
    const inverseRe = re[pivot] * scale;
    const inverseIm = -im[pivot] * scale;
    at = end;
    for (let i = first; i < end; i++) {
      const row = steps[i];
      const factorRe = re[row] * inverseRe - im[row] * inverseIm;
      const factorIm = re[row] * inverseIm + im[row] * inverseRe;
      growth += (Math.abs(factorRe) + Math.abs(factorIm)) * (Math.abs(re[row]) + Math.abs(im[row]));
      for (let j = first; j <= i; j++) {
        const column = steps[j];
        const target = steps[at++];
        re[target] -= factorRe * re[column] - factorIm * im[column];
        im[target] -= factorRe * im[column] + factorIm * re[column];
      }
    }
  }
  return growth;
}
