import { arc } from "../geometry/shapes.ts";
import type { Point, Polygon } from "../geometry/shapes.ts";

/** The outer edge of a ring centred on the origin. */
export interface RingOutline {
  readonly shape: "rectangular" | "round";
  /** Along x; a round ring's diameter. */
  readonly length: number;
  /** Along y; a round ring ignores it. */
  readonly breadth: number;
}

/** Two concentric rings of one width, the outer split at +y and the inner at −y. The splits have parallel sides. */
export function drawSplitRings(outline: RingOutline, width: number, spacing: number, split: number): Polygon[] {
  const inner = inset(outline, width + spacing);
  const centre = inset(inner, width);
  const fits = centre.length > split && (centre.shape === "round" || centre.breadth > 0);
  if (!(fits && Math.min(width, spacing, split) > 0)) {
    const size = outline.shape === "round" ? `${outline.length}` : `${outline.length} by ${outline.breadth}`;
    throw new RangeError(`Rings ${width} mm wide, ${spacing} mm apart and split by ${split} mm do not fit ${size} mm.`);
  }
  const ring = (outer: RingOutline): Polygon => [
    ...openEdge(outer, split),
    ...openEdge(inset(outer, width), split).toReversed(),
  ];
  return [ring(outline), ring(inner).map(([x, y]) => [-x, -y])];
}

/** The radius of the circle that is as long as the line `depth` inside the outline. */
export function equivalentRadius(outline: RingOutline, depth: number): number {
  const { shape, length, breadth } = inset(outline, depth);
  return shape === "round" ? length / 2 : (length + breadth) / Math.PI;
}

export function inset({ shape, length, breadth }: RingOutline, depth: number): RingOutline {
  return { shape, length: length - 2 * depth, breadth: breadth - 2 * depth };
}

/** Counter-clockwise from the west side of a split at +y to its east side. */
export function openEdge({ shape, length, breadth }: RingOutline, split: number): Point[] {
  const [x, y] = [length / 2, breadth / 2];
  if (shape === "round") {
    const opening = Math.asin(split / length);
    return arc([0, 0], x, Math.PI / 2 + opening, (5 * Math.PI) / 2 - opening);
  }
  return [
    [-split / 2, y],
    [-x, y],
    [-x, -y],
    [x, -y],
    [x, y],
    [split / 2, y],
  ];
}

export const RING_SHAPES = ["rectangular", "round"] as const;

/** The sizes that a ring of this shape has, all alike. */
export const ringSizes = (shape: RingOutline["shape"], size: number): Readonly<Record<string, number>> =>
  shape === "round" ? { length: size } : { length: size, breadth: size };
