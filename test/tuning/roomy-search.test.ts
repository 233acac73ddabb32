import { expect, test } from "vitest";
import { seekRoomy } from "../../src/cells/sizing/roomy-search.ts";

/** A frame whose least size follows its width. */
const cell = { ranges: ({ width }) => ({ width: [0.15, 2], size: [4 * width, 50] }) };
const search = { cell, start: { width: 0.5, size: 5 }, free: ["width", "size"] };
const sized = (size) => (at) => ({ misses: [Math.log(at.size / size)] });

test("a size below its first bound is reached by moving what sets that bound", () => {
  const { dimensions, miss } = seekRoomy(search, sized(1), "nearby");
  expect(miss).toBeLessThan(1e-3);
  expect(dimensions.width).toBeLessThanOrEqual(0.25);
  expect(dimensions.width).toBeGreaterThanOrEqual(0.15);
});

test("what no size reaches ends at the bounds, with its miss", () => {
  const { dimensions, miss } = seekRoomy(search, sized(0.3), "nearby");
  expect([dimensions.width, dimensions.size, miss]).toEqual(
    [0.15, 0.6, Math.LN2].map((value) => expect.closeTo(value, 3)),
  );
});

test("a search afresh leaves a bound that the aim does not need, and one nearby stays", () => {
  const cramped = { ...search, start: { width: 0.15, size: 5 } };
  expect(seekRoomy(cramped, sized(5), "nearby").dimensions.width).toBeCloseTo(0.15, 3);
  expect(seekRoomy(cramped, sized(5), "afresh").dimensions.width).toBeGreaterThan(0.2);
});

test("demerits choose among the sizes that reach the aim", () => {
  const costs = (at) => ({ ...sized(5)(at), demerits: [Math.log(at.width / 0.9)] });
  const { dimensions, miss } = seekRoomy(search, costs, "afresh");
  expect(miss).toBeLessThan(1e-3);
  expect(dimensions.width).toBeCloseTo(0.9, 1);
});
