// Lists of numbers as vectors of any length.

export function dot(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let total = 0;
  for (let index = 0; index < a.length; index++) total += a[index] * b[index];
  return total;
}

export const minus = (a: readonly number[], b: readonly number[]): number[] =>
  a.map((value, index) => value - b[index]);

/** The cheapest first. Each cost is worked out once, and equal ones keep their order. */
export const sortedBy = <Item>(items: readonly Item[], costOf: (item: Item) => number): Item[] =>
  items
    .map((item) => ({ item, cost: costOf(item) }))
    .sort((a, b) => a.cost - b.cost)
    .map(({ item }) => item);
