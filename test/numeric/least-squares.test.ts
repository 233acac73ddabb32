import fc from "fast-check";
import { expect, test } from "vitest";
import { leastSquares } from "../../src/numeric/least-squares.ts";
import { solveReal } from "../../src/numeric/linear-system.ts";

const rosenbrock = ([x, y]) => [10 * (y - x * x), 1 - x];
const near = (values) => values.map((value) => expect.closeTo(value, 5));

test("finds the bottom of Rosenbrock's valley", () => {
  expect(leastSquares(rosenbrock, [-1.2, 1])).toEqual(near([1, 1]));
});

test("follows a bound, and never looks beyond it", () => {
  const watched = (point) => {
    expect(point[0]).toBeLessThanOrEqual(0.5);
    return rosenbrock(point);
  };
  const ranges = [
    [-2, 0.5],
    [-2, 2],
  ];
  expect(leastSquares(watched, [3, 1], { ranges })).toEqual(near([0.5, 0.25]));
});

test("fits the regression line, and leaves a parameter without effect alone", () => {
  const misses = ([offset, slope]) => [6, 5, 7, 10].map((y, index) => offset + slope * (index + 1) - y);
  expect(leastSquares(misses, [0, 0, 7])).toEqual(near([3.5, 1.4, 7]));
});

test("does not step to where the residuals are no numbers", () => {
  expect(leastSquares(([x]) => [Math.log(x / 0.01)], [5])).toEqual(near([0.01]));
});

test("never ends higher than it began", () => {
  const rough = ([x, y]) => [Math.sin(7 * x) + y, Math.abs(x * y) - 1, Math.cos(5 * y)];
  const coordinate = fc.double({ min: -3, max: 3, noNaN: true });
  const descends = (start) => Math.hypot(...rough(leastSquares(rough, start))) <= Math.hypot(...rough(start));
  fc.assert(fc.property(fc.tuple(coordinate, coordinate), descends), { seed: 2 });
});

test("solveReal pivots", () => {
  const matrix = [
    [0, 2],
    [4, 1],
  ];
  expect(solveReal(matrix, [6, 11])).toEqual(near([2, 3]));
});
