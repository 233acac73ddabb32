import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { solveModifiedNodal } from "../../src/network/modified-nodal.ts";
import { numberNodes } from "../../src/network/number-nodes.ts";
import { peakOf } from "../../src/network/peak.ts";
import { simulateNetlist, simulatePassive } from "../../src/network/simulate-netlist.ts";
import { locusOf, muOf, stabilityOf } from "../../src/network/stability.ts";
import { abs, complex, polar, sub, ZERO } from "../../src/numeric/complex.ts";
import { determinant } from "../../src/numeric/determinant.ts";
import { seeded } from "../properties.ts";
import { C, circuit, L, line, R } from "./circuits.ts";

const gm = (input, output, value) => ({ name: "Q", kind: "gm", input: [...input], output: [...output], value });

describe("a transconductance", () => {
  it("with a resistor in its source has the textbook's gain", () => {
    const network = simulateNetlist({ ports: ["g", "d"], elements: [R("s", "0", 20)], active: [gm("gs", "ds", 0.04)] });
    const [[s11, s12], [s21]] = network(1e9);
    expect(s21.re).toBeCloseTo((-2 * 50 * 0.04) / (1 + 0.04 * 20), 10);
    expect([s11.re, abs(s12)]).toEqual([expect.closeTo(1, 10), expect.closeTo(0, 10)]);
  });

  it("has pins that the sparse and the pivoted solution agree on, down to 100 kHz", () => {
    const elements = [line("a", "g", 70, 0.2), L("s", "0", 1e-10), C("g", "d", 1e-12), line("d", "b", 60, 0.3)];
    const netlist = { ports: ["a", "b"], elements, active: [gm("gs", "ds", 0.04)] };
    for (const frequency of [1e5, 1e7, 1e9]) {
      const pivoted = solveModifiedNodal(numberNodes(netlist), frequency).flat();
      const errors = simulatePassive(netlist)(frequency)
        .flat()
        .map((value, index) => abs(sub(value, pivoted[index])));
      expect(Math.max(...errors)).toBeLessThan(1e-7);
    }
  });
});

const amplifier = (gain) => () => [
  [ZERO, ZERO],
  [complex(gain), ZERO],
];

/** Matched amplifiers in a ring, each feeding the next through `link`. */
function ring(count, link) {
  const pins = [...Array(2 * count).keys()];
  const feeds = (to, from) => from % 2 === 1 && to === (from + 1) % (2 * count);
  return (frequency) => pins.map((to) => pins.map((from) => (feeds(to, from) ? link(frequency) : ZERO)));
}

describe("the return difference", () => {
  it("counts one oscillation for each gigahertz of a loop that is 1 ns long, once its gain is over 1", () => {
    fc.assert(
      fc.property(
        fc.integer({ min: 1, max: 3 }),
        fc.constantFrom(0.5, 0.98, 1.02, 3),
        fc.integer({ min: 1, max: 6 }),
        (count, gain, turns) => {
          const passive = ring(count, (frequency) => polar(1, (-2 * Math.PI * frequency * 1e-9) / count));
          const { encirclements } = locusOf({ passive, part: amplifier(gain), band: [0.5e9, (turns + 0.5) * 1e9] });
          expect(encirclements).toBe(gain > 1 ? turns : 0);
        },
      ),
      seeded(1, 25),
    );
  });

  it.each([
    [1.5, 0],
    [3, 1],
  ])("finds the margin and the frequency of a gain of %s behind a resonator of Q 500", (gain, encirclements) => {
    // 100 Ω in series between two 50 Ω ends passes a half.
    const omega = 2 * Math.PI * 1.234e9;
    const passive = circuit("ab", R("a", "m", 100), L("m", "n", 1e5 / omega), C("n", "b", 1 / (1e5 * omega)));
    const found = stabilityOf({ passive, part: amplifier(gain), band: [1e8, 1e10] });
    const exact = 20 * Math.log10(2 / gain);
    expect(found.encirclements).toBe(encirclements);
    expect(found.margin).toBeLessThanOrEqual(exact);
    expect(found.margin).toBeGreaterThan(exact - 0.1);
    expect(found.frequency / 1.234e9).toBeCloseTo(1, 3);
  });

  it("finds an oscillation in a part's own feedback, with no loop on the board", () => {
    // Both pins end in open lines, so a wave comes back through S21 and S12.
    const echo = (frequency) => polar(1, -2 * Math.PI * frequency * 0.5e-9);
    const passive = (frequency) => [
      [echo(frequency), ZERO],
      [ZERO, echo(frequency)],
    ];
    const countWith = (s12) =>
      locusOf({
        passive,
        part: () => [
          [ZERO, complex(s12)],
          [complex(10), ZERO],
        ],
        band: [0.5e9, 1.5e9],
      }).encirclements;
    expect([0.09, 0.11].map(countWith)).toEqual([0, 1]);
  });
});

it("μ is over 1 just where Rollett's K is and |Δ| is under 1", () => {
  const entry = (most) =>
    fc
      .tuple(fc.integer({ min: 1, max: 99 }), fc.integer({ min: 0, max: 359 }))
      .map(([size, angle]) => polar((most * size) / 100, (angle * Math.PI) / 180));
  fc.assert(
    fc.property(entry(1), entry(0.2), entry(6), entry(1), (s11, s12, s21, s22) => {
      const s = [
        [s11, s12],
        [s21, s22],
      ];
      const delta = abs(determinant(s));
      const k = (1 - abs(s11) ** 2 - abs(s22) ** 2 + delta ** 2) / (2 * abs(s12) * abs(s21));
      expect(muOf(s) > 1).toBe(k > 1 && delta < 1);
    }),
    seeded(2, 300),
  );
});

it("a peak is found at a resonator's frequency, or at the nearer end of a band that lacks it", () => {
  const network = circuit("ab", L("a", "m", 1e-6), C("m", "b", 1e-14));
  const peak = peakOf(network, [2, 1], [1e9, 2e9]);
  expect(peak.frequency * 2 * Math.PI * 1e-10).toBeCloseTo(1, 4);
  expect(peak.level).toBeCloseTo(0, 3);
  expect(peakOf(network, [2, 1], [2e9, 3e9]).frequency).toBeCloseTo(2e9, -1);
});
