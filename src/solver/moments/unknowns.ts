import { sides } from "../../geometry/shapes.ts";
import type { Point } from "../../geometry/shapes.ts";
import { minus } from "../../geometry/vectors.ts";
import { sparse } from "../../numeric/sparse.ts";
import type { Sparse, SparseRow } from "../../numeric/sparse.ts";
import type { Site, Source } from "../green/kernels.ts";
import type { Cell } from "../mesh/cell.ts";
import { linksBetween } from "../mesh/links.ts";
import type { Link } from "../mesh/links.ts";
import { Patch } from "./patch.ts";

/** One face's cells, and those of them into which a post from the other face brings current. */
export interface FaceMesh {
  readonly cells: readonly Cell[];
  readonly posts: readonly number[];
}

/** The patches of a site, and the maps from the unknowns to what each holds: one for charge, x and y for current. */
export interface Sources extends Readonly<Record<Source, readonly Sparse[]>> {
  readonly patches: readonly Patch[];
}

/** A face's unknowns are its links and then its posts, numbered from `start`. */
export interface FaceUnknowns extends FaceMesh, Sources {
  readonly start: number;
  readonly count: number;
  readonly links: readonly Link[];
  /** For each side of each cell, the current across it that the cell's mean current does not account for. */
  readonly unevenness: Sparse;
}

export interface Unknowns extends Readonly<Record<Site, Sources>> {
  readonly count: number;
  readonly 0: FaceUnknowns;
  readonly 1: FaceUnknowns;
  /** The face whose unknowns the posts are among. */
  readonly postFace: 0 | 1;
}

interface Outflow {
  readonly unknown: number;
  readonly sign: number;
  readonly side: number;
  /** From the cell's centroid to where the current leaves. */
  readonly arm: Point;
}

/** Whatever its shape, a cell of uniform charge has the current moment Σ outflow · arm (the divergence theorem). */
function faceUnknowns(mesh: FaceMesh, start: number): FaceUnknowns {
  const patches = mesh.cells.map(({ corners }) => new Patch(corners));
  const links = linksBetween(mesh.cells);
  const outflows = patches.map((): Outflow[] => []);
  links.forEach((link, index) => {
    link.cells.forEach((cell, end) => {
      const arm = minus(link.middle, [patches[cell].x, patches[cell].y]);
      outflows[cell].push({ unknown: start + index, sign: 1 - 2 * end, side: link.sides[end], arm });
    });
  });
  const charges = outflows.map((flows): SparseRow => flows.map(({ unknown, sign }) => [unknown, sign]));
  mesh.posts.forEach((cell, index) => (charges[cell] = [...charges[cell], [start + links.length + index, -1]]));

  const moment = (axis: 0 | 1): Sparse =>
    sparse(outflows.map((flows) => flows.map(({ unknown, sign, arm }) => [unknown, sign * arm[axis]])));
  const unevenness = patches.flatMap(({ corners, area }, cell) =>
    sides(corners).map(([from, to], index): SparseRow => {
      const [normalX, normalY] = [(to[1] - from[1]) / area, (from[0] - to[0]) / area];
      return outflows[cell].map(({ unknown, sign, side, arm }) => [
        unknown,
        sign * (Number(side === index) - arm[0] * normalX - arm[1] * normalY),
      ]);
    }),
  );
  return {
    ...mesh,
    start,
    count: links.length + mesh.posts.length,
    links,
    patches,
    charge: [sparse(charges)],
    current: [moment(0), moment(1)],
    unevenness: sparse(unevenness),
  };
}

export const postUnknown = (face: FaceUnknowns, post: number): number => face.start + face.links.length + post;

export function numberUnknowns([topMesh, bottomMesh]: readonly [FaceMesh, FaceMesh]): Unknowns {
  const top = faceUnknowns(topMesh, 0);
  const bottom = faceUnknowns(bottomMesh, top.count);
  const postFace = bottom.posts.length > 0 ? 1 : 0;
  const face = [top, bottom][postFace];
  const posts = {
    patches: face.posts.map((cell) => face.patches[cell]),
    charge: [sparse(face.posts.map((_, post) => [[postUnknown(face, post), 1]]))],
    current: [],
  };
  return { count: top.count + bottom.count, 0: top, 1: bottom, posts, postFace };
}
