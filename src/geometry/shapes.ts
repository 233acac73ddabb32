/** Millimetres, x to the east and y to the north, seen from the top. */
export type Point = readonly [x: number, y: number];

/** A closed outline; the first point is not repeated. */
export type Polygon = readonly Point[];

/** One connected piece: a counter-clockwise outline and its clockwise holes. */
export interface Shape {
  readonly outer: Polygon;
  readonly holes: readonly Polygon[];
}

/** Shapes that do not overlap. A shape comes after the one in whose hole it lies. */
export type Region = readonly Shape[];

export type Box = readonly [x0: number, y0: number, x1: number, y1: number];

export function rectangle([x0, y0, x1, y1]: Box): Polygon {
  return [
    [x0, y0],
    [x1, y0],
    [x1, y1],
    [x0, y1],
  ];
}

/** How far a drawn curve may lie from the true one, in mm. */
export const CHORD_ERROR = 0.002;

/** Points on an arc, both ends included. Angles are in radians, counter-clockwise from the x axis. */
export function arc([x, y]: Point, radius: number, from: number, to: number): Point[] {
  const step = Math.min(Math.PI / 12, Math.sqrt((8 * CHORD_ERROR) / radius));
  const count = Math.max(1, Math.ceil(Math.abs(to - from) / step));
  return Array.from({ length: count + 1 }, (_, index) => {
    const angle = from + ((to - from) * index) / count;
    return [x + radius * Math.cos(angle), y + radius * Math.sin(angle)];
  });
}

export const circle = (center: Point, radius: number): Polygon => arc(center, radius, 0, 2 * Math.PI).slice(0, -1);

export const translate = (polygon: Polygon, [dx, dy]: Point): Polygon => polygon.map(([x, y]) => [x + dx, y + dy]);

/** Each side of a polygon, the closing one included. */
export function sides(polygon: Polygon): (readonly [from: Point, to: Point])[] {
  return polygon.map((point, index) => [point, polygon[(index + 1) % polygon.length]]);
}

/** Positive for a counter-clockwise polygon. */
export function signedArea(polygon: Polygon): number {
  return sides(polygon).reduce((total, [[x0, y0], [x1, y1]]) => total + (x0 - x1) * (y0 + y1), 0) / 2;
}

/** Every outline and hole of a region. */
export const contours = (region: Region): Polygon[] => region.flatMap((shape) => [shape.outer, ...shape.holes]);

export const area = (region: Region): number => contours(region).reduce((total, loop) => total + signedArea(loop), 0);

export function boundingBox(points: readonly Point[]): Box {
  return points.reduce<Box>(
    ([x0, y0, x1, y1], [x, y]) => [Math.min(x0, x), Math.min(y0, y), Math.max(x1, x), Math.max(y1, y)],
    [Infinity, Infinity, -Infinity, -Infinity],
  );
}

/** A negative margin shrinks the box. */
export const growBox = ([x0, y0, x1, y1]: Box, margin: number): Box => [
  x0 - margin,
  y0 - margin,
  x1 + margin,
  y1 + margin,
];

/** Even-odd test; a point on an edge may fall either way. */
export function contains(region: Region, [x, y]: Point): boolean {
  let isInside = false;
  for (const polygon of contours(region)) {
    for (let index = 0; index < polygon.length; index++) {
      const from = polygon[index];
      const to = polygon[(index + 1) % polygon.length];
      if (from[1] > y === to[1] > y) continue;
      if (x < from[0] + ((y - from[1]) * (to[0] - from[0])) / (to[1] - from[1])) isInside = !isInside;
    }
  }
  return isInside;
}
