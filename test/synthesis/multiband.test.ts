import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { OutOfReachError, parseDesign, simulateNetlist, synthesize } from "../../src/index.ts";
import { chainOf } from "../../src/network/bloch.ts";
import { inTurn, ladder, lineStage } from "../../src/network/ladder.ts";
import {
  betweenLines,
  canonicalLine,
  chipLine,
  csrrGapLine,
  extendedLine,
  leadingLine,
} from "../../src/synthesis/multiband.ts";

const substrate = { name: "RO3010", height: "0.635 mm" };
const gigahertz = (...values) => values.map((value) => `${value} GHz`);
const synthesized = (keys) => synthesize(parseDesign({ substrate, ...keys }));
const [nH, pF, ns] = [1e-9, 1e-12, 1e-9];

// Martín, Artificial Transmission Lines, §4.2.2, with the values worked out again from its equations.
const csrr = { device: "divider", frequencies: gigahertz(0.9, 1.8), transmissionZero: "0.5 GHz" };
test.each([
  ["CSRR/gap", csrr, { L: 12.503 * nH, C: 24.913 * pF, Cg: 1.2506 * pF, Lc: 3.3764 * nH, Cc: 5.0959 * pF }],
  [
    "CSRR/gap between lines",
    { ...csrr, addedLine: "15 deg" },
    { L: 9.452 * nH, C: 17.925 * pF, Cg: 1.0053 * pF, Lc: 4.8524 * nH, Cc: 2.9556 * pF },
  ],
  [
    "canonical",
    { device: "divider", cell: "osrr-ocsrr", frequencies: gigahertz(2.4, 3.75) },
    { LR: 8.335 * nH, CL: 0.33767 * pF, LL: 0.84392 * nH, CR: 3.335 * pF },
  ],
  [
    "extended",
    { device: "divider", frequencies: gigahertz(0.9, 1.17645, 1.57542, 1.8) },
    {
      ...{ Lhs: 22.458 * nH, Chs: 0.766 * pF, Lhp: 0.883 * nH, Chp: 14.06 * pF },
      ...{ Lvs: 8.785 * nH, Cvs: 1.414 * pF, Lvp: 1.915 * nH, Cvp: 8.986 * pF },
    },
  ],
  [
    "chip",
    { device: "inverter", cell: "smt", frequencies: gigahertz(0.93, 1.78) },
    { delay: 0.4786 * ns, CL: 5.584 * pF, LL: 13.96 * nH },
  ],
])("the chapter's %s cell", (_, keys, expected) => {
  const { arm } = synthesized(keys).cells;
  expect(Object.keys(arm).sort()).toEqual(Object.keys(expected).sort());
  for (const [name, value] of Object.entries(expected))
    expect(Math.abs(arm[name] / value - 1), name).toBeLessThan(1e-3);
});

function expectLine(line, bands) {
  const network = simulateNetlist(ladder([line.stage("arm")]));
  for (const { frequency, impedance, phase } of bands) {
    const { a, b, c } = chainOf(network(frequency));
    const angle = (phase * Math.PI) / 180;
    expect(
      Math.hypot(a - Math.cos(angle), b / impedance - Math.sin(angle), c * impedance - Math.sin(angle)),
    ).toBeLessThan(1e-6);
  }
}

const within = (min, max) => fc.double({ min, max, noNaN: true });
const bandsOf = (frequencies, impedances, phases = [-90, 90, -90, 90]) =>
  frequencies.map((frequency, band) => ({
    frequency,
    impedance: impedances[band] ?? impedances[0],
    phase: phases[band],
  }));
const check = (property) => fc.assert(property, { seed: 4, numRuns: 60 });

