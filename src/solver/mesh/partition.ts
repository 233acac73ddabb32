import { signedArea } from "../../geometry/shapes.ts";
import type { Point } from "../../geometry/shapes.ts";
import { cross, distance, dot, leftOf, minus, plus, times, turn, unit } from "../../geometry/vectors.ts";
import { smallest } from "../../numeric/ranges.ts";
import { after, before, CURVE_TURN, directionOf, lengthOf, TINY, turnsOf } from "./contour.ts";
import type { ContourEdge } from "./contour.ts";

/** `rim` is the width of the narrow cells along the edge, or 0 where it needs none. */
export interface RimmedEdge extends ContourEdge {
  readonly rim: number;
}

/** The outer contour of one connected shape, then its holes. */
export type Contours = readonly (readonly RimmedEdge[])[];

/** A convex triangle or quadrilateral, counter-clockwise, with the rim of the side that starts at each corner. */
export type Piece = readonly { readonly at: Point; readonly rim: number }[];

/** The outline near a place cannot be cut into cells. */
export class UnmeshableError extends Error {
  readonly at: Point;

  constructor(at: Point) {
    super(`No mesh fits near ${at.join(", ")}`);
    this.at = at;
  }
}

/** A corner of a face, and the side that leaves it. A cut joins two loops of these or divides one. */
class Corner {
  next: Corner = this;
  previous: Corner = this;
  readonly at: Point;
  rim: number;

  constructor(at: Point, rim: number) {
    this.at = at;
    this.rim = rim;
  }

  link(next: Corner): void {
    this.next = next;
    next.previous = this;
  }

  /** The angle from the side that leaves the corner to `direction`, counter-clockwise. */
  angleTo(direction: Point): number {
    const angle = turn(minus(this.next.at, this.at), direction);
    return angle > 0 ? angle : angle + 2 * Math.PI;
  }

  get angle(): number {
    return this.angleTo(minus(this.previous.at, this.at));
  }

  opensTowards(direction: Point, clearance: number): boolean {
    const angle = this.angleTo(direction);
    return angle > clearance && angle < this.angle - clearance;
  }
}

/** A wanted cut. It bends to a corner that lies within `reach` of its path and within `slope` of its direction. */
interface Ray {
  readonly from: Point;
  readonly direction: Point;
  readonly reach: number;
  readonly slope: number;
  readonly rims: readonly [left: number, right: number];
}

const STRAIGHT = 2e-7;
/** A cut that meets a side at a smaller angle, or nearer to a corner in mm, would leave a sliver. */
const [GRAZING, CROWDED] = [0.03, 1e-4];
/** The least angle, in radians, that a cut should leave beside it. */
const WEDGE = 0.25;

function firstHit(corners: readonly Corner[], from: Point, direction: Point): { side: Corner; length: number } {
  let hit = { side: corners[0], length: Infinity };
  for (const side of corners) {
    const start = cross(direction, minus(side.at, from));
    const end = cross(direction, minus(side.next.at, from));
    // Only a side that runs from the ray's right to its left faces it.
    if (start > TINY || end < -TINY || end - start < TINY) continue;
    const length = cross(minus(side.at, from), minus(side.next.at, side.at)) / (end - start);
    if (length > TINY && length < hit.length) hit = { side, length };
  }
  return hit;
}

function join(corners: Corner[], from: Corner, to: Corner, [left, right]: Ray["rims"]): void {
  const [fromCopy, toCopy] = [new Corner(from.at, from.rim), new Corner(to.at, to.rim)];
  fromCopy.link(from.next);
  toCopy.link(to.next);
  from.link(toCopy);
  to.link(fromCopy);
  [from.rim, to.rim] = [left, right];
  corners.push(fromCopy, toCopy);
}

/** False, with nothing changed, if the cut would leave a sliver. */
function cut(corners: Corner[], source: Corner, ray: Ray): boolean {
  const { side, length } = firstHit(corners, ray.from, ray.direction);
  if (length === Infinity) return false;
  const target = corners
    .filter(({ at }) => {
      const offset = minus(at, ray.from);
      const [along, aside] = [dot(ray.direction, offset), Math.abs(cross(ray.direction, offset))];
      return along > TINY && along < length + ray.reach + TINY && aside < Math.min(ray.reach, ray.slope * along) + TINY;
    })
    .sort((a, b) => distance(a.at, ray.from) - distance(b.at, ray.from))
    .find((corner) => {
      const direction = unit(minus(corner.at, ray.from));
      const visible = firstHit(corners, ray.from, direction).length > distance(corner.at, ray.from) - 10 * TINY;
      return visible && source.opensTowards(direction, GRAZING) && corner.opensTowards(times(direction, -1), GRAZING);
    });
  if (target) {
    join(corners, source, target, ray.rims);
    return true;
  }
  const landing = new Corner(plus(ray.from, times(ray.direction, length)), side.rim);
  const crowded = Math.min(distance(landing.at, side.at), distance(landing.at, side.next.at)) < CROWDED;
  if (crowded || Math.abs(cross(ray.direction, unit(minus(side.next.at, side.at)))) < GRAZING) return false;
  landing.link(side.next);
  side.link(landing);
  corners.push(landing);
  join(corners, source, landing, ray.rims);
  return true;
}

