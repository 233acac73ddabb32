import { CHORD_ERROR, contours, sides } from "../geometry/shapes.ts";
import type { Point, Polygon, Region } from "../geometry/shapes.ts";
import { between, distance, leftOf, minus, plus, times, turn, unit } from "../geometry/vectors.ts";
import { HAIR } from "./feeds.ts";

/** One side of a copper polygon, with the copper on its left. */
export interface Edge {
  readonly from: Point;
  readonly to: Point;
  /** Unit directions of the edge before, of this one and of the next. */
  readonly before: Point;
  readonly along: Point;
  readonly after: Point;
  /** Which outline or hole it belongs to. */
  readonly contour: number;
  /** The circle of which it is a chord, if any. */
  readonly circle?: Circle;
}

interface Circle {
  readonly center: Point;
  readonly radius: number;
}

/** What `arc` allows itself, with room for rounding. */
export const CHORD_SLACK = CHORD_ERROR + HAIR / 10;
const LARGEST_ARC_STEP = Math.PI / 12 + 1e-3;

/** The circle through a vertex that joins two equal chords at a slight angle. */
function circleAt(previous: Point, vertex: Point, next: Point): Circle | undefined {
  const [incoming, outgoing] = [minus(vertex, previous), minus(next, vertex)];
  const [angle, chord] = [turn(incoming, outgoing), distance(vertex, next)];
  if (angle === 0 || Math.abs(angle) > LARGEST_ARC_STEP) return undefined;
  if (Math.abs(distance(previous, vertex) - chord) > HAIR) return undefined;
  const radius = chord / (2 * Math.sin(angle / 2));
  const inward = leftOf(unit(plus(incoming, outgoing)));
  return { center: plus(vertex, times(inward, radius)), radius: Math.abs(radius) };
}

function edgesOfContour(polygon: Polygon, contour: number): Edge[] {
  const points = sides(polygon).flatMap(([from, to]) => (distance(from, to) > HAIR / 10 ? [from] : []));
  const cyclic = <Item>(items: readonly Item[], index: number): Item => items[(index + items.length) % items.length];
  const directions = sides(points).map(([from, to]) => unit(minus(to, from)));
  const circles = points.map((point, index) => circleAt(cyclic(points, index - 1), point, cyclic(points, index + 1)));
  return sides(points).map(([from, to], index) => {
    const follows = ({ center, radius }: Circle): boolean =>
      [from, to, between(from, to, 0.5)].every((point) => Math.abs(distance(point, center) - radius) <= CHORD_SLACK);
    // A chord that was cut short, at a ring's split, takes the circle of its neighbours.
    const circle = [0, 1, -1, 2].map((step) => cyclic(circles, index + step)).find((near) => near && follows(near));
    const [before, along, after] = [-1, 0, 1].map((step) => cyclic(directions, index + step));
    return { from, to, before, along, after, contour, circle };
  });
}

export const edgesOf = (copper: Region): Edge[] => contours(copper).flatMap(edgesOfContour);

/**
 * Where a point of an edge lies on the curve that was meant. The chords of a round ring stray by more than 1 % of a
 * usual rule, so sizes are measured between the circles.
 */
export function onCurve({ circle }: Edge, point: Point): Point {
  return circle ? plus(circle.center, times(unit(minus(point, circle.center)), circle.radius)) : point;
}
