import { expect, test } from "vitest";
import { frequencyTolerance } from "../../src/network/judge.ts";
import { simulateNetlist } from "../../src/network/simulate-netlist.ts";
import { extendedLine } from "../../src/synthesis/multiband.ts";
import { widestBands } from "../../src/synthesis/widest-bands.ts";

const EXACT = [0.9e9, 1.17645e9, 1.57542e9, 1.8e9].map((frequency, band) => ({
  frequency,
  impedance: 35.355,
  phase: band % 2 ? 90 : -90,
}));

const divider = (bands) => ({ elements: extendedLine(bands).stage("arm")("in", "out"), ports: ["in", "out", "out"] });

const matchedTo = (level) =>
  EXACT.map(({ frequency }) => ({ s: [1, 1], from: frequency, to: frequency, bound: { kind: "below", level } }));

function roomOf(bands, limits) {
  const [down, up] = frequencyTolerance(limits, simulateNetlist(divider(bands)), 0.05);
  return Math.min(-down, up);
}

test("a divider that is not quite exact keeps its match over twice the shift in frequency", () => {
  const limits = matchedTo(-10);
  expect(roomOf(EXACT, limits)).toBeLessThan(0.01);
  expect(roomOf(widestBands(EXACT, divider, limits), limits)).toBeGreaterThan(0.02);
});

test("limits that no nearby circuit keeps over a guard band leave the bands exact", () => {
  expect(widestBands(EXACT, divider, matchedTo(-30))).toBe(EXACT);
});
