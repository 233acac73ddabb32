import { fill, subtract } from "../../geometry/booleans.ts";
import { OUTWARD } from "../../geometry/layout.ts";
import type { Port } from "../../geometry/layout.ts";
import { rectangle } from "../../geometry/shapes.ts";
import type { Point } from "../../geometry/shapes.ts";
import { leftOf, plus, times } from "../../geometry/vectors.ts";
import { linspace } from "../../numeric/ranges.ts";
import type { Range } from "../../numeric/ranges.ts";
import type { Slab } from "../green/slab.ts";
import { quadOf } from "../mesh/cell.ts";
import type { MeshCell, Quad } from "../mesh/cell.ts";
import { TOUCH } from "../mesh/contour.ts";
import type { Segment } from "../mesh/contour.ts";
import { meshFaces } from "../mesh/mesh.ts";
import type { MeshedArea, MeshScale } from "../mesh/mesh.ts";

/** A line's cross-section, to the left of its middle when looking outwards: a strip, or the two slots of a CPW. */
export type Lanes = readonly Range[];

/** A stretch of a face through which a current is driven and measured: it flows from the fourth side to the second. */
export type Passage = Quad;

/** The solver's own length of line outside a reference plane, along +x from the origin, on the top face. */
export interface PortFeed {
  readonly length: number;
  readonly cells: readonly MeshCell[];
  /** A microstrip's are driven. A grounded CPW's are a fence against the parallel-plate mode. */
  readonly posts: readonly Quad[];
  /** A CPW's slots meet behind the end of its strip, and it is driven there. */
  readonly passage?: Passage;
}

/**
 * The source's near field must have died away at the plane. Sources also radiate to each other, as (k₀ · size)²/k₀ρ,
 * which no calibration removes: the second term keeps that to a few thousandths.
 */
const lengthFor = (size: number, k0: number): number => Math.max(6 * size, Math.min(100 * k0 * size ** 2, 4 / k0));

const mouthsAt = (x: number, lanes: Lanes): Segment[] =>
  lanes.map(([right, left]) => [
    [x, right],
    [x, left],
  ]);

function meshTop(top: MeshedArea, kinds: Slab["kinds"], scale: MeshScale): MeshCell[] {
  return meshFaces([top, { region: [], openings: [] }], kinds, [], scale)[0];
}

function microstripFeed(lanes: Lanes, kinds: Slab["kinds"], scale: MeshScale, k0: number): PortFeed {
  const [[right, left]] = lanes;
  const length = Math.max(2 * (left - right), lengthFor(scale.substrate.height, k0));
  const region = fill([rectangle([0, right, length, left])]);
  const cells = meshTop({ region, openings: [...mouthsAt(0, lanes), ...mouthsAt(length, lanes)] }, kinds, scale);
  const posts = cells.map(({ corners }) => corners).filter((corners) => corners.some(([x]) => x > length - TOUCH));
  return { length, cells, posts };
}

function coplanarFeed(lanes: Lanes, kinds: Slab["kinds"], scale: MeshScale, k0: number): PortFeed {
  const [[outerRight, right], [left, outerLeft]] = lanes;
  const gap = Math.min(right - outerRight, outerLeft - left);
  const strip = lengthFor((outerLeft - outerRight) / 3, k0);
  const length = strip + gap;
  const region = subtract(
    fill([rectangle([0, outerRight, length, outerLeft])]),
    fill([rectangle([-1, right, strip, left])]),
  );
  const [a, b, c, d] = quadOf([strip - gap / 4, right, length + gap / 4, left]);
  const post = (x: number, y: number): Quad => quadOf([x - gap / 2, y - gap / 2, x + gap / 2, y + gap / 2]);
  const aside = Math.max(2 * gap, scale.substrate.height);
  const along = linspace(aside, length + aside, 1 + Math.ceil(length / Math.min(scale.wavelength / 10, 3 * aside)));
  const fence = [
    ...along.flatMap((x) => [post(x, outerRight - aside), post(x, outerLeft + aside)]),
    post(length + aside, 0),
  ];
  return {
    length: length + 2 * aside,
    cells: meshTop({ region, openings: mouthsAt(0, lanes) }, kinds, scale),
    posts: kinds[1] === "apertures" ? fence : [],
    passage: [b, c, d, a],
  };
}

export function meshFeed(lanes: Lanes, kinds: Slab["kinds"], scale: MeshScale, k0: number): PortFeed {
  return (kinds[0] === "strips" ? microstripFeed : coplanarFeed)(lanes, kinds, scale, k0);
}

function movedFeed({ length, cells, posts, passage }: PortFeed, move: (quad: Quad) => Quad): PortFeed {
  return {
    length,
    cells: cells.map((cell) => ({ ...cell, corners: move(cell.corners) })),
    posts: posts.map(move),
    passage: passage && move(passage),
  };
}

/** A feed, turned and moved to a port. */
export function placeFeed(feed: PortFeed, { at, side }: Pick<Port, "at" | "side">): PortFeed {
  const place = ([x, y]: Point): Point => plus(at, plus(times(OUTWARD[side], x), times(leftOf(OUTWARD[side]), y)));
  return movedFeed(feed, ([a, b, c, d]) => [place(a), place(b), place(c), place(d)]);
}

/** Its image in its reference plane. A passage keeps its sense about the line, so that it drives with the same sign. */
export function mirrorFeed(feed: PortFeed): PortFeed {
  const flip = ([x, y]: Point): Point => [-x, y];
  return movedFeed(feed, ([a, b, c, d]) => [flip(b), flip(a), flip(d), flip(c)]);
}
