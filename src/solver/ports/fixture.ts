import { dot, minus } from "../../geometry/vectors.ts";
import { clamp } from "../../numeric/ranges.ts";
import type { SparseRow } from "../../numeric/sparse.ts";
import { FREE_SPACE_IMPEDANCE, REFERENCE_IMPEDANCE } from "../../units/constants.ts";
import type { FaceKind } from "../green/slab.ts";
import { overlapsOf } from "../mesh/overlap.ts";
import type { Terminal } from "../moments/subspace.ts";
import { numberUnknowns } from "../moments/unknowns.ts";
import type { FaceUnknowns, Mesh, Unknowns } from "../moments/unknowns.ts";
import type { PortFeed, Passage } from "./feed.ts";

/**
 * With this weight on its current, a terminal's load of 1 is the reference impedance. On apertures all is dual: the
 * magnetic current is a voltage, the drive a current and the load an admittance.
 */
export const terminalWeight = (kind: FaceKind): number =>
  (REFERENCE_IMPEDANCE / FREE_SPACE_IMPEDANCE) ** (kind === "strips" ? 0.5 : -0.5);

export interface Fixture {
  readonly unknowns: Unknowns;
  /** One at the far end of each feed, then one for each passage. */
  readonly terminals: readonly Terminal[];
}

/**
 * The mean current along a passage, as the flow up a ramp from 0 before it to 1 behind it. An eddy then counts for
 * exactly nothing, which would else short the terminal at low frequency.
 */
function currentThrough(passage: Passage, { kind, start, cells, links, charge }: FaceUnknowns): SparseRow {
  const along = minus(passage[1], passage[0]);
  const inside = new Set(overlapsOf(passage, cells).map(({ cell }) => cell));
  const heightOf = (cell: number): number => {
    const fraction = dot(minus(charge.patches[cell].centroid, passage[0]), along) / dot(along, along);
    return inside.has(cell) ? clamp(fraction, 0, 1) : Number(fraction > 0.5);
  };
  return links.flatMap(({ cells: [from, to] }, link) =>
    inside.has(from) || inside.has(to)
      ? [[start + link, terminalWeight(kind) * (heightOf(to) - heightOf(from))] as const]
      : [],
  );
}

/** Joins placed feeds to a mesh, and gives each of them and of the other passages on top a terminal. */
export function withFeeds(
  { kinds, faces, posts }: Mesh,
  feeds: readonly PortFeed[],
  passages: readonly (Pick<Terminal, "load"> & { readonly passage: Passage })[],
): Fixture {
  const unknowns = numberUnknowns({
    kinds,
    faces: [[...faces[0], ...feeds.flatMap(({ cells }) => cells)], faces[1]],
    posts: [...feeds.flatMap((feed) => feed.posts), ...posts],
  });
  let nextPost = unknowns.posts.start;
  const sources = feeds.map(({ posts: own, passage }): SparseRow =>
    passage ? currentThrough(passage, unknowns[0]) : own.map(() => [nextPost++, terminalWeight("strips")]),
  );
  const others = passages.map(({ passage, load }) => ({ weights: currentThrough(passage, unknowns[0]), load }));
  const all = [...sources.map((weights) => ({ weights })), ...others];
  return { unknowns, terminals: all.map((terminal) => ({ ...terminal, terminated: true })) };
}