describe("each circuit is the wanted line in every band", () => {
  const twoBands = fc
    .tuple(within(0.3e9, 6e9), within(1.2, 2.5), within(25, 80), within(0.9, 1.2))
    .map(([low, ratio, impedance, rise]) => bandsOf([low, low * ratio], [impedance, impedance * rise]));

  test("canonical, with and without lines", () => {
    check(fc.property(twoBands, within(0, 15), (bands, added) => expectLine(canonicalLine(bands, added), bands)));
    check(fc.property(twoBands, (bands) => bands.forEach((band) => expectLine(canonicalLine([band]), [band]))));
  });

  test("CSRR/gap, with its zero in place", () => {
    check(
      fc.property(twoBands, within(0.45, 0.65), (bands, share) => {
        const zero = share * bands[0].frequency;
        const line = csrrGapLine(bands, zero);
        expectLine(line, bands);
        const { re, im } = simulateNetlist(ladder([line.stage("arm")]))(zero)[1][0];
        expect(Math.hypot(re, im)).toBeLessThan(1e-6);
      }),
    );
  });

  test("extended", () => {
    check(
      fc.property(within(0.3e9, 3e9), fc.tuple(within(1.1, 1.5), within(1.1, 1.5), within(1.1, 1.5)), (low, ratios) => {
        const bands = bandsOf(
          ratios.reduce((list, ratio) => [...list, list.at(-1) * ratio], [low]),
          [35.35],
        );
        expectLine(extendedLine(bands), bands);
      }),
    );
  });

  test("what lies between two leads", () => {
    const band = { frequency: 2e9, impedance: 35, phase: 270 };
    const { impedance, phase } = betweenLines(band, 50, 8);
    const line = (name, ohms, degrees) => lineStage(name, ohms, degrees / 360 / band.frequency);
    const row = [line("in", 50, 8), line("middle", impedance, phase), line("out", 50, 8)];
    expectLine({ stage: (name) => inTurn(name, row) }, [band]);
    expect(phase).toBeCloseTo(253, 0);
  });

  test("chips that lead a line", () => {
    const band = { frequency: 2e9, impedance: 70, phase: -90 };
    for (const cells of [1, 2, 3]) expectLine(leadingLine(band, 130, cells), [band]);
  });
});

test("a balanced CSRR/gap cell has the values of (4.33)", () => {
  const [w1, w2, z1, z2] = [2e9 * Math.PI, 4e9 * Math.PI, 35, 50];
  const [direct, crossed, span] = [z1 * w1 + z2 * w2, z1 * w2 + z2 * w1, w2 ** 2 - w1 ** 2];
  const expected = {
    L: (2 * direct) / span,
    Cg: span / (2 * w1 * w2 * crossed),
    C: crossed / ((z2 ** 2 - z1 ** 2) * w1 * w2),
    Cc: crossed / (span * z1 * z2),
    Lc: (direct * span * z1 * z2) / (w1 * w2 * crossed ** 2),
  };
  const { values } = csrrGapLine(bandsOf([1e9, 2e9], [z1, z2]), "balanced");
  for (const [name, value] of Object.entries(expected)) expect(values[name] / value, name).toBeCloseTo(1, 9);
});

test("many chip cells come near the line that their small-angle formulas describe", () => {
  const bands = bandsOf([0.93e9, 1.78e9], [50], [90, 270]);
  const network = simulateNetlist(ladder([chipLine(bands, 50).stage("arm")]));
  expect(bands.map(({ frequency }) => chainOf(network(frequency)).b)).toEqual([
    expect.closeTo(50, 1),
    expect.closeTo(-50, 1),
  ]);
});

const inverter = { device: "inverter", frequencies: gigahertz(1, 2) };
test.each([
  [{ balanced: true, impedances: ["50 Ω", "35 Ω"] }, /higher impedance in its upper band.*negative \(4\.33c\)/],
  [{ balanced: true }, /infinite \(4\.33c\)/],
  [{ cell: "smt", phases: ["90 deg", "90 deg"] }, /φ2 f1 > φ1 f2 \(4\.24\)/],
  [{ cell: "smt", phases: ["90 deg", "270 deg"], frequencies: gigahertz(1, 3.1) }, /\(4\.24\)/],
  [{ cell: "smt", impedances: ["35 Ω", "50 Ω"] }, /has one impedance/],
  [{ cell: "osrr-ocsrr", phases: ["90 deg", "-90 deg"] }, /negative or infinite LR/],
  [{ transmissionZero: "0.5 GHz", addedLine: "60 deg" }, /zero at 500 MHz.*negative or infinite/],
  [
    { frequencies: gigahertz(1, 1.2, 1.5, 2), phases: ["90 deg", "90 deg", "90 deg", "90 deg"] },
    /No extended CRLH cell/,
  ],
])("%j has no solution", (keys, reason) => {
  const attempt = () => synthesized({ ...inverter, ...keys });
  expect(attempt).toThrow(OutOfReachError);
  expect(attempt).toThrow(reason);
});
