import { indices } from "./ranges.ts";

export interface Node {
  readonly at: number;
  readonly weight: number;
}

const rules = new Map<number, readonly Node[]>();

function nodeOf(order: number, index: number): Node {
  let x = -Math.cos((Math.PI * (index + 0.75)) / (order + 0.5));
  let slope = 1;
  for (let step = 0; step < 6; step++) {
    let [value, previous] = [1, 0];
    for (let n = 1; n <= order; n++) [value, previous] = [((2 * n - 1) * x * value - (n - 1) * previous) / n, value];
    slope = (order * (x * value - previous)) / (x * x - 1);
    x -= value / slope;
  }
  return { at: (1 + x) / 2, weight: 1 / ((1 - x * x) * slope * slope) };
}

/** The Gauss–Legendre rule on [0, 1]; its weights add up to 1. */
export function gaussLegendre(order: number): readonly Node[] {
  const rule = rules.get(order) ?? indices(order).map((index) => nodeOf(order, index));
  rules.set(order, rule);
  return rule;
}
