import type { Port } from "../../geometry/layout.ts";
import { FREE_SPACE_IMPEDANCE, REFERENCE_IMPEDANCE } from "../../units/constants.ts";
import type { Cell } from "../mesh/cell.ts";
import type { Terminal } from "../moments/subspace.ts";
import { numberUnknowns, postUnknown } from "../moments/unknowns.ts";
import type { Unknowns } from "../moments/unknowns.ts";
import { placeFeed } from "./feed.ts";
import type { Feed } from "./feed.ts";

/** With this weight on its currents, a terminal's load of 1 is the reference impedance. */
export const CURRENT_WEIGHT = Math.sqrt(REFERENCE_IMPEDANCE / FREE_SPACE_IMPEDANCE);

export interface Fixture {
  readonly unknowns: Unknowns;
  /** One at the far end of each feed. */
  readonly terminals: readonly Terminal[];
}

/** Joins a feed to the top face at each port. */
export function withFeeds(
  [top, bottom]: readonly [readonly Cell[], readonly Cell[]],
  ports: readonly (Pick<Port, "at" | "side"> & { readonly feed: Feed })[],
): Fixture {
  const cells = [...top];
  const posts: number[] = [];
  const postsOfPorts = ports.map((port) => {
    const own = port.feed.posts.map((cell) => posts.push(cells.length + cell) - 1);
    cells.push(...placeFeed(port.feed, port));
    return own;
  });
  const unknowns = numberUnknowns([
    { cells, posts },
    { cells: bottom, posts: [] },
  ]);
  const terminals = postsOfPorts.map((own): Terminal => ({
    weights: own.map((post) => [postUnknown(unknowns[0], post), CURRENT_WEIGHT]),
    terminated: true,
  }));
  return { unknowns, terminals };
}
