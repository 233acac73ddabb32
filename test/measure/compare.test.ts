import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { findDelays } from "../../src/analysis/find-delays.ts";
import { asMeasured, fitMeasurement } from "../../src/analysis/compare/fit-measurement.ts";
import { seenThrough, undone } from "../../src/network/access.ts";
import { judgeMeasured } from "../../src/network/judge-measured.ts";
import { ladder, lineStage } from "../../src/network/ladder.ts";
import { measurementOf, misfitOf } from "../../src/network/measurement.ts";
import { simulateNetlist } from "../../src/network/simulate-netlist.ts";
import { complex, ZERO } from "../../src/numeric/complex.ts";
import { seededRandom } from "../../src/numeric/random.ts";
import { indices, linspace } from "../../src/numeric/ranges.ts";
import { compareMeasurement } from "../../src/analysis/compare/compare.ts";
import { finalBoard } from "../../src/analysis/deviated-board.ts";
import { readDesign } from "../../src/design/read-design.ts";
import { secondBoardOf } from "../../src/analysis/compare/second-board.ts";
import { behind, furthestApart, launchOf, measured, notchAt } from "./bench.ts";

const frequencies = linspace(1e9, 4e9, 151);
const designOf = (path, ...overrides) => readDesign(readFileSync(new URL(path, import.meta.url)), { overrides });

test.each([1, 2, 4])("launches are put on a %d-port as a netlist would, and taken off again", (ports) => {
  const random = seededRandom(ports);
  const s = indices(ports).map(() => indices(ports).map(() => complex(random() - 0.5, random() - 0.5)));
  const accesses = indices(ports)
    .map((port) => launchOf(port)(3e9))
    .map(([[outer, through], [, inner]]) => ({ outer, inner, through }));
  const shown = seenThrough(s, accesses);
  expect(furthestApart(shown, behind(() => s, launchOf)(3e9))).toBeLessThan(1e-9);
  expect(furthestApart(seenThrough(shown, accesses.map(undone)), s)).toBeLessThan(1e-9);
});

test("delays of many turns are found", () => {
  const [notch, delays] = [notchAt(2.4e9), [1.3e-9, 0.2e-9]];
  const shown = behind(notch, (port) => simulateNetlist(ladder([lineStage("cable", 50, delays[port])])));
  const found = findDelays(measurementOf(measured(shown, frequencies, 0.01)), frequencies.map(notch));
  found.forEach((delay, port) => expect(Math.abs(delay - delays[port])).toBeLessThan(6e-12));
});

test("noise is told from a misfit", () => {
  const measurement = measurementOf(measured(notchAt(2.4e9), frequencies, 0.02));
  const [right, wrong] = [2.4e9, 2.6e9].map((at) => misfitOf(measurement, frequencies.map(notchAt(at))));
  expect(right.systematic).toBeLessThan(0.01);
  expect(wrong.noise).toBeCloseTo(0.02, 2);
  expect(wrong.systematic).toBeGreaterThan(0.1);
});

test.each([
  ["both ports", (value) => value],
  ["one port", (value, from) => (from === 0 ? value : ZERO)],
])("a shifted notch is found behind launches, by an analyser that drives %s", (_, kept) => {
  const networkAt = ([percent]) => notchAt(2.4e9 * (1 + percent / 100));
  const { s } = measured(behind(networkAt([-4]), launchOf), frequencies, 0.003);
  const measurement = measurementOf({ frequencies, s: s.map((matrix) => matrix.map((row) => row.map(kept))) });
  const fit = fitMeasurement({ unknowns: [{ expected: 0, spread: 5, range: [-8, 8] }], networkAt }, measurement);
  expect(fit.board[0]).toBeCloseTo(-4, 1);
  expect(misfitOf(measurement, asMeasured(networkAt(fit.board), fit, frequencies)).rms).toBeLessThan(0.004);
});

test("a measurement is judged at a band's edge between its points, and only on its own ports", () => {
  const levels = [0.1, 0.01, 1].map((size) => [
    [ZERO, complex(size)],
    [complex(size), ZERO],
  ]);
  const measurement = measurementOf({ frequencies: [1e9, 2e9, 3e9], s: levels });
  const limit = { s: [3, 1], from: 1.5e9, to: 2.75e9, bound: { kind: "below", level: -20 } };
  expect(judgeMeasured(limit, measurement, [1, 3])).toMatchObject({ frequency: 2.75e9, margin: expect.closeTo(-10) });
  expect(judgeMeasured(limit, measurement, [1, 2])).toBeUndefined();
  expect(judgeMeasured({ ...limit, from: 4e9, to: 5e9 }, measurement, [1, 3])).toBeUndefined();
});

describe("the second board", () => {
  const explanation = { er: 11.5361, deviation: { etch: 0.012 } };
  const secondOf = (design) =>
    secondBoardOf(
      finalBoard(design, () => undefined),
      explanation,
    );

  test("keeps the specification, adds to the first's compensation, and is tuned anew", () => {
    const first = designOf("../devices/fixtures/bandstop-csrr-format-1.yaml", "fab.etchCompensation=10 µm");
    const { retunes, design } = secondOf(first);
    const second = readDesign(design);
    expect(retunes).toBe(true);
    expect(second).toMatchObject({ substrate: { er: 11.54 }, parameters: first.parameters, limits: first.limits });
    expect(second.fab).toMatchObject({ etchCompensation: 0.022, stated: first.fab.stated });
    expect(second.dimensions).toBeUndefined();
  });

  test("of a layout that is given outright says that it cannot be tuned", () => {
    const { retunes, design } = secondOf(designOf("../../templates/custom.yaml"));
    expect(retunes).toBe(false);
    expect(design).toMatch(/^# .*nothing in it can be tuned/);
  });
});

test.each([
  ["../devices/fixtures/components/rat-race-format-1.yaml", {}, /only 2 of the board's 4 ports.*--ports 1,2/],
  ["../devices/fixtures/components/rat-race-format-1.yaml", { ports: [2, 2] }, /--ports: 2,2 is not/],
  ["../../templates/custom.yaml", { ports: [1, 3] }, /--ports: 1,3 is not/],
  ["../../templates/custom.yaml", { from: 5e9 }, /1 GHz to 4 GHz, with 0 points/],
])("a measurement that does not suit %s with %j is refused", async (path, options, message) => {
  const response = measured(notchAt(2.4e9), frequencies, 0);
  await expect(compareMeasurement(designOf(path), response, options)).rejects.toThrow(message);
});
