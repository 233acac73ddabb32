import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { etchedLayout } from "../../../src/board/etched.ts";
import { cellsFor } from "../../../src/devices/antennas/leaky-wave/balance.ts";
import { broadsideOf } from "../../../src/devices/antennas/leaky-wave/beams.ts";
import { readRange } from "../../../src/devices/antennas/tag/match-study.ts";
import { copperOf } from "../../../src/geometry/layout.ts";
import { area } from "../../../src/geometry/shapes.ts";
import {
  assembleBoard,
  build,
  buildFolder,
  checkFabRules,
  OutOfReachError,
  parseDesign,
  readDesign,
  simulateNetlist,
} from "../../../src/index.ts";
import { impedanceOf, powerWaveOf, referred } from "../../../src/network/impedance.ts";
import { casesOf } from "../../../src/network/tanks.ts";
import { abs, complex } from "../../../src/numeric/complex.ts";
import { firstPlan } from "../../../src/pipeline/first-plan.ts";
import { checked } from "../../../src/pipeline/whole-board.ts";
import { checkSolvable } from "../../../src/solver/solve.ts";
import { worstCaseOf } from "../../../src/tuning/goals/worst-case.ts";

const STAMP = { date: new Date(0), version: "1" };
const template = (name, ...overrides) =>
  readDesign(readFileSync(new URL(`../../../templates/${name}.yaml`, import.meta.url)), { overrides });
const stored = (name) => readFileSync(new URL(`../fixtures/antennas/${name}-format-1.yaml`, import.meta.url), "utf8");

function boardOf(design) {
  const { layout, dimensions } = firstPlan(design);
  return assembleBoard(layout(dimensions), design);
}

describe("closed forms", () => {
  test("a chip and its conjugate reflect nothing, and half the resistance a third", () => {
    expect(abs(powerWaveOf(complex(20, 485), complex(20, -485)))).toBe(0);
    expect(abs(powerWaveOf(complex(10, 485), complex(20, -485)))).toBeCloseTo(1 / 3, 12);
  });

  test("a load is the same impedance at any reference", () => {
    const [[seen]] = referred(() => [[complex(0.3, -0.4)]], 50, 400)(1e9);
    const [found, wanted] = [impedanceOf(seen), impedanceOf(complex(0.3, -0.4))];
    expect([8 * found.re, 8 * found.im]).toEqual([wanted.re, wanted.im].map((part) => expect.closeTo(part, 9)));
  });

  test("at the read range, Friis's equation gives the chip its sensitivity", () => {
    const metres = readRange(915e6, 4, 1.64, 0.9, -15);
    const pathLoss = 20 * Math.log10(metres) + 20 * Math.log10(915) - 27.55;
    expect(10 * Math.log10(4000 * 1.64 * 0.9) - pathLoss).toBeCloseTo(-15, 2);
  });

  test("the cells are the fewest that leak the wanted share", () => {
    const cells = cellsFor(0.95, 0.09);
    expect([cells - 1, cells].map((count) => Math.exp(-2 * 0.09 * count) <= 0.05)).toEqual([false, true]);
  });

  test("a match that hangs on a resonator is violated by that resonator's error", () => {
    // 50 Ω in series with a tap, behind 500 Ω of inductance that the tank has to cancel at 1 GHz.
    const elements = [
      { kind: "L", name: "L", value: 500 / (2e9 * Math.PI), nodes: ["in", "load"] },
      { kind: "R", name: "R", value: 50, nodes: ["load", "tap"] },
    ];
    const [tapped, omega] = [simulateNetlist({ elements, ports: ["in", "tap"] }), 2e9 * Math.PI];
    const tank = { L: 5e-9, C: (1 / 500 + 1 / (omega * 5e-9)) / omega, R: 1e9 };
    const limits = [{ s: [1, 1], from: 1e9, to: 1e9, bound: { kind: "below", level: -10 } }];
    const violationOf = (cases) =>
      Math.max(...worstCaseOf({ limits, guard: [0, 0] }, (each) => each).violationsOf(cases));
    const cases = casesOf(tapped, [tank]);
    expect(violationOf(cases.slice(0, 1))).toBeLessThan(0.01);
    expect(violationOf(cases)).toBeGreaterThan(1);
  });

  test("broadside lies between the lobes on either side of it, or beyond the last", () => {
    const lobes = (...angles) => angles.map((angle, index) => ({ angle, frequency: 10 + index }));
    expect([lobes(-9, -3, 1, 7), lobes(-3, -1), lobes(1, 3)].map(broadsideOf)).toEqual([11.75, 11.5, 9.5]);
  });
});

