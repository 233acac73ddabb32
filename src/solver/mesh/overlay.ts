// A ground carries the image of the charge and the current above it. Whatever part of that image its cells cannot hold
// stores energy as if there were no ground, so copper that overlaps is meshed once, for both faces.
import { intersect, subtract } from "../../geometry/booleans.ts";
import { sides } from "../../geometry/shapes.ts";
import type { Point, Polygon, Region } from "../../geometry/shapes.ts";
import { between, distance, dot, nearestOnSegment } from "../../geometry/vectors.ts";
import { smallest } from "../../numeric/ranges.ts";
import type { Quad } from "./cell.ts";
import { directionOf, TINY } from "./contour.ts";
import type { Segment } from "./contour.ts";
import type { Contours, RimmedEdge } from "./partition.ts";

/** The copper of two faces, cut along each other's edges. */
export interface Overlay {
  readonly shared: readonly Contours[];
  /** For each face, what the other does not cover. */
  readonly alone: readonly (readonly Contours[])[];
}

/** Edges of the two faces that are nearer, in mm, are one: below any rim, and above the slivers that have no mesh. */
const COINCIDENT = 3e-4;
/** The cosine from which two sides run the same way. */
const PARALLEL = 0.99;

const isNear = (point: Point, [from, to]: Segment): boolean =>
  distance(point, nearestOnSegment(point, from, to)) < COINCIDENT;

/** Bends a polygon through the points that it all but touches. Rounding would else leave hairlines between them. */
function snapped(polygon: Polygon, points: readonly Point[]): Polygon {
  const corners = polygon.map((corner) => points.find((point) => distance(point, corner) < COINCIDENT) ?? corner);
  return sides(corners).flatMap(([from, to]) => [
    from,
    ...points
      .filter((point) => isNear(point, [from, to]) && Math.min(distance(point, from), distance(point, to)) > TINY)
      .sort((a, b) => distance(from, a) - distance(from, b)),
  ]);
}

function regionOf(shapes: readonly Contours[], points: readonly Point[]): Region {
  return shapes.map((shape) => {
    const [outer, ...holes] = shape.map((contour) =>
      snapped(
        contour.map(({ from }) => from),
        points,
      ),
    );
    return { outer, holes };
  });
}

const cornersOf = (region: Region): Point[] => region.flatMap(({ outer, holes }) => [outer, ...holes].flat());

/** The narrowest rim of the edges that a side runs along with their copper on its left, or Infinity. */
function rimAlong([from, to]: Segment, edges: readonly RimmedEdge[]): number {
  const direction = directionOf({ from, to });
  const runsAlong = (edge: RimmedEdge): boolean =>
    (isNear(between(from, to, 0.5), [edge.from, edge.to]) || isNear(between(edge.from, edge.to, 0.5), [from, to])) &&
    dot(direction, directionOf(edge)) > PARALLEL;
  return edges.reduce((rim, edge) => (edge.rim < rim && runsAlong(edge) ? edge.rim : rim), Infinity);
}

/** A cell's rim on one face. The other face's edges give it none, as its current does not peak there. */
export function rimOf(corners: Quad, edges: readonly RimmedEdge[]): number {
  const rim = smallest(sides(corners).map((side) => (distance(...side) > TINY ? rimAlong(side, edges) : Infinity)));
  return rim < Infinity ? rim : 0;
}

/** Nothing if the faces do not overlap. Beyond the other face's edge, its image fades over a rim of width `fringe`. */
export function overlayOf(outlines: readonly (readonly Contours[])[], fringe: number): Overlay | undefined {
  if (outlines.some(({ length }) => length === 0)) return undefined;
  const bottom = regionOf(outlines[1], cornersOf(regionOf(outlines[0], [])));
  const top = regionOf(outlines[0], cornersOf(bottom));
  const shared = intersect(top, bottom);
  if (shared.length === 0) return undefined;

  const [upper, lower] = outlines.map((shapes) => shapes.flat(2));
  const rimmed = (region: Region, edges: readonly RimmedEdge[]): Contours[] =>
    region
      .map(({ outer, holes }) =>
        [outer, ...holes].map((polygon) =>
          sides(polygon).map(([from, to]) => ({
            from,
            to,
            open: false,
            rim: Math.min(rimAlong([from, to], edges), fringe),
          })),
        ),
      );
  return {
    shared: rimmed(shared, [...upper, ...lower]),
    alone: [rimmed(subtract(top, bottom), upper), rimmed(subtract(bottom, top), lower)],
  };
}
