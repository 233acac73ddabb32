import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { build, readDesign, simulate } from "../../src/index.ts";
import { halfPowerBands, reflectionZeros } from "../../src/network/channels.ts";
import { abs } from "../../src/numeric/complex.ts";

const designOf = (name, ...overrides) =>
  readDesign(readFileSync(new URL(`../../templates/${name}.yaml`, import.meta.url)), { overrides });

const example = (name) => readDesign(readFileSync(new URL(`../../examples/${name}.yaml`, import.meta.url)));

async function metBuild(design) {
  const result = await build(design);
  expect([result.status, result.violations]).toEqual(["met", []]);
  return result;
}

// Each length is a fifth over the published one.
test("the hybrid filter is short, has its three reflection zeros, and moves its zeros up to its spurious band", async () => {
  const { activeSize, response, filter, notes, resolvedDesign } = await metBuild(example("bandpass-hybrid"));
  expect(activeSize[0]).toBeLessThan(1.2 * 45.6);
  const zeros = reflectionZeros(response, halfPowerBands(response, filter.channels[0])[0]);
  expect(zeros.map((zero) => zero / 1e9)).toEqual([0.967, 1, 1.033].map((zero) => expect.closeTo(zero, 1.4)));
  expect(Number(/transmission zeros? at ([\d.]+) GHz/.exec(notes.join())[1])).toBeGreaterThan(2.3);

  const overrides = ["substrate.copper=0", "sweep={ from: 0.35 GHz, to: 2.1 GHz, points: 71 }"];
  const thin = (await simulate(readDesign(resolvedDesign, { overrides }))).response;
  for (const point of [25, 26, 27]) expect(20 * Math.log10(abs(thin.s[point][0][0]))).toBeLessThan(-13);
});

test.each([
  ["bandpass-open-rings", 13.4],
  ["lowpass-elliptic", 25],
])("%s is short and ends met", async (name, published) => {
  expect((await metBuild(example(name))).activeSize[0]).toBeLessThan(1.2 * published);
});

test.each(["highpass", "bandpass-arlh", "lowpass-stepped"])("the template %s ends met", async (name) => {
  await metBuild(designOf(name));
});

test.each(["2 %", "15 %"])("coupled rings end met over %s", async (bandwidth) => {
  await metBuild(designOf("bandpass-coupled-rings", `bandwidth=${bandwidth}`));
});

test("a filter that loses too much says so", async () => {
  const { status, notes } = await build(
    designOf("bandpass-arlh", "require=[{ s: S21, at: 2.4 GHz, above: -0.05 dB }]"),
  );
  expect(status).toBe("missed");
  expect(notes.join("\n")).toMatch(/Missed: S21 above -0.05 dB.* % of the power into port 1 is radiated or turned/);
});

const OTHER_LAMINATES = [
  ["lowpass", "RO4350B", "0.762 mm", "cutoff=1.52 GHz", "stopband=2.2 GHz"],
  ["lowpass", "FR4", "1.6 mm", "cutoff=2.42 GHz", "stopband=3.5 GHz"],
  ["bandpass", "RO4003C", "0.813 mm", "order=2", "transmissionZero=2.8 GHz"],
  ["bandpass-wide", "RO4003C", "0.508 mm", "order=4", "center=2 GHz"],
  ["bandpass-osrr-inverters", "FR4", "1.6 mm", "order=4", "center=2.7 GHz"],
  ["bandpass-ocsrr-inverters", "RO3010", "1.27 mm", "order=2"],
  ["bandpass-coupled-line", "RO4003C", "0.813 mm", "order=2"],
  ["dual-band-bandpass", "RO4003C", "0.508 mm"],
  ["highpass-srr", "RO4003C", "0.813 mm", "cells=1"],
  ["filter-splitter", "RO4350B", "0.762 mm"],
  ["diplexer-arlh", "RO4003C", "0.508 mm"],
];

test.each(OTHER_LAMINATES)(
  "a draft of %s on %s passes the fab rules, and rebuilds from its resolved design",
  async (name, laminate, height, ...keys) => {
    const text = readFileSync(new URL(`../../templates/${name}.yaml`, import.meta.url), "utf8").replace(
      /^require:[^]*/m,
      "",
    );
    const overrides = [`substrate={ name: ${laminate}, height: ${height} }`, ...keys];
    const draft = await build(readDesign(text, { overrides }), { draft: true });
    expect(draft.violations).toEqual([]);
    expect((await build(readDesign(draft.resolvedDesign), { draft: true })).board.copper).toEqual(draft.board.copper);
  },
);
