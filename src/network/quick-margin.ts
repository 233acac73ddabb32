import { clamp, geomspace, indices, linspace, smallest } from "../numeric/ranges.ts";
import { marginAt } from "./limits.ts";
import type { Limit } from "./limits.ts";
import type { Network } from "./response.ts";

/** Between samples, as a share of the frequency. */
const SPACING = 0.008;
const [FEWEST, MOST] = [17, 101];
const [DIPS, HALVINGS] = [2, 5];

/** A limit's worst margin from a grid and its deepest dips: for thousands of boards, where `judge` would take minutes. */
export function quickMargin(limit: Limit, network: Network): number {
  const { from, to } = limit;
  const at = (frequency: number): number => marginAt(limit, network(clamp(frequency, from, to))).margin;
  if (from === to) return at(from);
  const count = clamp(Math.ceil(Math.log(to / from) / SPACING), FEWEST, MOST);
  const grid = (to < 3 * from ? geomspace : linspace)(from, to, count);
  const margins = grid.map(at);
  const bottomNear = (index: number): number => {
    let [frequency, margin] = [grid[index], margins[index]];
    let reach = Math.abs(frequency - grid[index === 0 ? 1 : index - 1]);
    for (let halving = 0; halving < HALVINGS; halving++) {
      reach /= 2;
      for (const beside of [frequency - reach, frequency + reach]) {
        const found = beside > from && beside < to ? at(beside) : Infinity;
        if (found < margin) [frequency, margin] = [beside, found];
      }
    }
    return margin;
  };
  return smallest(
    indices(count)
      .filter((index) => margins[index] === smallest(margins.slice(Math.max(0, index - 1), index + 2)))
      .sort((a, b) => margins[a] - margins[b])
      .slice(0, DIPS)
      .map(bottomNear),
  );
}
