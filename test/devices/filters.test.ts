import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { build, buildFolder, OutOfReachError, readDesign, simulateNetlist, synthesize } from "../../src/index.ts";
import { describeLimit } from "../../src/network/limits.ts";
import { abs } from "../../src/numeric/complex.ts";

const template = (name) => readFileSync(new URL(`../../templates/${name}.yaml`, import.meta.url), "utf8");
const designOf = (name, ...overrides) => readDesign(template(name), { overrides });
/** Without the template's own limits, and without some of its keys. */
const bare = (name, without, ...overrides) =>
  readDesign(
    template(name)
      .replace(/^require:[^]*/m, "")
      .replace(new RegExp(`^(${without}):.*`, "gm"), ""),
    { overrides },
  );
const level = (design, frequency, port = 2) =>
  20 * Math.log10(abs(simulateNetlist(synthesize(design))(frequency)[port - 1][0]));

function expectWithin(found, wanted, share) {
  for (const [name, value] of Object.entries(wanted))
    expect(Math.abs(found[name] / value - 1), name).toBeLessThan(share);
}
const byName = ({ elements }) => Object.fromEntries(elements.map(({ name, value }) => [name, value]));

// Martín, Artificial Transmission Lines, §4.2.3, worked out again from its equations.
describe("synthesis gives the chapter's values", () => {
  test("for the hybrid filter", () => {
    const wanted = { Cg: 1.5915e-12, Ld: 1.2127e-9, C: 14.089e-12, Cc: 4.2173e-12, Lc: 0.34592e-9 };
    const { cells } = synthesize(designOf("bandpass"));
    expect(Object.keys(cells)).toHaveLength(3);
    for (const cell of Object.values(cells)) expectWithin(cell, wanted, 0.001);
    expect([0.955e9, 1e9, 1.05e9].map((at) => Math.round(level(designOf("bandpass"), at)) + 0)).toEqual([-3, 0, -3]);
  });

  test("for the OSRRs between inverters", () => {
    const wanted = {
      K01: 48.55,
      K12: 35.67,
      K23: 24.08,
      K34: 22.24,
      K78: 48.55,
      "ring1.L": 2.99e-9,
      "ring1.C": 0.338e-12,
    };
    expectWithin(byName(synthesize(designOf("bandpass-osrr-inverters"))), wanted, 0.003);
    expectWithin(byName(synthesize(designOf("bandpass-osrr-inverters", "inductance=2.99 nH"))), wanted, 0.003);
  });

  test("for the dual-band filter", () => {
    const inductors = { Lhs: 18.544e-9, Lhp: 1.1785e-9, Lvs: 10.167e-9, Lvp: 2.5845e-9 };
    const capacitors = { Chs: 0.7971e-12, Chp: 12.543e-12, Cvs: 1.4539e-12, Cvp: 5.7195e-12 };
    expectWithin(synthesize(designOf("dual-band-bandpass")).cells.cell, { ...inductors, ...capacitors }, 0.001);
  });

  test("for the elliptic low-pass filter", () => {
    const shunts = { "arm1.C": 3.2e-12, "arm3.C": 5.02e-12, "arm5.C": 2.41e-12 };
    const tanks = { "arm2.C": 0.58e-12, "arm2.L": 9.44e-9, "arm4.C": 1.73e-12, "arm4.L": 6.87e-9 };
    expectWithin(byName(synthesize(designOf("lowpass"))), { ...shunts, ...tanks }, 0.005);
    expect(level(designOf("lowpass"), 1.4085e9)).toBeCloseTo(-39.59, 1);
  });
});

