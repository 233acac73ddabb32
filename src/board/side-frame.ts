import { OUTWARD } from "../geometry/layout.ts";
import type { Port, Side } from "../geometry/layout.ts";
import { boundingBox } from "../geometry/shapes.ts";
import type { Box, Point } from "../geometry/shapes.ts";
import { dot, leftOf, minus, plus, times } from "../geometry/vectors.ts";
import type { Range } from "../numeric/ranges.ts";

/** Coordinates that are the same on every side of a box: `depth` inwards from it, and `across` from a port's feed. */
export interface SideFrame {
  readonly point: (depth: number, across: number) => Point;
  readonly box: (depth: Range, across: Range) => Box;
  readonly depthOf: (point: Point) => number;
  readonly acrossOf: (point: Point) => number;
}

/** Where each side stands in a `Box`. */
export const SIDE_INDEX: Readonly<Record<Side, number>> = { west: 0, south: 1, east: 2, north: 3 };

export function sideFrame(box: Box, { at, side }: Pick<Port, "at" | "side">): SideFrame {
  const edge = box[SIDE_INDEX[side]];
  const origin: Point = side === "west" || side === "east" ? [edge, at[1]] : [at[0], edge];
  const inward = times(OUTWARD[side], -1);
  const point = (depth: number, across: number): Point =>
    plus(origin, plus(times(inward, depth), times(leftOf(inward), across)));
  return {
    point,
    box: (depth, across) => boundingBox([point(depth[0], across[0]), point(depth[1], across[1])]),
    depthOf: (place) => dot(minus(place, origin), inward),
    acrossOf: (place) => dot(minus(place, origin), leftOf(inward)),
  };
}

export const centered = (width: number): Range => [-width / 2, width / 2];
