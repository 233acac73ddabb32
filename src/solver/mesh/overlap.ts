import { sides, signedArea } from "../../geometry/shapes.ts";
import type { Point, Polygon } from "../../geometry/shapes.ts";
import { between, cross, minus, plus, times } from "../../geometry/vectors.ts";
import type { MeshCell, Quad } from "./cell.ts";

/** The part of a cell that a footprint covers. */
export interface Overlap {
  readonly cell: number;
  readonly area: number;
  readonly centroid: Point;
}

/** Sutherland–Hodgman. */
function clipped(polygon: Polygon, window: Quad): Polygon {
  return sides(window).reduce((left, [from, to]) => {
    const depthOf = (point: Point): number => cross(minus(to, from), minus(point, from));
    return sides(left).flatMap(([start, end]) => {
      const [a, b] = [depthOf(start), depthOf(end)];
      return [...(a >= 0 ? [start] : []), ...(a * b < 0 ? [between(start, end, a / (a - b))] : [])];
    });
  }, polygon);
}

export function overlapsOf(footprint: Quad, cells: readonly MeshCell[]): Overlap[] {
  const [xs, ys] = [footprint.map(([x]) => x), footprint.map(([, y]) => y)];
  const [x0, x1, y0, y1] = [Math.min(...xs), Math.max(...xs), Math.min(...ys), Math.max(...ys)];
  const isApart = (corners: Quad): boolean =>
    corners.every(([x]) => x <= x0) ||
    corners.every(([x]) => x >= x1) ||
    corners.every(([, y]) => y <= y0) ||
    corners.every(([, y]) => y >= y1);
  return cells.flatMap(({ corners }, cell) => {
    if (isApart(corners)) return [];
    const common = clipped(corners, footprint);
    const area = signedArea(common);
    if (area < 1e-6 * signedArea(corners)) return [];
    const [apex] = common;
    const centroid = sides(common).reduce<Point>(
      (total, [a, b]) => plus(total, times(plus(apex, plus(a, b)), signedArea([apex, a, b]) / (3 * area))),
      [0, 0],
    );
    return [{ cell, area, centroid }];
  });
}
