// A ground carries the image of the charge and the current above it. Whatever part of that image its cells cannot hold
// stores energy as if there were no ground, so copper that overlaps is meshed once, for both faces.
import { intersect, subtract } from "../../geometry/booleans.ts";
import { contours, sides, signedArea } from "../../geometry/shapes.ts";
import type { Point, Polygon, Region, Shape } from "../../geometry/shapes.ts";
import { between, distance, dot, nearestOnSegment } from "../../geometry/vectors.ts";
import { largest, smallest } from "../../numeric/ranges.ts";
import { directionOf, TINY, TOUCH } from "./contour.ts";
import type { Segment } from "./contour.ts";
import { partition, UnmeshableError } from "./partition.ts";
import type { Contours, Piece, RimmedEdge } from "./partition.ts";
import { trapezoidsOf } from "./trapezoids.ts";

/** The copper of two faces, cut along each other's edges. */
export interface Overlay {
  readonly shared: readonly Piece[];
  /** For each face, what the other does not cover. */
  readonly alone: readonly (readonly Piece[])[];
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

/** The narrowest rim of the edges that a side runs along with their copper on its left, or Infinity. */
function rimAlong([from, to]: Segment, edges: readonly RimmedEdge[]): number {
  const direction = directionOf({ from, to });
  const runsAlong = (edge: RimmedEdge): boolean =>
    (isNear(between(from, to, 0.5), [edge.from, edge.to]) || isNear(between(edge.from, edge.to, 0.5), [from, to])) &&
    dot(direction, directionOf(edge)) > PARALLEL;
  return edges.reduce((rim, edge) => (edge.rim < rim && runsAlong(edge) ? edge.rim : rim), Infinity);
}

/** The rim of a cell with these sides, among the edges of its own face; 0 if it lies along none. */
export function narrowestRim(outline: readonly Segment[], edges: readonly RimmedEdge[]): number {
  const rim = smallest(outline.map((side) => (distance(...side) > TINY ? rimAlong(side, edges) : Infinity)));
  return rim < Infinity ? rim : 0;
}

/** Two outlines that cross at a small angle leave needles and pinches between them, which `partition` may refuse. */
function piecesOf(shape: Shape, rimFor: (side: Segment) => number): Piece[] {
  const outline = contours([shape]).map((polygon) =>
    sides(polygon).map(([from, to]) => ({ from, to, open: false, rim: rimFor([from, to]) })),
  );
  try {
    return partition(outline);
  } catch (error) {
    if (!(error instanceof UnmeshableError)) throw error;
    const edges = outline.flat();
    return trapezoidsOf(contours([shape])).map((polygon) =>
      sides(polygon).map((side) => ({ at: side[0], rim: narrowestRim([side], edges) })),
    );
  }
}

/** A piece no broader than a rim is that rim already, and a hairline is nothing. */
function slimmed(piece: Piece): Piece[] {
  const polygon = piece.map(({ at }) => at);
  const breadth = signedArea(polygon) / largest(sides(polygon).map((side) => distance(...side)));
  return breadth < TOUCH ? [] : [piece.map(({ at, rim }) => ({ at, rim: rim < breadth ? rim : 0 }))];
}

/** Nothing if the faces do not overlap. Copper that runs on past the other face's edge has the rim `fringe` there. */
export function overlayOf(outlines: readonly (readonly Contours[])[], fringe: number): Overlay | undefined {
  if (outlines.some(({ length }) => length === 0)) return undefined;
  const bottom = regionOf(
    outlines[1],
    outlines[0].flat(2).map(({ from }) => from),
  );
  const top = regionOf(outlines[0], contours(bottom).flat());
  const shared = intersect(top, bottom);
  if (shared.length === 0) return undefined;

  const [upper, lower] = outlines.map((shapes) => shapes.flat(2));
  const cut = (region: Region, edges: readonly RimmedEdge[]): Piece[] =>
    region.flatMap((shape) => piecesOf(shape, (side) => Math.min(rimAlong(side, edges), fringe))).flatMap(slimmed);
  return {
    shared: cut(shared, [...upper, ...lower]),
    alone: [cut(subtract(top, bottom), upper), cut(subtract(bottom, top), lower)],
  };
}
