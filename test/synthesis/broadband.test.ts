import fc from "fast-check";
import { expect, test } from "vitest";
import { lineStage } from "../../src/network/ladder.ts";
import { equalSlopeLead, phaseSlope } from "../../src/synthesis/broadband.ts";
import { canonicalLine } from "../../src/synthesis/multiband.ts";

const frequency = 2e9;
const RADIANS = Math.PI / 180;

test("a plain line's slope is its length, and a left-handed cell's is that of Martín's (4.8)", () => {
  fc.assert(
    fc.property(fc.integer({ min: 10, max: 160 }), fc.integer({ min: 20, max: 120 }), (degrees, impedance) => {
      const line = lineStage("line", impedance, degrees / 360 / frequency);
      expect(phaseSlope(line, frequency)).toBeCloseTo(degrees * RADIANS, 5);
      const cell = canonicalLine([{ frequency, impedance, phase: -degrees }]).stage("cell");
      expect(phaseSlope(cell, frequency)).toBeCloseTo(2 * Math.tan((degrees * RADIANS) / 2), 4);
    }),
    { seed: 42, numRuns: 25 },
  );
});

test("cells lead by half the difference if they are many, and one cell of 90° is as steep as 2 radians of line", () => {
  expect(equalSlopeLead(180, 1000)).toBeCloseTo(90, 3);
  expect(equalSlopeLead(90 + 2 / RADIANS, 1)).toBeCloseTo(90, 9);
});
