import type { Point } from "./shapes.ts";

export const plus = (a: Point, b: Point): Point => [a[0] + b[0], a[1] + b[1]];
export const minus = (a: Point, b: Point): Point => [a[0] - b[0], a[1] - b[1]];
export const times = (a: Point, factor: number): Point => [a[0] * factor, a[1] * factor];
export const dot = (a: Point, b: Point): number => a[0] * b[0] + a[1] * b[1];
export const cross = (a: Point, b: Point): number => a[0] * b[1] - a[1] * b[0];
export const norm = (a: Point): number => Math.sqrt(dot(a, a));
export const distance = (a: Point, b: Point): number => Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2);
export const unit = (a: Point): Point => times(a, 1 / norm(a));

/** A quarter turn counter-clockwise. */
export const leftOf = (a: Point): Point => [-a[1], a[0]];

export const between = (a: Point, b: Point, fraction: number): Point => [
  a[0] + (b[0] - a[0]) * fraction,
  a[1] + (b[1] - a[1]) * fraction,
];

/** The signed turn from one direction to another, in radians within ±π. */
export const turn = (from: Point, to: Point): number => Math.atan2(cross(from, to), dot(from, to));

export function nearestOnSegment(point: Point, from: Point, to: Point): Point {
  const along = minus(to, from);
  const fraction = dot(minus(point, from), along) / (dot(along, along) || 1);
  return between(from, to, Math.min(1, Math.max(0, fraction)));
}
