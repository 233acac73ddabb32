import fc from "fast-check";
import { expect, test } from "vitest";
import { E_SERIES, neighboursIn } from "../../src/materials/e-series.ts";

test.each([
  ["E24", 5.584e-12, [5.1e-12, 5.6e-12]],
  ["E24", 9.5e-9, [9.1e-9, 10e-9]],
  ["E12", 13.96e-9, [12e-9, 15e-9]],
  ["E6", 1e-12, [1e-12, 1.5e-12]],
  ["E6", 50, [47, 68]],
])("%s has neighbours for %s", (series, value, expected) => {
  expect(neighboursIn(series, value)).toEqual(expected);
});

test("neighbours lie on either side, about one step of the series apart", () => {
  const property = fc.property(fc.constantFrom(...E_SERIES), fc.integer({ min: -13e3, max: 6e3 }), (series, power) => {
    const value = 10 ** (power / 1000);
    const [below, above] = neighboursIn(series, value);
    expect(below <= value && value < above).toBe(true);
    expect(Number(series.slice(1)) * Math.log10(above / below)).toBeLessThan(1.5);
  });
  fc.assert(property, { seed: 1 });
});
