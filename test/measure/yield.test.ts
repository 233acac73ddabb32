import { describe, expect, test } from "vitest";
import {
  cornersOf,
  networkAt,
  shiftsOf,
  starOf,
  starSurrogate,
  withCorners,
} from "../../src/analysis/deviation-surrogate.ts";
import { usualTolerances } from "../../src/materials/deviation.ts";
import { judge } from "../../src/network/judge.ts";
import { quickMargin } from "../../src/network/quick-margin.ts";
import { seededRandom } from "../../src/numeric/random.ts";
import { indices, linspace, sum } from "../../src/numeric/ranges.ts";
import { shareInterval } from "../../src/numeric/statistics.ts";
import {
  drawStep,
  errorAtLimit,
  limitYields,
  nearestToLimits,
  passingOf,
} from "../../src/analysis/yield/statistics.ts";
import { percent } from "../../src/report/deviations.ts";
import { furthestApart, notchAt } from "./bench.ts";

const ceiling = { s: [2, 1], from: 2.3e9, to: 2.5e9, bound: { kind: "below", level: -20 } };

describe("the surrogate of a notch that moves by several times its width", () => {
  const band = { from: 2.1e9, to: 2.7e9 };
  const solve = ([a, b]) => notchAt(2.4e9 * (1 + 0.02 * a) * (1 - 0.015 * b + 0.002 * a * b), 3000 * (1 + 0.1 * b));
  const star = starSurrogate(band, solve([0, 0]), starOf(2).map(solve));
  const refined = withCorners(
    star,
    cornersOf(2).map((at) => ({ at, network: solve(at) })),
  );
  const errorOf = (surrogate, at) => {
    const [solved, predicted] = [solve(at), networkAt(surrogate, at)];
    return Math.max(...linspace(2.25e9, 2.55e9, 301).map((each) => furthestApart(solved(each), predicted(each))));
  };

  test("follows it between the solutions, once it has the corners", () => {
    expect(errorOf(star, [1, 1])).toBeGreaterThan(0.1);
    for (const at of [...starOf(2), ...cornersOf(2), [0.5, 0.5], [-0.7, 0.4], [0.3, -0.9]])
      expect(errorOf(refined, at)).toBeLessThan(0.02);
  });

  test("says how far each step moves it", () => {
    [-0.02, 0.02, 0.015, -0.015].forEach((shift, index) => expect(shiftsOf(star)[index]).toBeCloseTo(shift, 3));
  });
});

test("the quick margin finds a narrow notch between its samples", () => {
  const random = seededRandom(1);
  const floor = { ...ceiling, from: 1e9, to: 4e9, bound: { kind: "above", level: -3 } };
  for (const frequency of indices(10).map(() => 1e9 + 3e9 * random())) {
    const network = notchAt(frequency, 3000, 30);
    expect(Math.abs(quickMargin(floor, network) - judge([floor], network)[0].margin)).toBeLessThan(0.02);
  }
});

test.each([
  ["uniform", Math.sqrt(1 / 3)],
  ["normal", 0.9866 / 3],
])("%s draws stay within the tolerance, with the right spread", (distribution, deviation) => {
  const random = seededRandom(7);
  const steps = indices(20_000).map(() => drawStep(random, distribution));
  expect(Math.max(...steps.map(Math.abs))).toBeLessThanOrEqual(1);
  expect(Math.abs(sum(steps)) / steps.length).toBeLessThan(0.01);
  expect(Math.sqrt(sum(steps.map((step) => step ** 2)) / steps.length)).toBeCloseTo(deviation, 2);
});

test("the interval is Wilson's, and no share is rounded to all", () => {
  expect(shareInterval(0.5, 100).map((end) => end.toFixed(4))).toEqual(["0.4038", "0.5962"]);
  expect(shareInterval(1, 1000)).toEqual([expect.closeTo(1000 / (1000 + 1.96 ** 2), 9), 1]);
  expect([1, 0.9999].map(percent)).toEqual(["100.0 %", "99.990 %"]);
});

test("εr has its laminate's tolerance", () => {
  expect([{ name: "RO3010" }, {}].map((substrate) => usualTolerances(substrate).er)).toEqual([0.029, 0.02]);
});

describe("the surrogate's error", () => {
  const boards = linspace(-0.999, 3.001, 1000).map((margin) => ({ margins: [margin] }));
  const passingWith = (error) =>
    passingOf(boards, limitYields([{ limit: ceiling }], boards, [{ margins: [0], predicted: [-error] }]));

  test("puts the share in doubt only where it could turn many boards", () => {
    expect(passingWith(0.02)).toMatchObject({ share: 0.75, settled: true });
    expect(passingWith(0.4)).toMatchObject({ withError: [0.65, 0.85], settled: false });
  });

  test("counts little far under a ceiling", () => {
    expect(errorAtLimit(ceiling, 40, 34)).toBeLessThan(0.1);
  });

  test("is measured near every limit that decides", () => {
    const lot = [...indices(6).map((index) => ({ margins: [index / 100, 5] })), { margins: [5, -1] }];
    expect(nearestToLimits(lot)).toEqual([0, 6, 1, 2]);
  });
});
