import { sides } from "../../geometry/shapes.ts";
import type { Point, Polygon } from "../../geometry/shapes.ts";
import { distance } from "../../geometry/vectors.ts";
import { lerp } from "../../numeric/ranges.ts";
import { after, TINY } from "./contour.ts";
import type { Segment } from "./contour.ts";

const pointAt = ([[x0, y0], [x1, y1]]: Segment, x: number): Point => [x, lerp(y0, y1, (x - x0) / (x1 - x0))];

/**
 * Cuts a shape north and south from its corners into trapezoids and triangles, counter-clockwise. They suit the current
 * less than the pieces of `partition`, but any shape has them, whatever its needles and pinches.
 */
export function trapezoidsOf(contours: readonly Polygon[]): Polygon[] {
  const edges = contours.flatMap(sides);
  const xs = [...new Set(edges.map(([[x]]) => x))].sort((a, b) => a - b);
  const spans = new Map<string, { below: Segment; above: Segment; west: number; east: number }>();
  const done: Polygon[] = [];
  const close = (key: string): void => {
    const span = spans.get(key);
    if (!span) return;
    const { below, above, west, east } = span;
    const corners = [pointAt(below, west), pointAt(below, east), pointAt(above, east), pointAt(above, west)];
    done.push(corners.filter((corner, index) => distance(corner, after(corners, index)) > TINY));
    spans.delete(key);
  };
  xs.slice(1).forEach((east, index) => {
    const west = xs[index];
    const middle = (west + east) / 2;
    const met = edges
      .map((edge, number) => ({ edge, number }))
      .filter(({ edge: [[from], [to]] }) => from < middle !== to < middle)
      .sort((a, b) => pointAt(a.edge, middle)[1] - pointAt(b.edge, middle)[1]);
    for (let lower = 0; lower < met.length; lower += 2) {
      const key = [met[lower].number, met[lower + 1].number].join();
      if (spans.get(key)?.east !== west) close(key);
      spans.set(key, { below: met[lower].edge, above: met[lower + 1].edge, west: spans.get(key)?.west ?? west, east });
    }
  });
  [...spans.keys()].forEach(close);
  return done.filter(({ length }) => length >= 3);
}
