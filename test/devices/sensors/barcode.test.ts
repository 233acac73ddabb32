import fc from "fast-check";
import { expect, test } from "vitest";
import { aimOf } from "../../../src/devices/sensors/barcode/aims.ts";
import { groupsOf } from "../../../src/devices/sensors/barcode/groups.ts";
import { readBack } from "../../../src/devices/sensors/barcode/read-back.ts";
import { around, couplingOf, notchesIn } from "../../../src/devices/sensors/notches.ts";
import { boundingBox } from "../../../src/geometry/shapes.ts";
import { describeLimit } from "../../../src/network/limits.ts";
import { simulateNetlist } from "../../../src/network/simulate-netlist.ts";
import { firstPlan } from "../../../src/pipeline/first-plan.ts";
import { synthesize } from "../../../src/pipeline/synth.ts";
import { copperIn, layoutOf, stored, tanks, template, violationsOf } from "./support.ts";

const free = (...overrides) => template("barcode", ...overrides);

test.each([0.003, 0.03])("a tank of coupling %f is read as the notch that it has", (coupling) => {
  const [network, band] = [tanks([{ frequency: 3e9, coupling }]), around(3e9, 0.4)];
  const [notch, ...others] = notchesIn(network, band);
  expect(others).toEqual([]);
  expect(notch.frequency / 3e9).toBeCloseTo(1, 3);
  expect(notch.depth).toBeCloseTo(20 * Math.log10(1.01 + 200 * coupling), 1);
  expect(couplingOf(network, notch, band) / coupling).toBeCloseTo(1, 1);
  expect(notchesIn(network, around(3.2e9, 0.05))).toEqual([]);
});

test("the code is read from the response, and the check holds only if it is the one written", () => {
  const { parameters } = free("frequencies=[4.4 GHz, 3.6 GHz, 4 GHz, 3.8 GHz, 4.2 GHz]", "code=0b00110");
  const codes = fc.integer({ min: 0, max: 31 }).map((value) => value.toString(2).padStart(5, "0"));
  const property = fc.property(codes, (code) => {
    const ones = parameters.frequencies.filter((_, bit) => code[bit] === "1");
    const { figures, checks } = readBack(parameters, tanks(ones.map((frequency) => ({ frequency, coupling: 0.015 }))));
    expect([figures.read, checks[0].holds]).toEqual([code, code === "00110"]);
  });
  fc.assert(property, { seed: 7, numRuns: 12, examples: [["00110"], ["00000"], ["11111"]] });
});

test.each(['"011"', "0b011", '"0 1 1"'])("%s keeps its leading zero", (code) => {
  expect(free(`code=${code}`).parameters.code).toBe("011");
});

test.each([
  ["code=11", /^--set: code: "11" is not one bit for each of the 3 frequencies.*"011" or 0b011/],
  ["code=5", /code: 5 is not a row of bits/],
  ["code=10.1", /code: 10.1 is not a row of bits/],
  ['code="1011"', /not one bit for each/],
  ["frequencies.2=3.61 GHz", /frequencies\.2: 3.61 GHz cannot be told from 3.6 GHz/],
  ["zero=shorted", /zero: a folded SIR is silenced by centring it/],
  ["loss=6 dB", /depth: a 1 of 6 dB cannot be told from a 0/],
])("%s is refused", (override, message) => expect(() => free(override)).toThrow(message));

test("another code sheds the limits of the bits that changed, and no others", () => {
  const wide = "require.4={ s: S21, from: 3 GHz, to: 5 GHz, above: -40 dB }";
  const design = stored("barcode", 'code="111"', wide, "require.0.below=-9 dB");
  expect(design.limits.map(describeLimit)).toEqual([
    "S21 below -9 dB at 3.6 GHz",
    "S21 below -6 dB at 4.2 GHz",
    "S21 above -40 dB from 3 GHz to 5 GHz",
    "S21 below -6 dB at 3.6 GHz",
    "S21 below -6 dB at 3.9 GHz",
  ]);
  expect(firstPlan(design).choices).toEqual({ requireFor: "111" });
});

