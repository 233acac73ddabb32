import { expect, test } from "vitest";
import { alternatingSum } from "../../src/numeric/series.ts";

test("slow alternating series reach their sums", () => {
  expect(alternatingSum((n) => 1 / (n + 1))).toBeCloseTo(Math.LN2, 8);
  expect(alternatingSum((n) => 0.99 ** n)).toBeCloseTo(1 / 1.99, 8);
});
