import { expect, test } from "vitest";
import { rectangle } from "../../src/geometry/shapes.ts";
import { add, div, mul, ONE, sub } from "../../src/numeric/complex.ts";
import { plane, solveAt, strips, twoPort } from "./layouts.ts";

const THIN = { er: 11.2, tanDelta: 0, height: 0.254, copper: 0 };
const FREQUENCY = 2e7;
const WINDOW = [1, -5, 13, 5];

/** In pF: between a square on top and one on the back, in series in a wide window of a CPW. */
function capacitanceOf(side, overhang, back, mesh) {
  const square = (half) => [6 - half, -half, 6 + half, half];
  const leads = [
    [0, -0.5, 1.5, 0.5],
    [1, -0.1, 6, 0.1],
    [10.7, -0.3, 13, 0.3],
    [12.5, -0.5, 14, 0.5],
  ];
  const top = { ...plane([0, -0.7, 14, 0.7], WINDOW), copper: [...leads, square(side / 2)].map(rectangle) };
  const bottom = { ...back, copper: [square(side / 2 + overhang), [6, -0.3, 11.3, 0.3]].map(rectangle) };
  const layout = twoPort(14, top, bottom, { vias: [{ at: [11, 0], drill: 0.3 }] });
  const [[s11, s12], [s21, s22]] = solveAt(layout, THIN, FREQUENCY, { mesh, meshFrequency: 2e9 });
  const transfer = div(s21, sub(mul(add(ONE, s11), add(ONE, s22)), mul(s12, s21)));
  return (1e12 * transfer.im) / (50 * Math.PI * FREQUENCY);
}

test("a plate on the back has one capacitance, whether it is solved as a strip or as part of a plane", () => {
  // Between two planes' windows the mesh converges more slowly.
  const inPlane = capacitanceOf(1.5, 0.15, plane(WINDOW), "fine");
  expect(Math.abs(capacitanceOf(1.5, 0.15, strips(), "coarse") / inPlane - 1)).toBeLessThan(0.015);
});

test("two plates across a thin laminate have the capacitance of the electrostatic solution", () => {
  // Two lone squares of 3 mm, by images in the slab and point matching on 32 × 32 graded cells. Their area gives 3.51 pF.
  expect(Math.abs(capacitanceOf(3, 0, strips(), "normal") / 3.844 - 1)).toBeLessThan(0.01);
});
