import fc from "fast-check";
import { expect, test } from "vitest";
import { fill, subtract } from "../../../src/geometry/booleans.ts";
import { area } from "../../../src/geometry/shapes.ts";
import { roundElc } from "../../../src/particles/round-elc.ts";
import { firstPlan } from "../../../src/pipeline/first-plan.ts";
import { copperIn, stored, template, violationsOf } from "./support.ts";

const sensor = (...overrides) => template("rotation-sensor", ...overrides);
const ELC = { diameter: 16.6, traceWidth: 0.5, spacing: 0.4 };

test("the ELC has the copper of its ring, bar and plates, and turns counter-clockwise", () => {
  const [ring, bar, plates] = [Math.PI * 16.1 * 0.5, (15.6 - 1.4) * 0.5, 2 * 0.6 * 15.6 * 0.5];
  expect(area(fill(roundElc(ELC).copper)) / (ring + bar + plates)).toBeCloseTo(1, 2);
  const spot = (x) =>
    fill([
      [
        [x - 0.05, 4.28],
        [x + 0.05, 4.28],
        [x, 4.38],
      ],
    ]);
  const bare = [-2.5, 2.5].map((x) => area(subtract(spot(x), fill(roundElc(ELC, 30).copper))) > 0);
  expect(bare).toEqual([false, true]);
});

test("at any angle the board passes the fab rules, even with its traces at the fab's least", () => {
  const passes = (angle) => {
    expect(violationsOf(sensor("fab=coarse", "frequency=2.5 GHz", `angle=${angle} deg`))).toEqual([]);
  };
  fc.assert(fc.property(fc.integer({ min: -180, max: 180 }), passes), { seed: 3, numRuns: 4 });
});

test("only a board that is drawn silent must be transparent", () => {
  const counts = [0, 180, 45].map((angle) => stored("rotation-sensor", `angle=${angle} deg`).limits.length);
  expect(counts).toEqual([1, 1, 0]);
});

test("a stored sensor draws the same copper", () => {
  expect(copperIn(stored("rotation-sensor"))).toMatchInlineSnapshot(`
    [
      708.12,
      27.5,
      4,
    ]
  `);
  expect(() => copperIn(stored("rotation-sensor", "dimensions.elc.diameter=2"))).toThrow(/diameter: 2 mm is too small/);
});

test.each([
  [["frequency=null"], /frequency: this key is missing/],
  [["diameter=16.6 mm"], /diameter already sets the frequency/],
  [["frequency=null", "diameter=1.5 mm"], /diameter: 1.5 mm leaves no room/],
  [["frequency=15 GHz"], /The smallest ELC that can be drawn resonates at/],
])("%j is refused", (overrides, message) => expect(() => firstPlan(sensor(...overrides))).toThrow(message));