test("limits that contradict the code are refused, unless they were written for another", () => {
  expect(() => firstPlan(stored("barcode", 'code="111"', "requireFor=null"))).toThrow(
    /require\.1: S21 above -2 dB from 3\.86 GHz .* contradicts S21 below -6 dB at 3\.9 GHz, which follows from the keys/,
  );
});

test("the code moves the resonators, and changes neither the dimensions nor the outline", () => {
  expect(firstPlan(free('code="010"')).dimensions).toEqual(firstPlan(free()).dimensions);
  const [one, other] = ['"101"', '"010"'].map((code) => layoutOf(stored("barcode", `code=${code}`)));
  expect(other.outline).toEqual(one.outline);
  const extents = [one, other].map(({ bottom }) => boundingBox(bottom.copper.flat()));
  // Half the breadth of 4.3 mm, and the displacements of bits 3 and 2.
  expect([extents[0][3], extents[1][1]]).toEqual([expect.closeTo(2.15 + 1.06, 6), expect.closeTo(-2.15 - 0.947, 6)]);
});

test("a stored bar code draws the same copper, whatever its thickness", () => {
  expect(copperIn(stored("barcode", "substrate.copper=0"))).toEqual(copperIn(stored("barcode")));
  expect(copperIn(stored("barcode"))).toMatchInlineSnapshot(`
    [
      441.63,
      42.61,
      8,
    ]
  `);
  expect(() => copperIn(stored("barcode", "dimensions.bit2.length=1"))).toThrow(/bit2\.length: 1 mm is too small/);
});

test("a 0's spiral is left out, or shorted by one bridge", () => {
  const [absent, shorted, all] = ["zero=absent", "zero=shorted", 'code="111"'].map(
    (override) => layoutOf(free("resonator=spiral", override)).top.copper.length,
  );
  expect(absent).toBeLessThan(all);
  expect(shorted).toBe(all + 1);
});

test.each([
  [["substrate={ name: RO3010, height: 0.635 mm }", "frequencies=[0.9 GHz, 1 GHz, 1.1 GHz]"]],
  [["substrate={ name: FR4, height: 1.6 mm }", "fab=coarse", "resonator=spiral", "zero=shorted"]],
])("a draft with %j passes the fab rules", (overrides) => expect(violationsOf(free(...overrides))).toEqual([]));

test("the ideal circuit spells the code", () => {
  const design = free('code="011"');
  expect(readBack(design.parameters, simulateNetlist(synthesize(design))).figures.read).toBe("011");
  expect(synthesize(free('code="000"')).elements.map(({ kind }) => kind)).toEqual(["line", "line", "line"]);
});

test("tuning aims at the limits, whatever the code", () => {
  const aim = (...overrides) => {
    const { parameters, limits } = free(...overrides);
    return aimOf(parameters, limits, 0);
  };
  const usual = aim();
  expect(aim('code="010"')).toEqual(usual);
  expect(aim("require.0={ s: S21, at: 3.6 GHz, below: -15 dB }").depth).toBe(usual.depth + 9);
  expect(aim("loss=0.5 dB").widths[1]).toBeCloseTo(usual.widths[1] / 2, 9);
  expect(aim("require.0={ s: S21, from: 3 GHz, to: 3.5 GHz, above: -2 dB }").widths[1]).toBeCloseTo(0.6 / 36, 9);
  expect(aim("require.0={ s: S21, from: 3.564 GHz, to: 3.6 GHz, below: -20 dB }").widths[0]).toBeCloseTo(0.2, 9);
});

test("groups hold every bit once, in order, and are as equal as can be", () => {
  for (let bits = 1; bits <= 64; bits++) {
    const sizes = groupsOf(bits).map(({ length }) => length);
    expect(groupsOf(bits).flat()).toEqual([...Array(bits).keys()]);
    expect(Math.max(...sizes)).toBeLessThanOrEqual(Math.min(8, Math.min(...sizes) + 1));
  }
});

test("a bit too high for the fab is out of reach", () => {
  expect(() => firstPlan(free("frequencies.2=90 GHz"))).toThrow(/smallest folded SIR of bit 3 .* under the 90 GHz/);
});