/**
 * An inner corner prolongs both its edges, rims and all, which leaves rectangles where the copper follows the axes.
 * A vertex of a curve cuts straight across, to its partner on the other side if it has one.
 */
function raysFrom(incoming: RimmedEdge, outgoing: RimmedEdge, bend: number): Ray[] {
  const [from, onward, back] = [outgoing.from, directionOf(incoming), times(directionOf(outgoing), -1)];
  if (bend > CURVE_TURN) return [];
  if (bend < -Math.PI / 3) {
    return [
      { from, direction: onward, reach: 2 * incoming.rim, slope: 0.2, rims: [incoming.rim, 0] },
      { from, direction: back, reach: 2 * outgoing.rim, slope: 0.2, rims: [0, outgoing.rim] },
    ];
  }
  const reach = 0.6 * Math.min(lengthOf(incoming), lengthOf(outgoing));
  return [{ from, direction: leftOf(unit(minus(onward, back))), reach, slope: 1, rims: [0, 0] }];
}

function loopOf(start: Corner): Corner[] {
  const loop = [start];
  for (let corner = start.next; corner !== start; corner = corner.next) loop.push(corner);
  return loop;
}

const isStraight = (corner: Corner): boolean => Math.abs(corner.angle - Math.PI) < STRAIGHT;

/** Divides a convex face along diagonals, each from the flattest corner, until no part has more than four corners. */
function piecesOf(face: Piece): Piece[] {
  if (face.length <= 4) return [face];
  const bends = face.map(({ at }, index) => turn(minus(at, before(face, index).at), minus(after(face, index).at, at)));
  const flattest = bends.indexOf(smallest(bends));
  const turned = [...face.slice(flattest), ...face.slice(0, flattest)];
  const lengths = turned.slice(2, -1).map(({ at }) => distance(at, turned[0].at));
  const end = 2 + lengths.indexOf(smallest(lengths));
  return [
    ...piecesOf([...turned.slice(0, end), { at: turned[end].at, rim: 0 }]),
    ...piecesOf([...turned.slice(end), { at: turned[0].at, rim: 0 }]),
  ];
}

function facesOf(corners: readonly Corner[]): Piece[] {
  const seen = new Set<Corner>();
  return corners.flatMap((start) => {
    if (seen.has(start) || isStraight(start)) return [];
    const face: { at: Point; rim: number }[] = [];
    for (const corner of loopOf(start)) {
      seen.add(corner);
      const side = face.at(-1);
      if (!side || !isStraight(corner)) face.push({ at: corner.at, rim: corner.rim });
      else if (corner.rim > 0) side.rim = Math.min(side.rim || Infinity, corner.rim);
    }
    return face.length < 3 ? [] : [face];
  });
}

/** Cuts one connected shape into convex pieces. A corner of one piece may lie on a side of the next. */
export function partition(contours: Contours): Piece[] {
  const corners = contours.flatMap((contour) => {
    const loop = contour.map((edge) => new Corner(edge.from, edge.rim));
    loop.forEach((corner, index) => corner.link(after(loop, index)));
    return loop;
  });
  const rays = contours
    .flatMap((contour) =>
      turnsOf(contour).flatMap((bend, index) =>
        raysFrom(before(contour, index), contour[index], bend).map((ray) => {
          // Rounded, so that equal cuts keep their order when a dimension moves.
          const length = Math.round(firstHit(corners, ray.from, ray.direction).length * 1e4);
          return { ray, convex: Number(bend >= 0), length };
        }),
      ),
    )
    .sort((a, b) => a.convex - b.convex || a.length - b.length);

  for (const { ray } of rays) {
    const here = corners.filter(({ at }) => at === ray.from);
    const settled = ray.slope === 1 && here.length > 1 && here.every(({ angle }) => angle < Math.PI);
    const source = here.find((corner) => corner.opensTowards(ray.direction, WEDGE));
    if (source && !settled) cut(corners, source, ray);
  }
  // A cut that was bent or left out can leave a corner hollow.
  for (const corner of corners) {
    if (corner.angle < Math.PI + STRAIGHT) continue;
    const leaving = Math.atan2(corner.next.at[1] - corner.at[1], corner.next.at[0] - corner.at[0]);
    // Any direction does that leaves both parts of the angle below a straight one.
    const done = [0, 0.2, -0.2, 0.45, -0.45, 0.7, -0.7].some((aside) => {
      const angle = leaving + corner.angle / 2 + aside * (Math.PI - corner.angle / 2);
      return cut(corners, corner, {
        from: corner.at,
        direction: [Math.cos(angle), Math.sin(angle)],
        reach: CROWDED,
        slope: 0.01,
        rims: [0, 0],
      });
    });
    if (!done) throw new UnmeshableError(corner.at);
  }
  return facesOf(corners)
    .flatMap(piecesOf)
    .filter((piece) => signedArea(piece.map(({ at }) => at)) > TINY ** 1.5);
}
