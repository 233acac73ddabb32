import { expect, test } from "vitest";
import { ellipticIntegrals } from "../../src/numeric/elliptic.ts";

test.each([
  [1, Math.PI / 2, Math.PI / 2],
  [Math.SQRT1_2, 1.854074677301372, 1.350643881047675],
  [1e-12, Math.log(4e12), 1],
])("K and E at a complementary modulus of %f", (complement, first, second) => {
  expect(ellipticIntegrals(complement)).toEqual({
    first: expect.closeTo(first, 12),
    second: expect.closeTo(second, 12),
  });
});

test("K is infinite and E is 1 at a modulus of 1", () => {
  expect(ellipticIntegrals(0)).toEqual({ first: Infinity, second: 1 });
});
