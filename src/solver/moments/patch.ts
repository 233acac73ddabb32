import { signedArea } from "../../geometry/shapes.ts";
import { cross, distance, minus } from "../../geometry/vectors.ts";
import { gaussLegendre } from "../../numeric/gauss-legendre.ts";
import { indices } from "../../numeric/ranges.ts";
import { centroidOf, pointIn } from "../mesh/cell.ts";
import type { Quad } from "../mesh/cell.ts";

const TOLERANCE = 3e-4;
const HIGHEST_ORDER = 14;

/** How many times its distance from a singularity a span may be for a Gauss rule of 1, 2, … points. */
const SPANS = indices(HIGHEST_ORDER).map((index) => 2 / Math.sinh(Math.log(1 / TOLERANCE) / (2 * (index + 1))));

function orderFor(span: number, clearance: number): number {
  let order = 1;
  while (order < HIGHEST_ORDER && span > SPANS[order - 1] * clearance) order++;
  return order;
}

/** A cell's shape, prepared for integration. */
export class Patch {
  readonly corners: Quad;
  readonly area: number;
  readonly x: number;
  readonly y: number;
  /** The mean square distance of its points from its centroid. */
  readonly spread: number;
  readonly lengthU: number;
  readonly lengthV: number;
  /** The corners from the centroid: x, y, x, y, … */
  private readonly offsets: Float64Array;
  private readonly rules: (Float64Array | undefined)[] = [];

  constructor(corners: Quad) {
    const [a, b, c, d] = corners;
    this.corners = corners;
    this.area = signedArea(corners);
    [this.x, this.y] = centroidOf(corners);
    this.lengthU = Math.max(distance(a, b), distance(d, c));
    this.lengthV = Math.max(distance(a, d), distance(b, c));
    this.offsets = Float64Array.from(corners.flatMap(([x, y]) => [x - this.x, y - this.y]));
    const points = this.makeRule(2, 2);
    this.spread = 0;
    for (let at = 0; at < points.length; at += 3) {
      this.spread += points[at + 2] * ((points[at] - this.x) ** 2 + (points[at + 1] - this.y) ** 2);
    }
  }

  /** How far the patch reaches from its centroid along a unit vector. */
  extent(dx: number, dy: number): number {
    const o = this.offsets;
    return Math.max(o[0] * dx + o[1] * dy, o[2] * dx + o[3] * dy, o[4] * dx + o[5] * dy, o[6] * dx + o[7] * dy);
  }

  /** x, y and weight of each point of a rule for the mean of a function whose singularity is `clearance` away. */
  rule(clearance: number): Float64Array {
    const orderU = orderFor(this.lengthU, clearance);
    const orderV = orderFor(this.lengthV, clearance);
    return (this.rules[orderU * (HIGHEST_ORDER + 1) + orderV] ??= this.makeRule(orderU, orderV));
  }

  private makeRule(orderU: number, orderV: number): Float64Array {
    const { corners } = this;
    const points = new Float64Array(3 * orderU * orderV);
    let [at, meanX, meanY] = [0, 0, 0];
    for (const u of gaussLegendre(orderU)) {
      for (const v of gaussLegendre(orderV)) {
        const alongU = minus(pointIn(corners, 1, v.at), pointIn(corners, 0, v.at));
        const alongV = minus(pointIn(corners, u.at, 1), pointIn(corners, u.at, 0));
        const weight = (u.weight * v.weight * cross(alongU, alongV)) / this.area;
        const [x, y] = pointIn(corners, u.at, v.at);
        points[at++] = x;
        points[at++] = y;
        points[at++] = weight;
        meanX += weight * x;
        meanY += weight * y;
      }
    }
    // One point across a tapered cell misses its centroid.
    for (at = 0; at < points.length; at += 3) {
      points[at] += this.x - meanX;
      points[at + 1] += this.y - meanY;
    }
    return points;
  }
}
