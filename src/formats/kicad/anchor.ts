import { contains, contours, sides } from "../../geometry/shapes.ts";
import type { Point, Shape } from "../../geometry/shapes.ts";
import { between, distance, leftOf, minus, nearestOnSegment, plus, times, unit } from "../../geometry/vectors.ts";
import { smallest } from "../../numeric/ranges.ts";

/** How far inside an edge to try, in mm. */
const DEPTHS = [0.2, 0.04, 0.004, 0.0002];

/** A disc within a shape. A pad there adds no copper. */
export function anchorIn(shape: Shape): { readonly at: Point; readonly diameter: number } {
  const edges = contours([shape]).flatMap(sides);
  for (const depth of DEPTHS) {
    for (const [from, to] of edges) {
      const at = plus(between(from, to, 0.5), times(leftOf(unit(minus(to, from))), depth));
      if (!contains([shape], at)) continue;
      const room = smallest(edges.map((edge) => distance(at, nearestOnSegment(at, ...edge))));
      if (room > 0.9 * depth)
        return { at: [Math.round(at[0] * 1e6) / 1e6, Math.round(at[1] * 1e6) / 1e6], diameter: depth };
    }
  }
  return { at: shape.outer[0], diameter: DEPTHS[DEPTHS.length - 1] };
}
