// A long code in groups of neighbouring bits, each of which the field solver takes.
import { indices } from "../../../numeric/ranges.ts";

const LARGEST_GROUP = 8;

/** The fewest groups, as equal as can be. */
export function groupsOf(bits: number): number[][] {
  const count = Math.ceil(bits / LARGEST_GROUP);
  return indices(count).map((group) => indices(bits).filter((bit) => Math.floor((bit * count) / bits) === group));
}