test.each([
  ["bandpass-open-rings", 2e9, 0.7e9],
  ["bandpass-ocsrr-inverters", 2.4e9, 1.4e9],
  ["bandpass-arlh", 2.4e9, 1.95e9],
  ["bandpass-coupled-line", 2.4e9, 2e9],
  ["bandpass-wide", 4.6e9, 2.3e9],
  ["lowpass-stepped", 0.9e9, 2e9],
  ["highpass", 1.55e9, 0.8e9],
  ["highpass-srr", 1.72e9, 1.3e9],
])("the ideal circuit of %s passes %d Hz and stops %d Hz", (name, passed, stopped) => {
  expect(level(designOf(name), passed)).toBeGreaterThan(-0.2);
  expect(level(designOf(name), stopped)).toBeLessThan(-22);
});

test("the ideal splitter halves its band, and the ideal diplexer parts its two", () => {
  for (const port of [2, 3]) expect(level(designOf("filter-splitter"), 1.25e9, port)).toBeCloseTo(-3.2, 0);
  const diplexer = designOf("diplexer-arlh");
  expect(Math.min(level(diplexer, 2.4e9, 2), level(diplexer, 3e9, 3))).toBeGreaterThan(-1);
  expect(Math.max(level(diplexer, 3e9, 2), level(diplexer, 2.4e9, 3))).toBeLessThan(-25);
});

describe("the order follows from a rejection", () => {
  const armsOf = (design) => new Set(synthesize(design).elements.map(({ name }) => name.split(".")[0])).size;

  // acosh √((10^(A/10) − 1)/ε²) / acosh Ω, with Ω = 2.143 and ε² = 0.0351, is 2.7, 4.2 and 5.8.
  test.each([
    [13, 3],
    [30, 5],
    [50, 6],
  ])("of %d dB at twice the centre", (rejection, order) => {
    const design = bare("bandpass-open-rings", "order", `rejection=${rejection} dB`, "stopband=4 GHz");
    expect(armsOf(design)).toBe(order);
    expect(design.limits.map(describeLimit)).toContain(`S21 below -${rejection} dB at 4 GHz`);
  });

  test("of an elliptic filter, whose stop band follows from it if that is left out instead", () => {
    expect([39, 41].map((dB) => armsOf(bare("lowpass", "order", `rejection=${dB} dB`)))).toEqual([5, 7]);
    const design = bare("lowpass", "stopband", "rejection=39.59 dB");
    expect(level(design, 1.4085e9)).toBeCloseTo(-39.59, 1);
    expect(design.limits.map(describeLimit)).toContain("S21 below -39.59 dB from 1.451 GHz to 2 GHz");
  });
});

describe("derived limits", () => {
  const limitsOf = (...overrides) => bare("bandpass-open-rings", "none", ...overrides).limits.map(describeLimit);

  test("hold the pass band between its edges, and both stop bands", () => {
    expect(limitsOf()).toEqual([
      "S21 above -1 dB from 1.419 GHz to 2.819 GHz",
      "S11 below -10 dB from 1.419 GHz to 2.819 GHz",
      // The prototype is 30 dB down at Ω = 3.552, and 21.5 dB at 2.603.
      "S21 below -20 dB from 563.6 MHz to 704.6 MHz",
      "S21 below -14 dB from 4.528 GHz to 4.8 GHz",
    ]);
  });

  test("give way only to a limit with the same end on the same side", () => {
    const limits = limitsOf("require=[{ s: S12, at: 4 GHz, below: -9 dB }]");
    expect(limits).toEqual(["S12 below -9 dB at 4 GHz", ...limitsOf().slice(0, 3)]);
    expect(limitsOf("require=[{ s: S21, at: 2 GHz, above: -2 dB }]").slice(1)).toEqual(limitsOf());
  });

  test("stay whole, whatever the design's sweep", () => {
    expect(limitsOf("sweep={ from: 1 GHz, to: 4.6 GHz }")).toEqual(limitsOf());
  });
});

