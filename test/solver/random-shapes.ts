import fc from "fast-check";
import { circle, rectangle } from "../../src/geometry/shapes.ts";

const between = (low, high, step = 0.001) =>
  fc.integer({ min: Math.round(low / step), max: Math.round(high / step) }).map((n) => n * step);

/** Round numbers make edges meet and line up; fine ones make them just miss. */
const length = (low, high) => fc.oneof(between(low, high, 0.25), between(low, high));

const turned = (polygon, [x, y], angle) =>
  polygon.map(([u, v]) => [
    x + u * Math.cos(angle) - v * Math.sin(angle),
    y + u * Math.sin(angle) + v * Math.cos(angle),
  ]);

const place = fc.tuple(length(4, 8), length(-2, 2));
const angle = fc.oneof(fc.constant(0), fc.constant(Math.PI / 4), between(0, 3.14));

/** A rectangle, triangle or disc near the middle of a board from x = 0 to 12. */
export const blob = fc.oneof(
  fc
    .tuple(place, length(0.25, 1.75), length(0.25, 1.75), angle)
    .map(([at, a, b, turn]) => turned(rectangle([-a, -b, a, b]), at, turn)),
  fc.tuple(place, length(0.25, 2), length(0.5, 2.5), angle).map(([at, a, b, turn]) =>
    turned(
      [
        [-a, 0],
        [a, 0],
        [0, b],
      ],
      at,
      turn,
    ),
  ),
  fc.tuple(place, length(0.25, 2)).map(([at, radius]) => circle(at, radius)),
);
