import { sides } from "../../geometry/shapes.ts";
import type { Point, Polygon, Shape } from "../../geometry/shapes.ts";

const fromWestmost = (polygon: Polygon): Point[] => {
  const first = polygon.reduce((best, [x], index) => (x < polygon[best][0] ? index : best), 0);
  return [...polygon.slice(first), ...polygon.slice(0, first)];
};

/** One outline for a shape, as a zone's fill is stored: a cut of no width leads west from each hole. */
export function keyholed({ outer, holes }: Shape): Polygon {
  const fromWest = holes.map(fromWestmost).sort((a, b) => a[0][0] - b[0][0]);
  return fromWest.reduce<Polygon>((outline, hole) => {
    const [x, y] = hole[0];
    // With the copper on their left, the sides that face the hole run southwards.
    const crossings = sides(outline).flatMap(([[x0, y0], [x1, y1]], index) =>
      y0 >= y && y1 <= y && y0 > y1 ? [{ index, at: x0 + ((y - y0) * (x1 - x0)) / (y1 - y0) }] : [],
    );
    const [{ index, at }] = crossings.filter((crossing) => crossing.at <= x + 1e-9).sort((a, b) => b.at - a.at);
    return [...outline.slice(0, index + 1), [at, y], ...hole, hole[0], [at, y], ...outline.slice(index + 1)];
  }, outer);
}
