import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { readTouchstone } from "../../src/formats/read-touchstone.ts";
import { ladder, lineStage } from "../../src/network/ladder.ts";
import { decibels } from "../../src/network/limits.ts";
import { GROUND } from "../../src/network/netlist.ts";
import { simulateNetlist } from "../../src/network/simulate-netlist.ts";
import { abs2, sub } from "../../src/numeric/complex.ts";
import { linspace, sum } from "../../src/numeric/ranges.ts";
import { extractCell } from "../../src/analysis/extract/extract-cell.ts";
import { extractionPlot } from "../../src/report/extraction.ts";
import { behind, measured, notchAt } from "./bench.ts";

const withLines = (network, delays) =>
  behind(network, (port) => simulateNetlist(ladder([lineStage("line", 50, delays[port])])));

test.each(["csrr-notch", "csrr-round"])(
  "the circuit of openEMS's %s is within 0.05 rms up to 1.3 times its notch",
  (name) => {
    const { response } = readTouchstone(
      readFileSync(new URL(`../solver/reference/${name}.s2p`, import.meta.url)),
      `${name}.s2p`,
    );
    const { circuit, accessLines, isGood } = extractCell(response, "csrr");
    const network = withLines(
      simulateNetlist(circuit),
      accessLines.map(({ delay }) => delay),
    );
    const levels = response.s.map((s) => decibels(s[1][0]));
    const notch = response.frequencies[levels.findIndex((level, index) => level < -20 && level < levels[index + 1])];
    const squares = response.frequencies
      .filter((frequency) => frequency <= 1.3 * notch)
      .flatMap((frequency, index) =>
        network(frequency)
          .flat()
          .map((value, entry) => abs2(sub(value, response.s[index].flat()[entry]))),
      );
    expect(Math.sqrt(sum(squares) / squares.length)).toBeLessThan(0.05);
    expect(isGood).toBe(true);
  },
);

const KNOWN = { L: 9e-9, C: 2.6e-12, Lc: 7e-9, Cc: 4.5e-12, Rc: 2500 };
const ring = simulateNetlist({
  elements: [
    { name: "L1", kind: "L", value: KNOWN.L / 2, nodes: ["in", "middle"] },
    { name: "L2", kind: "L", value: KNOWN.L / 2, nodes: ["middle", "out"] },
    { name: "C", kind: "C", value: KNOWN.C, nodes: ["middle", "tank"] },
    ...["Lc", "Cc", "Rc"].map((name) => ({ name, kind: name[0], value: KNOWN[name], nodes: ["tank", GROUND] })),
  ],
  ports: ["in", "out"],
});
const DELAYS = [310e-12, 120e-12];
const noisyRing = measured(withLines(ring, DELAYS), linspace(0, 1.5e9, 301), 0.005);

test("known values and access lines are recovered from noisy data, within the stated uncertainty", () => {
  const extraction = extractCell(noisyRing, "CSRR", { to: 1.5e9 });
  for (const { name, value, factor } of extraction.values.filter(({ isElement }) => isElement)) {
    expect(factor).toBeLessThan(1.1);
    expect(Math.abs(Math.log(value / KNOWN[name]))).toBeLessThan(2 * Math.log(factor));
  }
  extraction.accessLines.forEach(({ delay }, port) => expect(Math.abs(delay - DELAYS[port])).toBeLessThan(2e-12));
  expect(extraction.misfit.rms).toBeCloseTo(0.005, 3);
  expect(extractionPlot(extraction).toString()).toContain("0.005");
});

test("a band far below the notch does not determine the tank", () => {
  const { values, notes } = extractCell(noisyRing, "csrr", { to: 0.2e9, delays: DELAYS });
  expect(values.find(({ name }) => name === "Cc").determined).toBe(false);
  expect(notes.join()).toMatch(/do not determine.*Cc/);
});

test("the wrong circuit is a poor fit, and says so", () => {
  const { isGood, notes } = extractCell(measured(notchAt(2e9), linspace(1e9, 3e9, 41), 0), "gap");
  expect(isGood).toBe(false);
  expect(notes[0]).toMatch(/fit is poor/);
});

test.each([
  [noisyRing, "csr", {}, /Did you mean csrr/],
  [noisyRing, "csrr", { from: 2e9, to: 1e9 }, /0 points/],
  [{ ...noisyRing, s: noisyRing.s.map(([[s11]]) => [[s11]]) }, "csrr", {}, /1-port/],
])("bad input is refused (%#)", (response, cell, options, message) => {
  expect(() => extractCell(response, cell, options)).toThrow(message);
});
