import { boundingBox, growBox } from "../geometry/shapes.ts";
import type { Box, Point } from "../geometry/shapes.ts";
import { between, cross, distance, dot, minus, nearestOnSegment, plus, times, unit } from "../geometry/vectors.ts";
import { indices } from "../numeric/ranges.ts";
import { onCurve } from "./boundary.ts";
import type { Edge } from "./boundary.ts";
import { HAIR } from "./feeds.ts";

/** A place where two stretches of a layer's boundary face each other and come closest. */
export interface Neck {
  /** What lies between them; a `contact` has no size. */
  readonly across: "copper" | "space" | "contact";
  readonly at: Point;
  readonly size: number;
  /** The same for all necks between the same two contours. */
  readonly contours: string;
}

/** A point of the boundary, and the directions in which the boundary arrives and leaves. */
interface Site {
  readonly edge: Edge;
  readonly at: Point;
  readonly arriving: Point;
  readonly leaving: Point;
}

/** The sine of the angle within which edges count as parallel. */
const PARALLEL = 2e-3;

function siteOn(edge: Edge, at: Point): Site {
  const arriving = distance(at, edge.from) < 1e-9 ? edge.before : edge.along;
  const leaving = distance(at, edge.to) < 1e-9 ? edge.after : edge.along;
  return { edge, at, arriving, leaving };
}

/** Whether a step along the boundary, either way, leads no nearer. This is what tells a neck from a corner. */
const isClosest = ({ arriving, leaving }: Site, towards: Point): boolean =>
  dot(leaving, towards) <= PARALLEL && dot(arriving, towards) >= -PARALLEL;

const facesCopper = ({ arriving, leaving }: Site, towards: Point): boolean =>
  cross(plus(arriving, leaving), towards) > 0;

function neckBetween(near: Site, far: Site): Neck | undefined {
  const [own, other] = [near.edge.contour, far.edge.contour];
  const contours = own < other ? `${own},${other}` : `${other},${own}`;
  const at = between(near.at, far.at, 0.5);
  if (distance(near.at, far.at) < HAIR / 20) return { across: "contact", at, size: 0, contours };
  const [forth, back] = [1, -1].map((sign) => times(unit(minus(far.at, near.at)), sign));
  if (!isClosest(near, forth) || !isClosest(far, back)) return undefined;
  if (facesCopper(near, forth) !== facesCopper(far, back)) return undefined;
  const size = distance(onCurve(near.edge, near.at), onCurve(far.edge, far.at));
  return { across: facesCopper(near, forth) ? "copper" : "space", at, size, contours };
}

/** A look-up of the edges that may lie within `reach` of a point, by a grid of squares. */
export function edgesNear(edges: readonly Edge[], reach: number): (point: Point) => readonly Edge[] {
  const cell = (coordinate: number): number => Math.floor(coordinate / Math.max(0.5, 2 * reach));
  const span = (from: number, to: number): number[] => indices(cell(to) - cell(from) + 1).map((i) => cell(from) + i);
  const keysOf = ([x0, y0, x1, y1]: Box): string[] => span(x0, x1).flatMap((x) => span(y0, y1).map((y) => `${x} ${y}`));
  const grid = new Map<string, Edge[]>();
  for (const edge of edges) {
    for (const key of keysOf(growBox(boundingBox([edge.from, edge.to]), reach))) {
      if (!grid.get(key)?.push(edge)) grid.set(key, [edge]);
    }
  }
  return ([x, y]) => grid.get(`${cell(x)} ${cell(y)}`) ?? [];
}

/**
 * Whether an edge reaches into the narrow wedge beside a site, where alone `isClosest` can hold. On a finely drawn
 * curve this spares nearly all of a site's own neighbours.
 */
function isAbreast({ at, arriving, leaving }: Site, { from, to }: Edge, reach: number): boolean {
  const slack = PARALLEL * reach + HAIR;
  const ahead = (point: Point, way: Point): number => (point[0] - at[0]) * way[0] + (point[1] - at[1]) * way[1];
  return (
    Math.min(ahead(from, leaving), ahead(to, leaving)) <= slack &&
    Math.max(ahead(from, arriving), ahead(to, arriving)) >= -slack
  );
}

/** Every neck up to `reach` in size. One lies at a vertex, or else between parallel edges, whose middles find it. */
export function necksOf(edges: readonly Edge[], reach: number): Neck[] {
  const candidates = edgesNear(edges, reach);
  const sites = edges.flatMap((edge) => [siteOn(edge, edge.from), siteOn(edge, between(edge.from, edge.to, 0.5))]);
  return sites.flatMap((site) =>
    candidates(site.at)
      .filter((edge) => isAbreast(site, edge, reach))
      .flatMap((edge) => {
        // By identity: another vertex at the same place is a contact.
        if (edge === site.edge || edge.to === site.at) return [];
        const nearest = nearestOnSegment(site.at, edge.from, edge.to);
        return distance(site.at, nearest) > reach ? [] : (neckBetween(site, siteOn(edge, nearest)) ?? []);
      }),
  );
}
