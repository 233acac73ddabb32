import { expect, test } from "vitest";
import { boundingBox } from "../../../src/geometry/shapes.ts";
import { firstPlan } from "../../../src/pipeline/first-plan.ts";
import { copperIn, islandsBehind, layoutOf, stored, template, violationsOf } from "./support.ts";

const sensor = (...overrides) => template("displacement-sensor", ...overrides);
const rounded = (values) => values.map((value) => Number(value.toFixed(3)) + 0);

/** The rings' boxes, the shortest first. The ties are shorter. */
const ringsIn = (design) =>
  islandsBehind(design)
    .map(({ outer }) => boundingBox(outer))
    .map(([x0, y0, x1, y1]) => ({ size: rounded([x1 - x0, y1 - y0]), middle: [(x0 + x1) / 2, (y0 + y1) / 2] }))
    .filter(({ size }) => Math.max(...size) > 5)
    .sort((a, b) => Math.max(...a.size) - Math.max(...b.size));

test("the two-axis template has the rings of Fig. 4.67, and position moves them all alike", () => {
  const [aligned, moved] = [[], ["position=[0.1 mm, -0.25 mm]"]].map((each) =>
    ringsIn(template("displacement-sensor-xy", ...each)),
  );
  // A ring for x lies along y.
  expect(aligned.map(({ size }) => size)).toEqual([
    [1.67, 7.05],
    [7.8, 1.67],
    [1.67, 9.95],
    [13.4, 1.67],
  ]);
  expect(rounded([aligned[2].middle[0], aligned[3].middle[1]])).toEqual([0, 0]);
  // The direction rings near their slots as x and y grow.
  expect([aligned[0].middle[0], aligned[1].middle[1]].map(Math.sign)).toEqual([-1, -1]);
  for (const [ring, { middle }] of moved.entries()) {
    expect(rounded(middle.map((each, axis) => each - aligned[ring].middle[axis]))).toEqual([0.1, -0.25]);
  }
});

test("a sample that is drawn out of line keeps its outline, and need not be transparent", () => {
  const [aligned, moved] = [[], ["position=0.2 mm"]].map((each) => stored("displacement-sensor", ...each));
  expect([aligned.limits.length, moved.limits.length]).toEqual([1, 0]);
  expect(layoutOf(moved).outline).toEqual(layoutOf(aligned).outline);
});

test("stored sensors draw the same copper", () => {
  expect(["displacement-sensor", "displacement-sensor-xy"].map((name) => copperIn(stored(name))))
    .toMatchInlineSnapshot(`
    [
      [
        419.31,
        12.12,
        6,
      ],
      [
        1095.38,
        22.97,
        11,
      ],
    ]
  `);
  expect(() => copperIn(stored("displacement-sensor", "dimensions.y.length=0.3"))).toThrow(
    /y\.length: 0.3 mm is too small/,
  );
});

test.each([
  [["frequency=null"], /frequency: this key is missing/],
  [["ringLength=9 mm"], /ringLength already sets the frequency/],
  [["position=0.4 mm"], /position: 0.4 mm is beyond the range of ±0.3 mm/],
  [["axes=2", "position=0.1 mm"], /position: axes is 2, and this gives 1/],
  [["direction=false", "directionLength=7 mm"], /there are no direction rings/],
  [["ringBreadth=0.3 mm"], /ringBreadth: 0.3 mm leaves no room/],
  [["range=3 mm"], /A range of 3 mm needs a strip 7.5 mm wide/],
])("%j is refused", (overrides, message) => expect(() => firstPlan(sensor(...overrides))).toThrow(message));

test.each([
  [["substrate={ name: FR4, height: 1.6 mm }", "fab=coarse", "frequency=1 GHz", "range=2 mm", "position=2 mm"]],
  [["substrate={ name: RO4003C, height: 0.508 mm }", "axes=2", "range=0.5 mm", "position=[-0.5 mm, 0.5 mm]"]],
  [["axes=2", "position=[0.3 mm, -0.3 mm]"]],
])("a draft with %j passes the fab rules", (overrides) => expect(violationsOf(sensor(...overrides))).toEqual([]));
