import type { Point, Polygon } from "../../geometry/shapes.ts";
import {
  between,
  cross,
  distance,
  dot,
  leftOf,
  minus,
  nearestOnSegment,
  plus,
  times,
  turn,
  unit,
} from "../../geometry/vectors.ts";

/** Lengths below this, in mm, are rounding. */
export const TINY = 1e-7;

/** Edges that are nearer touch: above the nanometre grid of the drawing, and far below any cell. */
export const TOUCH = 3e-6;

/** A turn below this, in radians, is part of a curve; a larger one is a corner. */
export const CURVE_TURN = 0.7;

export type Segment = readonly [from: Point, to: Point];

/** One side of a contour, with the meshed area on its left. */
export interface ContourEdge {
  readonly from: Point;
  readonly to: Point;
  /** Whether the current runs on across it, into a feed. */
  readonly open: boolean;
}

export const directionOf = ({ from, to }: Pick<ContourEdge, "from" | "to">): Point => unit(minus(to, from));

export const lengthOf = ({ from, to }: ContourEdge): number => distance(from, to);

/** The item before `index` in a closed loop. */
export const before = <Item>(loop: readonly Item[], index: number): Item =>
  loop[(index + loop.length - 1) % loop.length];

/** The item after `index` in a closed loop. */
export const after = <Item>(loop: readonly Item[], index: number): Item => loop[(index + 1) % loop.length];

/** The turn at the start of each edge: positive where the area is convex. */
export const turnsOf = (contour: readonly ContourEdge[]): number[] =>
  contour.map((edge, index) => turn(directionOf(before(contour, index)), directionOf(edge)));

const liesOn = (point: Point, [from, to]: Segment): boolean =>
  distance(point, nearestOnSegment(point, from, to)) < TOUCH;

/** The sides of a polygon, divided where an opening starts or ends. */
export function edgesOf(polygon: Polygon, openings: readonly Segment[]): ContourEdge[] {
  const points = polygon.flatMap((from, index) => {
    const to = after(polygon, index);
    const inside = openings
      .flat()
      .filter((end) => liesOn(end, [from, to]) && !liesOn(end, [from, from]) && !liesOn(end, [to, to]));
    return [from, ...inside.toSorted((a, b) => distance(from, a) - distance(from, b))];
  });
  return points.map((from, index) => {
    const to = after(points, index);
    return { from, to, open: openings.some((opening) => liesOn(between(from, to, 0.5), opening)) };
  });
}

/** The distance to the nearest edge that faces this one, across the area or across the gap beside it. */
export function clearanceOf(edge: ContourEdge, all: readonly ContourEdge[]): number {
  const along = directionOf(edge);
  const length = lengthOf(edge);
  let nearest = Infinity;
  for (const other of all) {
    const start = dot(minus(other.to, edge.from), along);
    const end = dot(minus(other.from, edge.from), along);
    const [first, last] = [Math.max(0, start), Math.min(length, end)];
    if (last - first < TINY || other.open || end - start < 0.5 * lengthOf(other)) continue;
    const opposite = between(other.to, other.from, ((first + last) / 2 - start) / (end - start));
    nearest = Math.min(nearest, Math.abs(cross(along, minus(opposite, edge.from))));
  }
  return nearest;
}

/** Moves each edge outwards by its own small distance. Open edges stay on their lines. */
export function moveEdges<Moved extends ContourEdge>(contour: readonly Moved[], distances: readonly number[]): Moved[] {
  const corners = contour.map((edge, index) => {
    const previous = before(contour, index);
    const [a, b] = [times(leftOf(directionOf(previous)), -1), times(leftOf(directionOf(edge)), -1)];
    const [byA, byB] = [previous.open ? 0 : before(distances, index), edge.open ? 0 : distances[index]];
    const sine = cross(a, b);
    // Nearly parallel edges that move unequally would meet far away, and the tip of a needle would fly off.
    if (Math.abs(sine) > 0.5)
      return plus(edge.from, [(byA * b[1] - byB * a[1]) / sine, (byB * a[0] - byA * b[0]) / sine]);
    if (previous.open || edge.open || dot(a, b) < 0) return edge.from;
    return plus(edge.from, times(plus(a, b), (byA + byB) / 2 / (1 + dot(a, b))));
  });
  return contour.map((edge, index) => ({ ...edge, from: corners[index], to: after(corners, index) }));
}
