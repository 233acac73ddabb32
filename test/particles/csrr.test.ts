import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { fill, offset, subtract, xor } from "../../src/geometry/booleans.ts";
import { area, contains, rectangle, signedArea } from "../../src/geometry/shapes.ts";
import { linspace } from "../../src/numeric/ranges.ts";
import { discCapacitance, drawCsrr, smallestCsrr } from "../../src/particles/csrr.ts";

const SLOTS = { slotWidth: 0.4, spacing: 0.4, split: 0.4 };
const RECTANGULAR = { shape: "rectangular", length: 9.4, breadth: 5.8, ...SLOTS };
const ROUND = { shape: "round", length: 7.2, breadth: 0, ...SLOTS };
const slab = (er, height) => ({ er, height, tanDelta: 0, copper: 0 });

describe("drawing", () => {
  test("a rectangular CSRR is two frames less their bridges", () => {
    const box = (x, y) => fill([rectangle([-x, -y, x, y])]);
    const frames = [box(4.7, 2.9), box(4.3, 2.5), box(3.9, 2.1), box(3.5, 1.7)].reduce(xor);
    const bridges = fill([rectangle([-0.2, 2.3, 0.2, 3]), rectangle([-0.2, -2.3, 0.2, -1])]);
    expect(area(xor(fill(drawCsrr(RECTANGULAR)), subtract(frames, bridges)))).toBe(0);
  });

  test("a round CSRR has the area of two rings, and parallel splits on opposite sides", () => {
    const [outer, inner] = drawCsrr(ROUND);
    expect(signedArea(outer) / (0.4 * (2 * Math.PI * 3.4 - 0.4))).toBeCloseTo(1, 2);
    expect(signedArea(inner) / (0.4 * (2 * Math.PI * 2.6 - 0.4))).toBeCloseTo(1, 2);
    const slots = fill([outer, inner]);
    for (const y of [3.21, 3.58, -2.41, -2.78]) {
      expect([-0.201, -0.199, 0.199, 0.201].map((x) => contains(slots, [x, y]))).toEqual([true, false, false, true]);
      expect(contains(slots, [0, -y])).toBe(true);
    }
  });

  test("the smallest CSRR is two slots in copper that is joined by the least trace", () => {
    const size = fc.integer({ min: 15, max: 100 }).map((hundredths) => hundredths / 100);
    const shape = fc.constantFrom("round", "rectangular");
    const property = fc.property(fc.record({ shape, slotWidth: size, spacing: size, split: size }), (ring) => {
      const length = smallestCsrr(ring, 0.15);
      const slots = fill(drawCsrr({ ...ring, length, breadth: length }));
      expect(slots.map(({ holes }) => holes.length)).toEqual([0, 0]);
      const core = offset(subtract(fill([rectangle([-5, -5, 5, 5])]), slots), -0.07, "round");
      expect(core).toHaveLength(1);
      expect(contains(core, [0, 0])).toBe(true);
    });
    fc.assert(property, { seed: 1, numRuns: 40 });
  });

  test.each([{ length: 2.7 }, { breadth: 2.3 }, { split: 0 }, { length: NaN }])("%o is refused", (change) => {
    expect(() => drawCsrr({ ...RECTANGULAR, ...change })).toThrow(/do not fit/);
  });
});

describe("the disc's capacitance", () => {
  // The Bessel and Struve integral of Baena et al., summed directly with SciPy up to k = 300 / slot width, plus its tail.
  test.each([
    [3.175, 0.365, 10.2, 1.27, 1.960894e-12],
    [3.175, 0.365, 10.2, 0.127, 9.042222e-13],
    [8, 0.15, 3.55, 0.508, 2.699647e-12],
    [1.5, 0.8, 11.2, 0.635, 5.346395e-13],
    [3, 0.4, 1, 1, 3.820511e-13],
  ])("Cc at radius %f, slot %f, εr %f, height %f is the published integral", (radius, slot, er, height, expected) => {
    expect(discCapacitance(radius, slot, slab(er, height)) / expected).toBeCloseTo(1, 4);
  });

  test("Cc in air is the dual of a thin ring's inductance, and on a thick slab (εr + 1) / 2 times that", () => {
    const dual = 4 * 8.854188e-15 * 10 * (Math.log((8 * 10) / 0.1) - 0.5);
    expect(discCapacitance(10, 0.1, slab(1, 1)) / dual).toBeCloseTo(1, 4);
    expect(discCapacitance(10, 0.1, slab(9, 1000)) / dual).toBeCloseTo(5, 3);
  });

  test("it is smooth enough for finite differences", () => {
    const capacitance = (length) => discCapacitance(length / 2 - 0.6, 0.4, slab(10.2, 0.635));
    for (const length of linspace(3, 15, 25)) {
      const slope = (step) => (capacitance(length + step) - capacitance(length - step)) / (2 * step);
      expect(slope(1e-7) / slope(1e-3)).toBeCloseTo(1, 5);
    }
  });
});
