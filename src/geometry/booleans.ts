import { Clipper, ClipType, EndType, FillRule, JoinType, PolyTree64 } from "clipper2-ts";
import type { Path64, PolyPath64 } from "clipper2-ts";
import { contours, signedArea } from "./shapes.ts";
import type { Polygon, Region, Shape } from "./shapes.ts";

/** Clipper works on integers: nanometres. */
const PER_MM = 1e6;

const toPath = (polygon: Polygon): Path64 =>
  polygon.map(([x, y]) => ({ x: Math.round(x * PER_MM), y: Math.round(y * PER_MM) }));

const toPaths = (region: Region): Path64[] => contours(region).map(toPath);

function toPolygon(node: PolyPath64): Polygon {
  return Clipper.trimCollinear(node.polygon ?? [], false).map(({ x, y }) => [x / PER_MM + 0, y / PER_MM + 0]);
}

const children = (node: PolyPath64): PolyPath64[] => Array.from({ length: node.count }, (_, i) => node.child(i));

function shapesInside(node: PolyPath64): Shape[] {
  return children(node).flatMap((outer) => {
    const holes = children(outer);
    return [{ outer: toPolygon(outer), holes: holes.map(toPolygon) }, ...holes.flatMap(shapesInside)];
  });
}

function clip(operation: ClipType, subject: Path64[], tool: Path64[]): Region {
  const tree = new PolyTree64();
  Clipper.booleanOpWithPolyTree(operation, subject, tool, tree, FillRule.NonZero);
  return shapesInside(tree);
}

/** All that the polygons cover, whichever way each one winds. */
export function fill(polygons: readonly Polygon[]): Region {
  const counterClockwise = polygons.map((polygon) => (signedArea(polygon) < 0 ? polygon.toReversed() : polygon));
  return clip(ClipType.Union, counterClockwise.map(toPath), []);
}

export const unite = (a: Region, b: Region): Region => clip(ClipType.Union, toPaths(a), toPaths(b));
export const subtract = (a: Region, b: Region): Region => clip(ClipType.Difference, toPaths(a), toPaths(b));
export const intersect = (a: Region, b: Region): Region => clip(ClipType.Intersection, toPaths(a), toPaths(b));
export const xor = (a: Region, b: Region): Region => clip(ClipType.Xor, toPaths(a), toPaths(b));

/** Moves every edge outwards by `distance`, or inwards if it is negative. */
export function offset(region: Region, distance: number, corners: "sharp" | "round" = "sharp"): Region {
  const join = corners === "sharp" ? JoinType.Miter : JoinType.Round;
  return clip(ClipType.Union, Clipper.inflatePaths(toPaths(region), distance * PER_MM, join, EndType.Polygon), []);
}
