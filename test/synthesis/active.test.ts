import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { OutOfReachError } from "../../src/errors/errors.ts";
import { decibels } from "../../src/network/limits.ts";
import { peakOf } from "../../src/network/peak.ts";
import { simulateNetlist } from "../../src/network/simulate-netlist.ts";
import { linspace } from "../../src/numeric/ranges.ts";
import { amplifierCircuit, bookGains, synthesizeLines } from "../../src/synthesis/distributed-amplifier.ts";
import { couplerElements } from "../../src/synthesis/dual-band-coupler.ts";
import { recursiveCircuit } from "../../src/synthesis/recursive-filter.ts";
import { R } from "../network/circuits.ts";
import { seeded } from "../properties.ts";

const AIM = {
  forward: 440e6,
  reverse: 640e6,
  stages: 4,
  transconductance: 0.04,
  capacitance: { gate: 1e-12, drain: 0.3e-12 },
};

/** A T's phase and its image impedances at its ends and at its middle, from its two branches. */
function cellAt({ LR, CL, LL, CR }, frequency) {
  const omega = 2 * Math.PI * frequency;
  const [x, b] = [omega * LR - 1 / (omega * CL), omega * CR - 1 / (omega * LL)];
  const atEnds = Math.sqrt((x / b) * (1 - (x * b) / 4));
  return { beta: Math.sign(x) * Math.acos(1 - (x * b) / 2), atEnds, atMiddle: x / b / atEnds };
}

/** (4.60) and (4.61) as printed, in dB. */
function printedGains(lines, { stages, transconductance }, frequency) {
  const [gate, drain] = [lines.gate, lines.drain].map((cell) => cellAt(cell, frequency));
  return [gate.beta - drain.beta, gate.beta + drain.beta].map((phase) => {
    const most = ((transconductance * stages) ** 2 * gate.atMiddle * drain.atMiddle) / 4;
    return 10 * Math.log10((most * Math.sin((stages * phase) / 2) ** 2) / (stages * Math.sin(phase / 2)) ** 2);
  });
}

/** The circuit's gains in dB when resistors make up each 50 Ω end to its line's image impedance. */
function matchedGains(lines, aim, frequency) {
  const { elements, ports, active } = amplifierCircuit(lines, aim);
  const [gate, drain] = [lines.gate, lines.drain].map((cell) => cellAt(cell, frequency).atEnds);
  const ends = ports.map((node, port) => R(`end${port}`, node, (port === 0 ? gate : drain) - 50));
  const loaded = elements.map((element) => (element.kind === "R" ? { ...element, value: gate } : element));
  const s = simulateNetlist({ elements: [...loaded, ...ends], ports: ends.map(({ nodes }) => nodes[0]), active })(
    frequency,
  );
  return [1, 2].map((port) => decibels(s[port][0]) + 10 * Math.log10((gate * drain) / 50 ** 2));
}

