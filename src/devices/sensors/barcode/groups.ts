// A long code in groups of neighbouring bits, each of which the field solver takes.
import type { Layout } from "../../../geometry/layout.ts";
import type { Substrate } from "../../../materials/substrate.ts";
import { chainMatrixOf, scatteringOf } from "../../../network/chain-matrix.ts";
import { addedCells, lengthened } from "../../../network/periodic.ts";
import type { Network } from "../../../network/response.ts";
import { indices, sum } from "../../../numeric/ranges.ts";
import type { Band } from "../../../solver/adaptive-sweep.ts";
import { solveLayout } from "../../../solver/solve.ts";
import type { FieldSolution, SolveOptions } from "../../../solver/solve.ts";

const LARGEST_GROUP = 8;

/** The fewest groups, as equal as can be. */
export function groupsOf(bits: number): number[][] {
  const count = Math.ceil(bits / LARGEST_GROUP);
  return indices(count).map((group) => indices(bits).filter((bit) => Math.floor((bit * count) / bits) === group));
}

/** Each group is solved between its own leads, so the leads alone are solved too, and taken out at every joint. */
export function solveInGroups(
  groups: readonly (readonly number[])[],
  layoutOf: (bits: readonly number[]) => Layout,
  substrate: Substrate,
  band: Band,
  options: SolveOptions,
): FieldSolution {
  const [leads, ...parts] = [[], ...groups].map((bits) => solveLayout(layoutOf(bits), substrate, band, options));
  const network: Network = (frequency) => {
    const [bare, ...chains] = [leads, ...parts].map((part) => chainMatrixOf(part.network(frequency)));
    return scatteringOf(chains.reduceRight((rest, chain) => lengthened(rest, addedCells(chain, bare), 1)));
  };
  return {
    ...parts[0],
    network,
    copper: network,
    unknowns: sum(parts.map(({ unknowns }) => unknowns)),
    notes: [...new Set(parts.flatMap(({ notes }) => notes))],
  };
}
