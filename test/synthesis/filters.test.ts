import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { OutOfReachError, simulateNetlist } from "../../src/index.ts";
import { blochImpedance, chainOf } from "../../src/network/bloch.ts";
import { ladder } from "../../src/network/ladder.ts";
import { abs } from "../../src/numeric/complex.ts";
import { largest, linspace } from "../../src/numeric/ranges.ts";
import { attenuationAt, ratioAt } from "../../src/synthesis/approximations.ts";
import { balancedCsrrGap, balancedSrrStrip } from "../../src/synthesis/balanced-cells.ts";
import { csrrGapStage } from "../../src/synthesis/composite-circuits.ts";
import { coupledFor, coupledStage } from "../../src/synthesis/coupled-line-circuit.ts";
import { shuntAboveZero, shuntBelowZero } from "../../src/synthesis/coupled-resonators.ts";
import { prototypeOf, RESPONSES } from "../../src/synthesis/prototype.ts";
import { armsOf, bandPass, dualBand, highPass, ladderOfArms, lowPass } from "../../src/synthesis/transforms.ts";

const valuesOf = (options) => prototypeOf(options).rungs.map(({ g }) => g);
const near = (values, digits) => values.map((value) => expect.closeTo(value, digits));

describe("a prototype", () => {
  // Pozar, Microwave Engineering, Tables 8.3 and 8.4.
  test("has the tabulated values", () => {
    expect(valuesOf({ response: "butterworth", order: 4 })).toEqual(near([0.7654, 1.8478, 1.8478, 0.7654], 4));
    expect(valuesOf({ response: "chebyshev", order: 4, ripple: 0.5 })).toEqual(
      near([1.6703, 1.1926, 2.3661, 0.8419], 3),
    );
    expect(prototypeOf({ response: "chebyshev", order: 4, ripple: 0.5 }).load).toBeCloseTo(1.9841, 3);
    expect(valuesOf({ response: "periodic", order: 3 })).toEqual(near([1.521, 1.521, 1.521], 3));
  });

  test.each([2, 4, 6, 8])("of the even order %d keeps its ripple between equal loads", (order) => {
    for (const response of ["chebyshev", "elliptic"]) {
      const prototype = prototypeOf({ response, order, ripple: 0.2, stopEdge: 1.5, equalLoads: true });
      const inside = linspace(0, 0.999, 3000).map((omega) => attenuationAt(prototype, omega));
      expect([prototype.load, inside[0], attenuationAt(prototype, 1)]).toEqual(near([1, 0, 0.2], 9));
      expect(largest(inside)).toBeLessThan(0.2 + 1e-9);
      expect(largest(inside)).toBeGreaterThan(0.199);
    }
  });

  test("that needs a negative capacitor is refused", () => {
    expect(() => prototypeOf({ response: "elliptic", order: 7, ripple: 0.001, stopEdge: 1.02 })).toThrow(
      OutOfReachError,
    );
  });

  test("of any order and response, under any transform, is a ladder with that response", () => {
    const transforms = [lowPass(1e9), highPass(1e9), bandPass(2e9, 0.3), dualBand([1e9, 1.7e9], 0.15)];
    const property = fc.property(
      fc.constantFrom(...RESPONSES),
      fc.integer({ min: 2, max: 12 }),
      fc.constantFrom(...transforms),
      fc.constantFrom("shunt", "series"),
      fc.integer({ min: -130, max: 130 }).filter((percent) => percent !== 0),
      (response, order, transform, first, percent) => {
        const prototype = prototypeOf({ response, order, ripple: 0.2, stopEdge: 1.4, equalLoads: true });
        const network = simulateNetlist(ladderOfArms(armsOf(prototype, transform, first)));
        const ratio = ratioAt(prototype, percent / 100);
        for (const frequency of transform.frequencies(percent / 100)) {
          expect(transform.normalised(frequency)).toBeCloseTo(percent / 100, 9);
          expect(abs(network(frequency)[1][0])).toBeCloseTo(1 / Math.hypot(1, ratio), 6);
        }
      },
    );
    fc.assert(property, { seed: 5, numRuns: 300 });
  });
});

test("a shunt has the susceptance, slope and zero that it was asked for", () => {
  const susceptance = ({ Ld = Infinity, C, Lc, Cc }, frequency) => {
    const omega = 2 * Math.PI * frequency;
    return 50 * (-1 / (omega * Ld) - 1 / (-1 / (omega * C) + (omega * Lc) / (1 - omega ** 2 * Lc * Cc)));
  };
  for (const [shuntFor, zero] of [
    [shuntBelowZero, 2.6e9],
    [shuntAboveZero, 1.6e9],
  ]) {
    const values = shuntFor({ center: 2e9, zero, susceptance: -0.5, slope: 4 });
    const slope = (susceptance(values, 2.0002e9) - susceptance(values, 1.9998e9)) / 4e-4;
    expect([susceptance(values, 2e9), slope, 1 / susceptance(values, zero)]).toEqual(near([-0.5, 4, 0], 4));
  }
});

test("a balanced cell has its zero, its cutoff and 50 Ω at its transition, and the SRR cell is its dual", () => {
  const band = { zero: 0.7e9, cutoff: 1e9, transition: 1.5e9 };
  const values = balancedCsrrGap(band);
  const network = simulateNetlist(ladder([csrrGapStage("cell", values)]));
  expect(abs(network(0.7e9)[1][0])).toBeLessThan(1e-9);
  expect(chainOf(network(1e9)).a).toBeCloseTo(-1, 9);
  expect(blochImpedance(chainOf(network(1.5001e9)))).toBeCloseTo(50, 1);

  const { L, Ls, Cs } = balancedSrrStrip(band);
  for (const omega of [3e9, 8e9, 12e9]) {
    const shunt = -1 / (omega * values.C) + (omega * values.Lc) / (1 - omega ** 2 * values.Lc * values.Cc);
    expect((omega * L + (omega * Ls) / (1 - omega ** 2 * Ls * Cs)) * shunt).toBeCloseTo(-2500, 6);
  }
});

// Pozar, Microwave Engineering, (8.106) and (8.107), with a length of its own for each mode.
test.each([0.3e9, 1e9, 1.9e9, 2e9 / 0.9, 3.1e9])(
  "coupled lines have the textbook's impedances at %d Hz",
  (frequency) => {
    const alike = coupledFor(0.4, 1e9);
    const values = { ...alike, Lo: 0.9 * alike.Lo, Co: 0.9 * alike.Co };
    const [even, odd] = [78, 38];
    // At the odd mode's half wave its admittance is infinite, which takes the solver's other path.
    const [slow, fast] = [1, 0.9].map((share) => (share * Math.PI * frequency) / 2e9);
    const own = (even / Math.tan(slow) + odd / Math.tan(fast)) / 2;
    const mutual = (even / Math.sin(slow) - odd / Math.sin(fast)) / 2;
    const expected = Math.abs(100 * mutual) / Math.hypot(2500 - (own - mutual) * (own + mutual), 100 * own);
    const [, [through]] = simulateNetlist(ladder([coupledStage("pair", values)]))(frequency);
    expect(abs(through)).toBeCloseTo(
      Math.abs(Math.sin(fast)) < 1e-9 ? 100 / Math.hypot(100, even * Math.tan(slow / 2)) : expected,
      6,
    );
  },
);
