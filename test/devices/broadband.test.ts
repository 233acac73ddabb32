import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  build,
  InputError,
  OutOfReachError,
  parseDesign,
  readDesign,
  simulateNetlist,
  synthesize,
} from "../../src/index.ts";
import { describeLimit } from "../../src/network/limits.ts";
import { abs, arg, div } from "../../src/numeric/complex.ts";

const FREQUENCY = 2e9;
const LAMINATES = [
  { name: "RO4003C", height: "0.813 mm" },
  { name: "RO3010", height: "0.635 mm" },
  { name: "RO3010", height: "1.27 mm" },
];
const designOf = (device, keys = {}) => parseDesign({ device, substrate: LAMINATES[0], frequency: "2 GHz", ...keys });
const idealOf = (device, keys) => simulateNetlist(synthesize(designOf(device, keys)));
/** By how many degrees the first leads the second by more than `wanted`. */
const offBy = (first, second, wanted) => (((arg(div(first, second)) * 180) / Math.PI - wanted + 540) % 360) - 180;

describe("the ideal circuit", () => {
  // Pozar, Microwave Engineering, §7.8.
  test.each(["csrr-gap", "interdigital", "smt"])(
    "of a rat-race of %s is the textbook's, with a flat balance",
    (cell) => {
      const network = idealOf("rat-race", { cell });
      const signs = [
        [0, 0, 1, -1],
        [0, 0, 1, 1],
        [1, 1, 0, 0],
        [-1, 1, 0, 0],
      ];
      network(FREQUENCY).forEach((row, i) =>
        row.forEach(({ re, im }, j) => expect(Math.hypot(re, im + signs[i][j] * Math.SQRT1_2)).toBeLessThan(1e-6)),
      );
      // A ring of plain lines is off by 0.6° here.
      const s = network(1.01 * FREQUENCY);
      expect(Math.abs(offBy(s[3][0], s[2][0], 180))).toBeLessThan(0.02);
      expect(Math.abs(offBy(s[3][1], s[2][1], 0))).toBeLessThan(0.02);
    },
  );

  test("of a phase shifter splits evenly, and its difference does not change to first order", () => {
    const property = fc.property(
      fc.integer({ min: 45, max: 180 }),
      fc.constantFrom("interdigital", "smt"),
      (phase, cell) => {
        const network = idealOf("phase-shifter", { phase: `${phase} deg`, cell });
        const [[reflected], [leading], [lagging]] = network(FREQUENCY);
        expect(abs(reflected)).toBeLessThan(1e-6);
        expect(abs(leading)).toBeCloseTo(Math.SQRT1_2, 6);
        expect(offBy(leading, lagging, phase)).toBeCloseTo(0, 5);
        // Two plain lines would be off by 0.5 % of the phase. The cell's impedance changes too, which the tee sees.
        const near = network(1.005 * FREQUENCY);
        expect(Math.abs(offBy(near[1][0], near[2][0], phase))).toBeLessThan(0.0015 * phase);
      },
    );
    fc.assert(property, { seed: 42, numRuns: 20 });
  });

  test.each([2, 4, 5, 8])("of a series divider gives each of %d outputs its share, in phase", (outputs) => {
    for (const substrate of LAMINATES) {
      const [[reflected], ...rows] = idealOf("series-divider", { outputs, substrate })(FREQUENCY);
      expect(rows).toHaveLength(outputs);
      expect(abs(reflected)).toBeLessThan(0.053);
      for (const [wave] of rows) {
        expect(abs(wave) ** 2 * outputs).toBeCloseTo(1, 2);
        expect(offBy(wave, rows[0][0], 0)).toBeCloseTo(0, 4);
      }
    }
  });

  test("of a series divider has a transformer at its input only where no line is narrow enough for the outputs", () => {
    const lines = (substrate) => {
      const { elements } = synthesize(designOf("series-divider", { substrate }));
      return ["output1", "input"].map((wanted) => elements.find(({ name }) => name === wanted)?.value);
    };
    expect(lines(LAMINATES[0])).toEqual([100, undefined]);
    const [output, input] = lines(LAMINATES[1]);
    expect(output).toBeLessThan(80);
    expect(input).toBeCloseTo(output / 2, 6);
  });
});

test("the limits are shares of the frequency", () => {
  const limitsOf = (device, keys) => designOf(device, keys).limits.map(describeLimit);
  expect(limitsOf("rat-race", { bandwidth: "30 %" })).toContain(
    "S41/S31 phase within 5° of 180° from 1.7 GHz to 2.3 GHz",
  );
  expect(limitsOf("phase-shifter", {})).toContain("S21/S31 phase within 5° of 90° from 1.7 GHz to 2.3 GHz");
  expect(limitsOf("series-divider", { outputs: 8, bandwidth: "2 %" })).toContain(
    "S91/S21 phase within 10° of 0° from 1.98 GHz to 2.02 GHz",
  );
});

test.each([
  ["rat-race", { cell: "e-crlh" }, /cell.*csrr-gap/s],
  ["rat-race", { pin: { fingers: 1 } }, /pin.*not a dimension of csrr-gap/s],
  ["rat-race", { chipCells: 2 }, /csrr-gap has no chips/],
  ["phase-shifter", { phase: "20 deg" }, /phase.*45/s],
  ["series-divider", { outputs: 9 }, /outputs.*8/s],
  ["series-divider", { bandwidth: "120 %" }, /bandwidth.*80/s],
])("%s refuses %j", (device, keys, message) => {
  expect(() => designOf(device, keys)).toThrow(InputError);
  expect(() => designOf(device, keys)).toThrow(message);
});

test("a divider whose taps are too far apart for a 0° line is refused with the reason", () => {
  const design = designOf("series-divider", { substrate: LAMINATES[2], frequency: "9 GHz" });
  expect(() => synthesize(design)).toThrow(OutOfReachError);
  expect(() => synthesize(design)).toThrow(/taps are 2\d\d° apart/);
});

describe.each([
  ["rat-race", fc.constant({ cell: "interdigital", form: "8-finger" })],
  ["rat-race", fc.constant({ cell: "csrr-gap", form: "rectangular CSRR with T-gap" })],
  [
    "phase-shifter",
    fc.record({ phase: fc.constantFrom("60 deg", "180 deg"), cell: fc.constantFrom("interdigital", "smt") }),
  ],
  ["series-divider", fc.record({ outputs: fc.integer({ min: 2, max: 5 }) })],
])("a seeded %s", (device, own) => {
  const shared = fc.record({
    substrate: fc.constantFrom(...LAMINATES),
    fab: fc.constant({ trace: "6 mil", gap: "6 mil" }),
    frequency: fc.integer({ min: 1000, max: 3000 }).map((megahertz) => `${megahertz} MHz`),
  });

  test("has a draft within the fab rules, whose resolved design draws the same board", async () => {
    const property = fc.asyncProperty(shared, own, async (first, second) => {
      const draft = await build(designOf(device, { ...first, ...second }), { draft: true });
      expect(draft.violations).toEqual([]);
      const again = await build(readDesign(draft.resolvedDesign), { draft: true });
      expect(again.board).toEqual(draft.board);
    });
    await fc.assert(property, { seed: 7, numRuns: device === "rat-race" ? 1 : 2, endOnFailure: true });
  });
});
