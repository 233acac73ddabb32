import { sides } from "./shapes.ts";
import type { Point, Polygon } from "./shapes.ts";
import { between, cross, distance, minus } from "./vectors.ts";

/** A point nearer to a line than this, in mm, lies on it. */
const TOUCHING = 1e-7;

/** How far `point` lies to the left of the line through `from` and `to`. */
const leftBy = (point: Point, from: Point, to: Point): number =>
  cross(minus(to, from), minus(point, from)) / (distance(from, to) || 1);

const straddle = (a: number, b: number): boolean => Math.min(a, b) < -TOUCHING && Math.max(a, b) > TOUCHING;

/** A place where two sides of a polygon pass through each other. Sides that only touch, as in a keyhole, do not. */
export function selfCrossing(polygon: Polygon): Point | undefined {
  const fromWest = sides(polygon)
    .map(([a, b]) => (a[0] <= b[0] ? [a, b] : [b, a]))
    .sort(([a], [b]) => a[0] - b[0]);
  for (const [index, [a, b]] of fromWest.entries()) {
    for (let other = index + 1; other < fromWest.length && fromWest[other][0][0] <= b[0]; other++) {
      const [c, d] = fromWest[other];
      const [start, end] = [leftBy(c, a, b), leftBy(d, a, b)];
      if (straddle(start, end) && straddle(leftBy(a, c, d), leftBy(b, c, d))) {
        return between(c, d, start / (start - end));
      }
    }
  }
  return undefined;
}
