import { arc } from "../geometry/shapes.ts";
import type { Point, Polygon } from "../geometry/shapes.ts";
import { equivalentRadius } from "./split-ring.ts";
import type { RingOutline } from "./split-ring.ts";

/** Two concentric hooks, both open to the south: the copper of an OSRR, or the slots of an OCSRR. */
export interface OpenRings extends RingOutline {
  readonly width: number;
  readonly spacing: number;
  readonly split: number;
}

type Winding = Omit<OpenRings, keyof RingOutline>;

/** The least length or breadth: the middle is then three splits across, which leaves room for the inner hook's stem. */
export const smallestOpenRings = ({ width, spacing, split }: Winding): number => 2 * (2 * width + spacing) + 3 * split;

/** Of the middle of the spacing. A rectangle counts as the circle of the same perimeter. */
export const meanRadius = (rings: OpenRings): number => equivalentRadius(rings, rings.width + rings.spacing / 2);

/**
 * The outer hook with its lead from x = −`reach`, and the inner one with its lead to x = `reach`. The leads lie just
 * south of the x axis and the rings one spacing north of it. From west to east, both hooks wind clockwise.
 */
export function drawOpenRings(rings: OpenRings, reach: number, leadWidth: number): [outer: Polygon, inner: Polygon] {
  const { shape, length, width, spacing, split } = rings;
  const breadth = shape === "round" ? length : rings.breadth;
  if (!(Math.min(length, breadth) > smallestOpenRings(rings) - split && Math.min(width, spacing, split) > 0)) {
    const size = `${length} by ${breadth} mm`;
    throw new RangeError(
      `Open rings ${width} mm wide, ${spacing} mm apart and split by ${split} mm do not fit ${size}.`,
    );
  }
  const middle = spacing + breadth / 2;
  /** The line `depth` inside the outline, clockwise from x = `west` to x = `east` on its south side. */
  const edge = (depth: number, west: number, east: number): Point[] => {
    const [x, south, north] = [length / 2 - depth, spacing + depth, spacing + breadth - depth];
    if (shape === "round") return arc([0, middle], x, Math.PI + Math.acos(-west / x), -Math.acos(east / x));
    return [
      [west, south],
      [-x, south],
      [-x, north],
      [x, north],
      [x, south],
      [east, south],
    ];
  };
  const [near, far, pitch] = [split / 2, split / 2 + width, width + spacing];
  const tip = far + split;
  // A round hook ends along a radius, which leaves no sharp point.
  const outerTip = shape === "round" ? (tip * length) / (length - 2 * width) : tip;
  return [
    [
      [-far, 0],
      [-reach, 0],
      [-reach, -leadWidth],
      [-near, -leadWidth],
      ...edge(width, -near, tip),
      ...edge(0, -far, outerTip).toReversed(),
    ],
    [
      [far, 0],
      [reach, 0],
      [reach, -leadWidth],
      [near, -leadWidth],
      ...edge(pitch + width, -near, near).toReversed(),
      ...edge(pitch, -near, far),
    ],
  ];
}
