import { expect, test } from "vitest";
import { secantFit } from "../../src/numeric/secant-fit.ts";

const OPTIONS = {
  ranges: [
    [-2, 2],
    [-2, 2],
  ],
  probe: 0.02,
  radius: 0.3,
  steps: 30,
  enough: 1e-4,
};
const circleAndLine = ([x, y]) => [x ** 2 + y ** 2 - 1, x - 2 * y];

test("it finds a root through noise that would ruin small differences, in few evaluations", () => {
  let count = 0;
  const noisy = (at) => circleAndLine(at).map((value, row) => value + 1e-4 * Math.sin(1e7 * at[row] + count++));
  const { point } = secantFit(noisy, [1.5, 1.2], OPTIONS);
  expect(point).toEqual([2, 1].map((share) => expect.closeTo(share / Math.sqrt(5), 3)));
  expect(count / 2).toBeLessThan(20);
});

test("it stays within its ranges", () => {
  const seen = [];
  const { point } = secantFit((at) => (seen.push(at[0]), circleAndLine(at)), [0.2, 0.2], {
    ...OPTIONS,
    ranges: [
      [0, 0.5],
      [-2, 2],
    ],
  });
  expect([point[0], Math.max(...seen)]).toEqual([0.5, 0.5]);
});
