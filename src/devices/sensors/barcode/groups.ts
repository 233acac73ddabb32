// A long code in groups of neighbouring bits, each of which the field solver takes.
import { chainMatrixOf, scatteringOf } from "../../../network/chain-matrix.ts";
import { addedCells, lengthened } from "../../../network/periodic.ts";
import type { Network } from "../../../network/response.ts";
import { indices } from "../../../numeric/ranges.ts";

const LARGEST_GROUP = 8;

/** The fewest groups, as equal as can be. */
export function groupsOf(bits: number): number[][] {
  const count = Math.ceil(bits / LARGEST_GROUP);
  return indices(count).map((group) => indices(bits).filter((bit) => Math.floor((bit * count) / bits) === group));
}

/** Each group is solved between its own leads, so the leads alone come first, and taken out at every joint. */
export const cascaded =
  (networks: readonly Network[]): Network =>
  (frequency) => {
    const [bare, ...chains] = networks.map((network) => chainMatrixOf(network(frequency)));
    return scatteringOf(chains.reduceRight((rest, chain) => lengthened(rest, addedCells(chain, bare), 1)));
  };
