import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { checkFabRules } from "../../src/board/fab-check.ts";
import { intersect } from "../../src/geometry/booleans.ts";
import { fillBoxes } from "../../src/geometry/boxes.ts";
import { FACES } from "../../src/geometry/layout.ts";
import { area, contains, contours, sides } from "../../src/geometry/shapes.ts";
import { microstripWidth } from "../../src/lines/microstrip.ts";
import { DEFAULT_FAB_RULES } from "../../src/materials/fab-rules.ts";
import { impedanceAt, solvedImpedance } from "./cross-section.ts";
import type { Strip } from "./cross-section.ts";
import { boardOf, line } from "./layouts.ts";

const fab = { ...DEFAULT_FAB_RULES, trace: 0.1 };
const slab = (er: number, height: number) => ({ er, height, tanDelta: 0, copper: 0 });

it("the cross-section solver finds the published 35.35 Ω of 1.127 mm on 0.635 mm of εr 10.2", () => {
  const strips: Strip[] = [
    { from: 0, to: 1.127 / 2, face: "top", volts: 1 },
    { from: 0, to: 12, face: "bottom", volts: 0 },
  ];
  expect(solvedImpedance(strips, 0.635, 10.2) / 35.35).toBeCloseTo(1, 1.7);
});

describe.each([
  ...[0.127, 0.254, 0.508, 0.635, 1.27].map((height) => [11.2, height]),
  ...[0.203, 0.305, 0.508, 0.813, 1.524].map((height) => [3.55, height]),
  [3.66, 0.101],
  [3.66, 0.168],
  [2.2, 0.127],
  [2.43, 0.49],
  [2.2, 1.575],
  [4.4, 1.6],
])("the launch on εr %f, %f mm", (er, height) => {
  const substrate = slab(er, height);
  const board = boardOf(line(Number(microstripWidth(50, substrate).toFixed(2))), { substrate, fab });

  it.each([1, 4])("is within 4 Ω of 50 Ω at %f mm from the edge", (x) => {
    expect(Math.abs(impedanceAt(board, x, er, height) - 50)).toBeLessThan(4);
  });

  it("passes the fab rules", () => expect(checkFabRules(board, fab)).toEqual([]));

  it("has ground under the jack's legs, and a land for its pin that fits inside its insulator", () => {
    const y = board.ports[0].at[1];
    const legs = fillBoxes([0.3, y + 3.8, 4.75, y + 4.8], [0.3, y - 4.8, 4.75, y - 3.8]);
    for (const face of FACES) {
      expect(area(intersect(board.copper[face], legs))).toBeCloseTo(area(legs), 6);
      expect(area(intersect(board.maskOpenings[face], legs))).toBeCloseTo(area(legs), 6);
    }
    expect([0.3001, 1.9].every((x) => contains(board.copper.top, [x, y + 0.249]))).toBe(true);
    expect(board.lands[0].signal[3] - y).toBeLessThan(2);
  });

  it("has only edges along the axes", () => {
    const edges = FACES.flatMap((face) => contours(board.copper[face]).flatMap(sides));
    expect(edges.filter(([a, b]) => a[0] !== b[0] && a[1] !== b[1])).toEqual([]);
  });
});

it.each([0.11, 0.4, 2, 3.5, 9])("a feed of %f mm, far from 50 Ω, still gets a matched land and no short", (width) => {
  const board = boardOf(line(width), { substrate: slab(11.2, 1.27), fab });
  expect(Math.abs(impedanceAt(board, 1, 11.2, 1.27) - 50)).toBeLessThan(1.5);
  expect(checkFabRules(board, fab)).toEqual([]);
});

it("keeps the signal land off the jack's body though the fab allows copper to the edge", () => {
  const board = boardOf(line(), { fab: { ...fab, edge: 0 } });
  expect(contains(board.copper.top, [0.19, board.ports[0].at[1]])).toBe(false);
});

it("follows coarse fab rules", () => {
  const coarse = { trace: 0.4, gap: 0.6, drill: 0.8, ring: 0.4, edge: 1 };
  expect(checkFabRules(boardOf(line(3.4), { substrate: slab(3.55, 1.524), fab: coarse }), coarse)).toEqual([]);
});

it("passes the fab rules for any feed on any laminate", () => {
  const between = (min: number, max: number) => fc.integer({ min: 1000 * min, max: 1000 * max }).map((n) => n / 1000);
  fc.assert(
    fc.property(between(1, 13), between(0.025, 3.2), between(0.1, 5), (er, height, width) => {
      expect(checkFabRules(boardOf(line(width), { substrate: slab(er, height), fab }), fab)).toEqual([]);
    }),
    { seed: 6, numRuns: 40, examples: [[10.8, 0.05, 3.86]] },
  );
});
