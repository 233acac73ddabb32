import { boundingBox, rectangle } from "../geometry/shapes.ts";
import type { Point, Polygon } from "../geometry/shapes.ts";
import { cross, distance, leftOf, minus, plus, times, unit } from "../geometry/vectors.ts";
import { sum } from "../numeric/ranges.ts";

/** A straight stretch of copper, by its centre line. */
export interface Run {
  readonly from: Point;
  readonly to: Point;
  readonly width: number;
}

/** Runs that follow each other, end to start. */
export type Trace = readonly Run[];

export const traceThrough = (points: readonly Point[], width: number): Trace =>
  points.slice(1).map((to, index) => ({ from: points[index], to, width }));

/** From the origin eastwards. */
export const straightTrace = (length: number, width: number): Trace => [{ from: [0, 0], to: [length, 0], width }];

/** How far east it ends. */
export const traceEnd = (trace: Trace): number => trace[trace.length - 1].to[0];

export const mapTrace = (trace: Trace, move: (point: Point) => Point): Trace =>
  trace.map(({ from, to, width }) => ({ from: move(from), to: move(to), width }));

export const traceLength = (trace: Trace): number => sum(trace.map(({ from, to }) => distance(from, to)));

const directionOf = ({ from, to }: Run): Point => unit(minus(to, from));

/** The copper of a trace whose runs lie along the axes, with square corners. */
export function drawTrace(trace: Trace): Polygon[] {
  return trace.map((run, index) => {
    const along = directionOf(run);
    const corner = (neighbour: Run | undefined): Point =>
      times(along, neighbour ? (Math.abs(cross(along, directionOf(neighbour))) * neighbour.width) / 2 : 0);
    const across = times(leftOf(along), run.width / 2);
    const [from, to] = [minus(run.from, corner(trace[index - 1])), plus(run.to, corner(trace[index + 1]))];
    return rectangle(boundingBox([plus(from, across), minus(to, across)]));
  });
}
