import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { frequencyTolerance, judge } from "../../src/network/judge.ts";
import { describeLimit, marginAt } from "../../src/network/limits.ts";
import { add, complex, div, polar, ZERO } from "../../src/numeric/complex.ts";

const level = (kind, decibels, from = 1e9, to = from) => ({ s: [1, 1], from, to, bound: { kind, level: decibels } });
const phase = (degrees, within) => ({
  s: [1, 1],
  from: 1e9,
  to: 1e9,
  bound: { kind: "phase", phase: degrees, within },
});
const at = (degrees) => polar(0.5, (degrees * Math.PI) / 180);
const onePort = (s11) => (frequency) => [[s11(frequency)]];
/** 3 dB down at `halfWidth` from its centre. */
const peak = (centre, halfWidth, height) => (f) => div(complex(height), complex(1, (f - centre) / halfWidth));
const HALF_POWER = -10 * Math.log10(2);

test("limits are described in words", () => {
  expect(describeLimit(level("below", -20, 2.2e9, 2.6e9))).toBe("S11 below -20 dB from 2.2 GHz to 2.6 GHz");
  expect(describeLimit({ ...phase(180, 5), s: [4, 1], over: [10, 1] })).toBe(
    "S41/S10,1 phase within 5° of 180° at 1 GHz",
  );
});

describe("marginAt", () => {
  test("levels", () => {
    expect(marginAt(level("below", -15), [[complex(0, 0.1)]])).toEqual({ value: -20, margin: 5 });
    expect(marginAt(level("above", -15), [[complex(0.1)]])).toEqual({ value: -20, margin: -5 });
    expect(marginAt(level("below", -15), [[ZERO]])).toEqual({ value: -300, margin: 285 });
  });

  test("phases wrap, and zero has none", () => {
    const { value, margin } = marginAt(phase(180, 5), [[at(-178)]]);
    expect([value, margin]).toEqual([expect.closeTo(182, 9), expect.closeTo(3, 9)]);
    expect(marginAt(phase(-270, 5), [[at(91)]]).margin).toBeCloseTo(4, 9);
    expect(marginAt(phase(0, 5), [[ZERO]]).margin).toBe(-175);
  });

  test("a ratio reads s[to][from]", () => {
    const s = [
      [at(-100), ZERO],
      [polar(1, Math.PI), ZERO],
    ];
    const ratio = { s: [2, 1], over: [1, 1] };
    expect(marginAt({ ...phase(-90, 15), ...ratio }, s).value).toBeCloseTo(-80, 9);
    expect(marginAt({ ...level("above", 0), ...ratio }, s).value).toBeCloseTo(6.0206, 4);
  });

  test("NaN and missing ports never pass", () => {
    expect(() => marginAt(level("below", 0), [[complex(NaN)]])).toThrow(/S11 is not a finite/);
    expect(() => marginAt({ ...level("below", 0), s: [2, 1] }, [[ZERO]])).toThrow(/no S21/);
  });
});

describe("judge", () => {
  test("takes band edges and single frequencies exactly", () => {
    const network = onePort((f) => complex(f / 1e10));
    const limits = [level("below", 0, 1e9, 2.345e9), level("above", -30, 1e9, 2e9), level("above", -9, 1e9)];
    const [high, low, single] = judge(limits, network);
    expect([high.frequency, low.frequency, low.margin, single.margin]).toEqual([2.345e9, 1e9, 10, -11]);
  });

  test("finds a spike a millionth of the band wide, on a sloping response", () => {
    const property = fc.property(fc.integer({ min: 1.001e9, max: 1.999e9 }), (centre) => {
      const network = onePort((f) => add(polar(f / 4e10, f / 2e8), peak(centre, 500, 0.5)(f)));
      const [verdict] = judge([level("below", -20, 1e9, 2e9)], network);
      expect(verdict.value).toBeGreaterThan(-7);
      expect(Math.abs(verdict.frequency - centre)).toBeLessThan(500);
    });
    fc.assert(property, { seed: 1, numRuns: 40 });
  });

  test("refines a peak to its top", () => {
    const [verdict] = judge([level("below", -25, 1e9, 2e9)], onePort(peak(1.23456e9, 3e6, 0.1)));
    expect(verdict.margin).toBeCloseTo(-5, 9);
  });

  test("ends on a response that is all noise", () => {
    const [verdict] = judge(
      [level("below", -6, 1e9, 2e9)],
      onePort((f) => polar(0.1, f * f)),
    );
    expect(verdict.margin).toBeCloseTo(14, 6);
  });
});

describe("frequencyTolerance", () => {
  const passBand = onePort(peak(1e9, 0.1e9, 1));
  const limit = level("above", HALF_POWER, 0.95e9, 1.02e9);

  test("is the shift that brings a 3 dB point to a band edge", () => {
    const [down, up] = frequencyTolerance([limit], passBand, 0.2);
    expect(down).toBeCloseTo(1.02 / 1.1 - 1, 9);
    expect(up).toBeCloseTo(0.95 / 0.9 - 1, 9);
  });

  test("stops at a spike, though the limit holds again beyond it", () => {
    const [down, up] = frequencyTolerance([level("below", -6, 0, 1e9)], onePort(peak(1.03e9, 1e3, 1)), 0.1);
    expect([down, up]).toEqual([expect.closeTo(1 / 1.03 - 1, 5), 0.1]);
  });

  test("looks no further than it is allowed", () => {
    const seen = [];
    const [down, up] = frequencyTolerance([limit], (f) => (seen.push(f), passBand(f)), 0.02);
    expect([down, up]).toEqual([expect.closeTo(1 / 1.02 - 1, 12), expect.closeTo(0.02, 12)]);
    expect(seen.filter((f) => f < 0.95e9 * 0.98 || f > 1.02e9 * 1.02)).toEqual([]);
  });

  test("is undefined with a limit missed, or none", () => {
    expect(frequencyTolerance([limit, level("below", -1)], passBand, 0.1)).toBeUndefined();
    expect(frequencyTolerance([], passBand, 0.1)).toBeUndefined();
  });
});