test.each([
  ["bandpass", ["ripple=0.1 dB"], /ripple: a periodic response has no ripple/],
  ["bandpass", ["first=osrr"], /first: hybrid has no such key.*topology: osrr-ocsrr/],
  ["bandpass", ["transmissionZero=1.02 GHz"], /transmissionZero: 1.02 GHz is not well above/],
  ["bandpass", ["rejection=30 dB"], /stopband: this key is missing/],
  ["bandpass", ["rejection=30 dB", "stopband=[0.5 GHz, 1.01 GHz]"], /stopband: 1.01 GHz lies in the pass band/],
  ["bandpass-open-rings", ["order=8"], /order: osrr-ocsrr cannot have the order 8/],
  ["bandpass-arlh", ["rejection=90 dB", "stopband=2.7 GHz"], /rejection: 90 dB at 2.7 GHz needs a higher order/],
  ["dual-band-bandpass", ["centers=[1.7 GHz, 1 GHz]"], /centers.1: 1 GHz is not 1.2 to 3 times/],
  ["lowpass", ["order=4"], /order: ocsrr cannot have the order 4/],
  ["lowpass", ["stopband=0.9 GHz"], /stopband: 900 MHz is not clearly above/],
  ["lowpass-stepped", ["response=elliptic"], /response: stepped has no zeros/],
  ["highpass", ["stopband=1.2 GHz"], /stopband: 1.2 GHz is not a little below/],
  ["filter-splitter", ["to=2 GHz"], /to: 2 GHz is not 1.1 to 1.6 times from/],
  ["diplexer-arlh", ["receive=[2.5 GHz]"], /receive.0: .* a factor of 1.04 apart/],
  ["diplexer-arlh", ["cell=csrr-gap"], /cell: arlh has no such key/],
  ["diplexer", ["bandwidth=5 %"], /bandwidth: hybrids has no such key/],
])("%s with %j is refused", (name, overrides, message) => {
  expect(() => designOf(name, ...overrides)).toThrow(message);
});

test("what cannot be planned is refused with its reason", async () => {
  const draft = async (...overrides) => build(designOf("bandpass", ...overrides), { draft: true });
  await expect(draft("forms={ gap9: T-gap }")).rejects.toThrow(/forms.gap9: this filter has no such cell/);
  await expect(draft("forms={ gap1: spiral }")).rejects.toThrow(/forms.gap1: "spiral" is not a form/);
  await expect(draft("require.2.to=1 GHz")).rejects.toThrow(/contradicts/);
  expect(() => synthesize(designOf("bandpass", "transmissionZero=3 GHz"))).toThrow(OutOfReachError);
});

test("a draft has its reflection zeros where the ideal has, for all its parasitics, and reports them", async () => {
  const result = await build(
    designOf("bandpass-open-rings", "first=osrr", "require=[{ s: S21, at: 5 GHz, below: -5 dB }]"),
    { draft: true },
  );
  const files = await buildFolder(result, { date: new Date(0), version: "0" });
  const { filter, files: paths, activeSizeMm } = JSON.parse(files.get("report.json"));
  const [{ found, ideal }] = filter.channels[0].passBands;
  // Ω = 0 and ±√3/2.
  expect(ideal.reflectionZerosHz.map((zero) => zero / 1e9)).toEqual(
    [1.484, 2, 2.696].map((zero) => expect.closeTo(zero, 2)),
  );
  found.reflectionZerosHz.forEach((zero, index) =>
    expect(Math.abs(zero / ideal.reflectionZerosHz[index] - 1)).toBeLessThan(0.05),
  );
  expect(found.reflectionZerosHz).toHaveLength(3);
  expect(filter.sizeInWavelengths[0] * filter.guidedWavelengthMm).toBeCloseTo(activeSizeMm[0], 3);
  expect(filter.channels[0].groupDelayS).toHaveLength(801);
  expect(files.get(paths.delayPlot)).toContain("Draft: group delay");
  expect(files.get("report.html")).toMatch(/Reflection zeros[^]*guided wavelengths/);
  expect(result.violations).toEqual([]);
});
