import { expect, test } from "vitest";
import { largestGain, reciprocityError } from "../../src/network/checks.ts";
import { complex, J, ONE, scale, ZERO } from "../../src/numeric/complex.ts";
import { ratRace } from "./circuits.ts";

const square = (a, b, c, d) => [
  [a, b],
  [c, d],
];

test.each([
  ["a shear", square(ONE, J, ZERO, ONE), (1 + Math.sqrt(5)) / 2],
  ["gain that no single drive shows", square(...[0.7, -0.7, -0.7, 0.7].map((value) => complex(value))), 1.4],
  ["nearly equal singular values", square(ONE, ZERO, ZERO, scale(J, 1 + 1e-7)), 1 + 1e-7],
  ["a lossless four-port", ratRace()(1.2e9), 1],
  ["a load", [[ZERO]], 0],
])("the largest gain of %s", (_, s, gain) => {
  expect(largestGain(s)).toBeCloseTo(gain, 12);
});

test("a gyrator is not reciprocal", () => {
  expect(reciprocityError(square(ZERO, J, scale(J, -1), ZERO))).toBe(2);
  expect(reciprocityError(square(ONE, J, J, ZERO))).toBe(0);
});
