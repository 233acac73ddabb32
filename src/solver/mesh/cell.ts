import { signedArea } from "../../geometry/shapes.ts";
import type { Box, Point } from "../../geometry/shapes.ts";
import { between, cross, minus, plus, times } from "../../geometry/vectors.ts";

/** Convex and counter-clockwise. A triangle repeats a corner. The first side runs along u, the second along v. */
export type Quad = readonly [Point, Point, Point, Point];

/** A patch of uniform charge and current. */
export interface MeshCell {
  readonly corners: Quad;
  /** The cell's width if it lies along a copper edge, where the current peaks; else 0. */
  readonly rim: number;
  /** How much further than its charge its current reaches past that edge, in thick copper. */
  readonly swell: number;
}

/** A cell before the copper's thickness is known. */
export type BareCell = Omit<MeshCell, "swell">;

export const quadOf = ([x0, y0, x1, y1]: Box): Quad => [
  [x0, y0],
  [x1, y0],
  [x1, y1],
  [x0, y1],
];

export const pointIn = ([a, b, c, d]: Quad, u: number, v: number): Point =>
  between(between(a, b, u), between(d, c, u), v);

export const partOf = (quad: Quad, u0: number, u1: number, v0: number, v1: number): Quad => [
  pointIn(quad, u0, v0),
  pointIn(quad, u1, v0),
  pointIn(quad, u1, v1),
  pointIn(quad, u0, v1),
];

export function centroidOf(quad: Quad): Point {
  const [a, b, c, d] = quad;
  const share = cross(minus(b, a), minus(c, a)) / (2 * signedArea(quad));
  return times(plus(plus(a, c), between(d, b, share)), 1 / 3);
}
