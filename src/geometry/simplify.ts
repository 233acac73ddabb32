import type { Polygon, Region } from "./shapes.ts";
import { distance, nearestOnSegment } from "./vectors.ts";

/** A contour of no more vertices costs little, and is left as it is. */
const FEW_VERTICES = 400;

/** By Douglas and Peucker's method. */
function simplifiedPolygon(polygon: Polygon, tolerance: number): Polygon {
  const count = polygon.length;
  if (count <= FEW_VERTICES) return polygon;
  const corners = [0, 1, 2, 3].map((quarter) => Math.round((quarter * count) / 4));
  const kept = new Set(corners);
  const spans = corners.map((from, index) => [from, corners.at(index + 1) ?? count]);
  for (const [from, to] of spans) {
    let [farthest, most] = [from, tolerance];
    for (let index = from + 1; index < to; index++) {
      const off = distance(polygon[index], nearestOnSegment(polygon[index], polygon[from], polygon[to % count]));
      if (off > most) [farthest, most] = [index, off];
    }
    if (farthest === from) continue;
    kept.add(farthest);
    spans.push([from, farthest], [farthest, to]);
  }
  return polygon.filter((_, index) => kept.has(index));
}

/**
 * Without the vertices that move an edge by less than `tolerance`. To offset a curve takes a time that goes with the
 * square of how finely it is drawn.
 */
export const simplified = (region: Region, tolerance: number): Region =>
  region.map(({ outer, holes }) => ({
    outer: simplifiedPolygon(outer, tolerance),
    holes: holes.map((hole) => simplifiedPolygon(hole, tolerance)),
  }));
