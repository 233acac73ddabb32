import { expect, test } from "vitest";
import { complex, div, mul, ONE, scale, sub } from "../../src/numeric/complex.ts";
import { loadOf } from "../../src/solver/ports/lumped.ts";
import { SPEED_OF_LIGHT } from "../../src/units/constants.ts";

const loadAt = (part, face, frequency) => loadOf(part, face).at((2 * Math.PI * frequency) / SPEED_OF_LIGHT);

const between = [
  [0, 0],
  [1, 0],
];
const ohms = (part, frequency) => scale(loadAt({ between, width: 0.5, ...part }, "strips", frequency), 50);
const henries = (part, frequency) => ohms(part, frequency).im / (2 * Math.PI * frequency);

/** Rosa's formula for a flat strip of 1 by 0.5 mm, which the field solver has already. */
const STRIP = 0.2e-9 * (Math.log(4) + 0.5 + 0.2235 / 2);

test("a part with no size is ideal", () => {
  expect(ohms({ kind: "R", value: 100 }, 5e9)).toEqual({ re: expect.closeTo(100, 7), im: expect.closeTo(0, 7) });
  expect(ohms({ kind: "L", value: 1e-9 }, 1e9)).toEqual({
    re: expect.closeTo(0, 7),
    im: expect.closeTo(2 * Math.PI, 7),
  });
  expect(ohms({ kind: "C", value: 1e-12 }, 1e9).im).toBeCloseTo(-500 / Math.PI, 6);
});

test("an 0402 capacitor of 100 pF and its strip resonate at 712 MHz, as with 0.5 nH", () => {
  const part = { kind: "C", value: 100e-12, size: "0402" };
  expect(Math.abs(henries(part, 712e6) + STRIP)).toBeLessThan(0.015e-9);
});

// Coilcraft 0402CS, document 198-2: the nominal value, then L in nH and Q at 900 MHz and at 1.7 GHz.
test.each([
  [8.2, 8.5, 57, 8.85, 84],
  [12, 11.9, 53, 12.7, 71],
  [18, 18.3, 57, 20.28, 62],
  [22, 23.2, 53, 26.75, 53],
])("an 0402 inductor of %s nH is within 6 % of a maker's L, and 25 % of its Q", (nominal, ...typical) => {
  const part = { kind: "L", value: nominal * 1e-9, size: "0402" };
  [0.9e9, 1.7e9].forEach((frequency, index) => {
    const inductance = henries(part, frequency) + STRIP;
    const quality = (2 * Math.PI * frequency * inductance) / ohms(part, frequency).re;
    expect(Math.abs((1e9 * inductance) / typical[2 * index] - 1)).toBeLessThan(0.06);
    expect(Math.abs(quality / typical[2 * index + 1] - 1)).toBeLessThan(0.25);
  });
});

test("a chip resistor has 0.04 pF across it, and in a plane its load is the admittance", () => {
  const part = { kind: "R", value: 100, size: "0603", between, width: 0.8 };
  const admittance = scale(complex(0.01, 2 * Math.PI * 1e10 * 0.04e-12), 50);
  const zero = { re: expect.closeTo(0, 9), im: expect.closeTo(0, 9) };
  expect(sub(div(loadAt(part, "apertures", 1e10), admittance), ONE)).toEqual(zero);
  expect(sub(mul(loadAt(part, "strips", 1e10), admittance), ONE)).toEqual(zero);
});
