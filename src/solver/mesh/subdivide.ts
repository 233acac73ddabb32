import { signedArea } from "../../geometry/shapes.ts";
import type { Point } from "../../geometry/shapes.ts";
import { between, distance, nearestOnSegment } from "../../geometry/vectors.ts";
import { indices, lerp, smallest } from "../../numeric/ranges.ts";
import { partOf } from "./cell.ts";
import type { BareCell, Quad } from "./cell.ts";
import { after } from "./contour.ts";
import type { Piece } from "./partition.ts";

/** A place near which cells must be no longer than `size`. */
export interface Landmark {
  readonly at: Point;
  readonly size: number;
}

export interface Sizing {
  readonly longest: number;
  /** How much longer a cell may be for each unit of distance from a landmark or a rim. */
  readonly growth: number;
  /** The size of the cells next to a rim, in rim widths. */
  readonly besideRim: number;
  readonly landmarks: readonly Landmark[];
}

/** The longest stretch, in cells, over which the wanted size counts as constant. */
const FINEST_MEASURE = 0.29;

/** A triangle becomes a quadrilateral whose third side has no length, opposite the side that is unlike the others. */
function asQuadrilateral(piece: Piece): Piece {
  if (piece.length === 4) return piece;
  const rimmed = piece.filter(({ rim }) => rim > 0).length;
  const lengths = piece.map(({ at }, index) => distance(at, after(piece, index).at));
  const unlike = piece.findIndex(({ rim }) => rim > 0 === (rimmed === 1));
  const base = rimmed % 3 === 0 ? lengths.indexOf(smallest(lengths)) : unlike;
  const [first, second, apex] = [...piece.slice(base), ...piece.slice(0, base)];
  return [first, second, { at: apex.at, rim: 0 }, apex];
}

/** Where to divide a quadrilateral between its fourth side and its second, as fractions from 0 to 1. */
function divisions(quad: Quad, rims: readonly [start: number, end: number], sizing: Sizing): number[] {
  const [a, b, c, d] = quad;
  const length = Math.max(distance(a, b), distance(d, c));
  const depth = (2 * signedArea(quad)) / (distance(a, d) + distance(b, c));
  /** The longest cell allowed at a fraction of the way, itself as a fraction. */
  const stepAt = (fraction: number): number => {
    const [near, far] = [between(a, b, fraction), between(d, c, fraction)];
    const fromRims = rims.map(
      (rim, end) => (rim || Infinity) * sizing.besideRim + sizing.growth * depth * Math.abs(end - fraction),
    );
    let step = Math.min(sizing.longest, ...fromRims) / length;
    for (const { at, size } of sizing.landmarks) {
      if (size >= step * length) continue;
      const nearest = nearestOnSegment(at, near, far);
      // Cells that taper towards a landmark are short there already.
      const lengthThere = lerp(distance(a, b), distance(d, c), distance(near, nearest) / (distance(near, far) || 1));
      step = Math.min(step, (size + sizing.growth * distance(at, nearest)) / lengthThere);
    }
    return step;
  };

  const [startRim, endRim] = rims.map((rim) => Math.min(rim / depth, 0.25));
  const [first, last] = [startRim, 1 - endRim];
  // Adds up the cells wanted along the way, then spreads a whole number of them alike. Halving treats both ends alike,
  // so a symmetric layout gets a symmetric mesh.
  const marks = [{ at: first, cells: 0 }];
  const measure = (from: number, to: number): void => {
    const cells = (to - from) / stepAt((from + to) / 2);
    if (cells < FINEST_MEASURE) marks.push({ at: to, cells: marks[marks.length - 1].cells + cells });
    else for (const half of [0, 0.5]) measure(lerp(from, to, half), lerp(from, to, half + 0.5));
  };
  for (const half of [0, 0.5]) measure(lerp(first, last, half), lerp(first, last, half + 0.5));
  const total = marks[marks.length - 1].cells;
  const count = Math.max(1, Math.ceil(total - 0.15));
  const inner = indices(count - 1).map((index) => {
    const wanted = ((index + 1) * total) / count;
    const next = marks.findIndex(({ cells }) => cells >= wanted);
    const [low, high] = [marks[next - 1], marks[next]];
    return lerp(low.at, high.at, (wanted - low.cells) / (high.cells - low.cells));
  });
  return [...(startRim > 0 ? [0] : []), first, ...inner, last, ...(endRim > 0 ? [1] : [])];
}

/** A piece's cells: narrow along its rims, short near landmarks, and longer in between. */
export function subdivide(piece: Piece, sizing: Sizing): BareCell[] {
  const [south, east, north, west] = asQuadrilateral(piece);
  const quad: Quad = [south.at, east.at, north.at, west.at];
  const reach = Math.max(distance(south.at, north.at), distance(east.at, west.at)) * 2 + sizing.longest / sizing.growth;
  const local = { ...sizing, landmarks: sizing.landmarks.filter(({ at }) => distance(at, south.at) < reach) };
  const us = divisions(quad, [west.rim, east.rim], local);
  const vs = divisions([east.at, north.at, west.at, south.at], [south.rim, north.rim], local);
  return indices(vs.length - 1).flatMap((row) =>
    indices(us.length - 1).map((column) => {
      const touched = [row === 0, column === us.length - 2, row === vs.length - 2, column === 0];
      const rims = [south, east, north, west].filter(({ rim }, side) => rim > 0 && touched[side]).map(({ rim }) => rim);
      return {
        corners: partOf(quad, us[column], us[column + 1], vs[row], vs[row + 1]),
        rim: rims.length > 0 ? smallest(rims) : 0,
      };
    }),
  );
}
