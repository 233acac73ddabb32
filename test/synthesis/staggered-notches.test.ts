import { expect, test } from "vitest";
import { frequencyTolerance, judge } from "../../src/network/judge.ts";
import { simulateNetlist } from "../../src/network/simulate-netlist.ts";
import { fewestNotches, staggerNotches } from "../../src/synthesis/staggered-notches.ts";
import { above, below, trap } from "../network/notch-circuits.ts";

const [FROM, TO] = [2e9, 2.1e9];
const CENTER = Math.sqrt(FROM * TO);

const filter = (width, rejection, changes = {}) => ({
  from: FROM,
  to: TO,
  limits: [below(FROM, TO, -rejection)],
  softLimits: [],
  resonator: (index, notch) => trap(`trap${index}`, notch, width),
  notches: [1e9, 4e9],
  ownDelay: 0,
  leastDelay: 1e-11,
  ...changes,
});

const roomOf = ({ limits }, { circuit }) =>
  Math.min(...frequencyTolerance(limits, simulateNetlist(circuit), 0.05).map(Math.abs));

// With the guard band the edges lie at x = ±0.089, so one trap gives 20 dB if it is wider than 0.089 √99 = 0.88.
test.each([
  [0.92, 1],
  [0.84, 2],
])("traps %f wide need to be %i", (width, count) => {
  expect(fewestNotches(filter(width, 20), 6).notches).toHaveLength(count);
});

test("the fewest notches hold the guard band, and one fewer does not", () => {
  const wanted = filter(0.1, 25);
  const found = fewestNotches(wanted, 8);
  expect(roomOf(wanted, found)).toBeGreaterThanOrEqual(0.02);
  expect(staggerNotches(wanted, found.notches.length - 1).violation).toBeGreaterThan(1);
  expect(Math.min(...found.notches)).toBeLessThan(CENTER / 1.02);
  expect(Math.max(...found.notches)).toBeGreaterThan(CENTER * 1.02);
});

test("too few notches give up guard band before they give up the limits", () => {
  const wanted = filter(0.17, 27);
  const found = fewestNotches(wanted, 2);
  expect(found.guard).toBeGreaterThan(0);
  expect(found.guard).toBeLessThan(0.02);
  expect(roomOf(wanted, found)).toBeGreaterThanOrEqual(found.guard);
});

test("limits that are missed have no guard band", () => {
  const wanted = filter(0.02, 40);
  const { guard, circuit } = fewestNotches(wanted, 3);
  expect(guard).toBeUndefined();
  expect(judge(wanted.limits, simulateNetlist(circuit))[0].margin).toBeLessThan(-10);
});

test("the lines are a quarter wave where all is needed, and shorter where it is not", () => {
  const quarters = (rejection) => 4 * CENTER * staggerNotches(filter(0.3, rejection), 2).delays[0];
  expect(quarters(40)).toBeCloseTo(1, 0);
  expect(quarters(15)).toBeLessThan(0.3);
});

test("notches stay where they can be made, even outside the band", () => {
  const { notches } = staggerNotches(filter(0.3, 20, { notches: [1e9, 1.5e9] }), 2);
  expect(notches.map((notch) => notch / 1.5e9)).toEqual([expect.closeTo(1, 9), expect.closeTo(1, 9)]);
});

test("a wish is granted where that is free, and never costs a limit", () => {
  const marginOf = (limit, softLimits) =>
    judge([limit], simulateNetlist(staggerNotches(filter(0.3, 15, { softLimits }), 2).circuit))[0].margin;
  const modest = above(1.3e9, 1.5e9, -1);
  expect(marginOf(modest, [])).toBeLessThan(0);
  expect(marginOf(modest, [modest])).toBeGreaterThan(0);
  expect(marginOf(below(FROM, TO, -15), [above(FROM, TO, -1)])).toBeGreaterThan(0);
});
