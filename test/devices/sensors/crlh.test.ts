import { expect, test } from "vitest";
import { peakFrom } from "../../../src/devices/sensors/crlh/peaks.ts";
import { around } from "../../../src/devices/sensors/notches.ts";
import { firstPlan } from "../../../src/pipeline/first-plan.ts";
import { synthesize } from "../../../src/pipeline/synth.ts";
import { copperIn, stored, template, violationsOf } from "./support.ts";

const sensor = (...overrides) => template("crlh-sensor", ...overrides);
const studyOf = (design) => firstPlan(design).draftStudies((lossless) => lossless)[0];

test("a peak is found between the frequencies that are looked at, and none on a slope", () => {
  const network = (frequency) => [[], [{ re: 1 / Math.hypot(1, 100 * (frequency / 2.00037e9 - 1)), im: 0 }]];
  expect(peakFrom(network, 1.95e9, around(2e9, 0.05)) / 2.00037e9).toBeCloseTo(1, 5);
  expect(peakFrom(network, 2.2e9, around(2.2e9, 0.05))).toBeUndefined();
});

test("a draft resonates at its frequency, and falls as perturbation theory says of the middle of the band", () => {
  const design = sensor("cells=9");
  const { figures, summary, checks } = studyOf(design);
  expect(figures.resonanceHz / 2.4e9).toBeCloseTo(1, 3);
  // At 90° a cell, the mean square of a gap's voltage is twice a patch's.
  const valueOf = (name) => synthesize(design).elements.find((element) => element.name === name).value;
  const expected = (-2400 * 1e-15) / (valueOf("sensing.cell2.CR") + 2 * valueOf("sensing.gap1.CL"));
  expect(figures.shiftMhzPerFf / expected).toBeGreaterThan(0.7);
  expect(figures.shiftMhzPerFf / expected).toBeLessThan(1.05);
  expect([summary.at(-1), checks]).toEqual([expect.stringContaining("no field solution has verified"), []]);
});

test("a differential draft is null until it is loaded, and each gap adds to its sensitivity", () => {
  const [three, seven] = [4, 8].map((cells) => studyOf(sensor("variant=differential", `cells=${cells}`)).figures);
  expect(Math.max(three.nullDb, seven.nullDb)).toBeLessThan(-30);
  expect(seven.amplitudePerFf / three.amplitudePerFf / (7 / 3)).toBeCloseTo(1, 0);
});

test("only a differential sensor warns of its chips' tolerance", () => {
  expect(firstPlan(stored("crlh-sensor")).notes()).toEqual([]);
  expect(firstPlan(stored("crlh-sensor-differential")).notes()).toEqual([
    expect.stringMatching(/off by 0.1 pF .* by 0\.0[5-9]/),
  ]);
});

test("stored sensors draw the same copper", () => {
  expect(["crlh-sensor", "crlh-sensor-differential"].map((name) => copperIn(stored(name)))).toMatchInlineSnapshot(`
    [
      [
        211.64,
        873.28,
        10,
      ],
      [
        420.33,
        3702.08,
        8,
      ],
    ]
  `);
  expect(() => copperIn(stored("crlh-sensor", "coupling=null"))).toThrow(/^coupling: this key is missing/);
  expect(() => copperIn(stored("crlh-sensor-differential", "dimensions.armLength=2"))).toThrow(/2 mm is too small/);
});

test.each([
  [["depth=40 dB"], /depth: a resonant sensor has no depth/],
  [["variant=differential", "loss=3 dB"], /loss: a differential sensor has no loss/],
  [["frequency=30 GHz"], /The smallest patch with its stub that can be drawn resonates at/],
])("%j is refused", (overrides, message) => expect(() => firstPlan(sensor(...overrides))).toThrow(message));

test.each([
  [["substrate={ name: FR4, height: 1.6 mm }", "fab=coarse", "frequency=0.9 GHz", "cells=2"]],
  [["substrate={ name: RO3010, height: 0.635 mm }", "variant=differential", "frequency=3 GHz"]],
])("a draft with %j passes the fab rules", (overrides) => expect(violationsOf(sensor(...overrides))).toEqual([]));