describe("the distributed amplifier's circuit", () => {
  const lines = synthesizeLines(AIM);
  const network = simulateNetlist(amplifierCircuit(lines, AIM));

  it("follows (4.60) and (4.61) where its lines are matched, as does the report's curve", () => {
    for (const frequency of linspace(400e6, 800e6, 41)) {
      const printed = printedGains(lines, AIM, frequency).map((gain) => expect.closeTo(gain, 5));
      expect(matchedGains(lines, AIM, frequency)).toEqual(printed);
      expect(bookGains(lines, AIM, frequency).map((gain) => 10 * Math.log10(gain))).toEqual(printed);
    }
  });

  it.each([
    [2, 440e6],
    [3, 640e6],
  ])("between 50 Ω peaks at port %s at %s Hz, within 0.5 dB of the book over ±5 %%", (port, wanted) => {
    expect(Math.abs(peakOf(network, [port, 1], [200e6, 1300e6]).frequency / wanted - 1)).toBeLessThan(1e-3);
    for (const frequency of linspace(0.95 * wanted, 1.05 * wanted, 11)) {
      const printed = printedGains(lines, AIM, frequency)[port - 2];
      expect(Math.abs(decibels(network(frequency)[port - 1][0]) - printed)).toBeLessThan(0.5);
    }
  });

  it("peaks in any two bands, either way round, with elements that are all positive", () => {
    fc.assert(
      fc.property(
        fc.integer({ min: 100, max: 600 }),
        fc.integer({ min: 125, max: 170 }),
        fc.boolean(),
        (megahertz, percent, isSwapped) => {
          const bands = [1e6 * megahertz, 1e4 * megahertz * percent];
          const [forward, reverse] = isSwapped ? bands.toReversed() : bands;
          const aim = { ...AIM, forward, reverse, capacitance: { gate: 0.5e-12, drain: 0.05e-12 } };
          const circuit = amplifierCircuit(synthesizeLines(aim), aim);
          expect(Math.min(...circuit.elements.map(({ value }) => value))).toBeGreaterThan(0);
          [forward, reverse].forEach((wanted, band) => {
            const { frequency } = peakOf(simulateNetlist(circuit), [band + 2, 1], [0.8 * wanted, 1.25 * wanted]);
            expect(frequency / wanted).toBeCloseTo(1, 2);
          });
        },
      ),
      seeded(3, 4),
    );
  });

  it("is refused for a transistor whose capacitance no cell can hold", () => {
    const aim = { ...AIM, capacitance: { gate: 60e-12, drain: 0.3e-12 } };
    expect(() => synthesizeLines(aim)).toThrow(/gate line cannot absorb the transistor's 60 pF/);
  });
});

describe("the recursive filter's circuit", () => {
  const BANDS = [0.8e9, 1.7e9];
  const networkWith = (gain, inverts = true) =>
    simulateNetlist(recursiveCircuit(BANDS, { gain, inverts, delay: 50e-12 }).netlist);

  it.each([true, false])("passes 0.8 and 1.7 GHz and rejects what lies between, if inverting is %s", (inverts) => {
    const network = networkWith(4, inverts);
    for (const wanted of BANDS) {
      const { frequency, level } = peakOf(network, [2, 1], [wanted - 0.3e9, wanted + 0.3e9]);
      expect(Math.abs(frequency / wanted - 1)).toBeLessThan(0.01);
      expect(level).toBeGreaterThan(8);
    }
    expect(peakOf(network, [2, 1], [1.1e9, 1.4e9]).level).toBeLessThan(-5);
  });

  it.each([0, 2, 4, 5.5])("has the gain of (4.63) in both bands with an amplifier of %s dB", (gain) => {
    const amplitude = 10 ** (gain / 20);
    for (const frequency of BANDS) {
      const [, [s21]] = networkWith(gain)(frequency);
      expect(Math.abs(decibels(s21) - 20 * Math.log10(amplitude / 2 / (1 - amplitude / 2)))).toBeLessThan(0.5);
    }
  });

  it.each([
    [[0.8e9, 1.7e9], true],
    [[0.9e9, 1.3e9], false],
  ])("has couplers whose outputs are isolated at %s Hz, and matched if it has a trap (%s)", (bands, hasTrap) => {
    const elements = couplerElements("c", bands, "a", ["b", "c"]);
    for (const s of bands.map(simulateNetlist({ elements, ports: ["a", "b", "c"] }))) {
      expect(decibels(s[2][1])).toBeLessThan(-200);
      expect(Math.max(decibels(s[0][0]), decibels(s[1][1]))).toBeLessThan(hasTrap ? -200 : -19);
    }
  });

  it.each([6.03, 7, 20])("is refused with %s dB of gain", (gain) => {
    expect(() => networkWith(gain)).toThrow(OutOfReachError);
    expect(() => networkWith(gain)).toThrow(/is unstable.*Give a gain under 6 dB/);
  });
});