describe("drafts", () => {
  const substrate = fc.constantFrom(
    { name: "FR4", height: "1.6 mm" },
    { name: "FR4", height: "0.8 mm" },
    { name: "RO4003C", height: "0.508 mm" },
    { name: "RO3010", height: "1.27 mm" },
    { name: "CuClad250", height: "1.524 mm" },
  );
  const fab = fc.constantFrom("standard", "fine", "coarse");
  const within = (min, max) =>
    fc.integer({ min: Math.round(100 * min), max: Math.round(100 * max) }).map((value) => value / 100);
  const banded = (device, most) =>
    fc.tuple(within(1, 3), within(1.4, 1.9), fc.integer({ min: 1, max: most })).map(([lowest, ratio, count]) => ({
      device,
      bands: Array.from({ length: count }, (_, band) =>
        [0.99, 1.01].map((edge) => `${lowest * ratio ** band * edge} GHz`),
      ),
    }));
  const tag = fc
    .tuple(within(0.4, 2.5), within(1.03, 1.14), within(8, 60), within(100, 700))
    .map(([lower, ratio, r, x]) => ({
      device: "rfid-tag",
      frequencies: [lower, lower * ratio].map((each) => `${each} GHz`),
      chipResistance: `${r} Ω`,
      chipReactance: `${-x} Ω`,
    }));
  const leaky = within(2, 6).map((at) => ({ device: "leaky-wave-antenna", broadside: `${at} GHz`, cells: 6 }));

  test.each([
    ["monopole", banded("monopole", 3)],
    ["dipole", banded("dipole", 2)],
    ["rfid-tag", tag],
    ["leaky-wave-antenna", leaky],
  ])("any %s passes the fab rules, or is out of reach", (_, keys) => {
    let drawn = 0;
    const property = fc.property(keys, substrate, fab, (own, laminate, rules) => {
      const design = parseDesign({ ...own, substrate: laminate, fab: rules });
      try {
        expect(checkFabRules(boardOf(design), design.fab)).toEqual([]);
        drawn++;
      } catch (error) {
        if (!(error instanceof OutOfReachError)) throw error;
      }
    });
    fc.assert(property, { seed: 1, numRuns: 12 });
    expect(drawn).toBeGreaterThan(7);
  });

  test("a tag has an empty bottom layer, and its fab notes say so", async () => {
    const files = await buildFolder(await build(template("rfid-tag"), { draft: true }), STAMP);
    expect(files.get("fab/bottom-copper.gbr")).not.toContain("G36");
    expect(files.get("fab/fab-notes.txt")).toContain("empty on purpose");
  });

  test("an antenna's note on εr gives a bound, as most of its field is in the air", async () => {
    expect((await build(template("rfid-tag"), { draft: true })).notes.join()).toContain("at most 4.4 % higher");
  });

  test.each(["monopole", "dipole", "rfid-tag"])("an etched %s keeps its source on its copper", (name) => {
    const design = template(name);
    for (const etch of [-0.02, 0.02]) {
      expect(() =>
        checkSolvable(etchedLayout(boardOf(design), etch), design.substrate, design.sweep, { mesh: "coarse" }),
      ).not.toThrow();
    }
  });

  test("a leaky-wave antenna is solved in parts only if it is too large", () => {
    const inParts = (cells) => {
      const design = template("leaky-wave-antenna", `cells=${cells}`);
      return checked(design, firstPlan(design)).inParts?.solved;
    };
    expect(inParts(9)).toBeUndefined();
    expect(inParts(31)).toMatch(/^Rows of 4 and 7 of its 31 cells were solved/);
  });
});

test.each([
  ["monopole", "bands=[[2.48 GHz, 2.4 GHz]]", /^--set: bands\.0: 2\.4 GHz is below 2\.48 GHz/],
  ["dipole", "bands=[[2.4 GHz, 2.5 GHz], [2.55 GHz, 2.6 GHz]]", /less than 10 % above/],
  ["dipole", "bands=[[1 GHz, 1 GHz], [2 GHz, 2 GHz], [3 GHz, 3 GHz]]", /there are 3 bands\. Give 1 to 2/],
  ["rfid-tag", "frequencies=[867 MHz, 2.45 GHz]", /2 to 15 % apart/],
  ["rfid-tag", "chipReactance=485 Ω", /chipReactance/],
  ["rfid-tag", "require=[{ s: S11, at: 867 MHz, below: -10 dB }]", /against its chip.*returnLoss/],
  ["rfid-tag", "eirp=[4 W]", /one for each frequency/],
])("%s refuses %s", (name, override, message) => {
  expect(() => template(name, override)).toThrow(message);
});

describe("stored designs", () => {
  function copperIn(text, ...overrides) {
    const { layout, dimensions } = firstPlan(readDesign(text, { overrides }));
    const { top, bottom, outline, vias } = layout(dimensions);
    return [outline[2], outline[3], ...[top, bottom].map((layer) => area(copperOf(layer, outline))), vias.length];
  }

  // What each drew when it was stored: its outline's far corner, its copper on each face in mm², and its vias.
  test.each([
    ["monopole", [60.8, 70.6, 1336.968, 21.12, 2]],
    ["dipole", [47.7, 98.1, 552.249, 95.06, 3]],
    ["rfid-tag", [68.6, 55.1, 407.755, 0, 0]],
    ["leaky-wave-antenna", [306.264, 23.157, 1538.824, 14150.622, 29]],
  ])("%s draws the same copper on another εr and copper", (name, expected) => {
    const near = expected.map((value) => expect.closeTo(value, 2));
    expect(copperIn(stored(name))).toEqual(near);
    expect(copperIn(stored(name), "substrate.copper=0", "substrate.er=3")).toEqual(near);
  });

  test("dimensions that cannot be drawn are refused", () => {
    expect(() => copperIn(stored("dipole"), "dimensions.arm.width=1.5")).toThrow(/dimensions: these cannot be drawn/);
    expect(() => copperIn(stored("rfid-tag"), "dimensions.loop.breadth=0")).toThrow(/0 mm is no size/);
  });
});
