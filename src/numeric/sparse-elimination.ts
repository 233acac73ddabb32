import { indices } from "./ranges.ts";

/** The pattern of a sparse symmetric matrix, whose entries are kept in the slots of a flat array. */
export class SymmetricPattern {
  /** How many slots there are. The diagonal comes first. */
  size: number;
  /** For each row, the slot of each column that it is linked to. */
  readonly #links: Map<number, number>[];

  constructor(order: number) {
    this.size = order;
    this.#links = indices(order).map(() => new Map<number, number>());
  }

  /** The slot of an entry and its mirror image, which is added if it is new. */
  slotOf(row: number, column: number): number {
    const known = row === column ? row : this.#links[row].get(column);
    if (known !== undefined) return known;
    this.#links[row].set(column, this.size);
    this.#links[column].set(row, this.size);
    return this.size++;
  }

  /**
   * The steps for `eliminate` to remove the first `count` rows, always taking next the one with fewest links. The
   * pattern gains the fill-in and is left as that of the remaining rows. A step is the pivot's slot, its count of
   * links, their slots, and the slots of the triangle that they update.
   */
  planElimination(count: number): Int32Array {
    const links = this.#links;
    const steps: number[] = [];
    const waiting = indices(count);
    while (waiting.length > 0) {
      let next = 0;
      for (let i = 1; i < waiting.length; i++) if (links[waiting[i]].size < links[waiting[next]].size) next = i;
      const [pivot] = waiting.splice(next, 1);
      const rows = [...links[pivot].keys()];
      steps.push(pivot, rows.length, ...links[pivot].values());
      rows.forEach((row, i) => {
        links[row].delete(pivot);
        for (let j = 0; j <= i; j++) steps.push(this.slotOf(row, rows[j]));
      });
    }
    return Int32Array.from(steps);
  }
}

/**
 * Runs the planned steps in place on a complex matrix, with no pivoting and no allocation. Returns the summed size
 * of the terms taken off the diagonal, which scales the rounding error: it is huge or NaN where a pivot vanished.
 */
export function eliminate(steps: Int32Array, re: Float64Array, im: Float64Array): number {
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
