import { describe, expect, test } from "vitest";
import { build, InputError, parseDesign, readDesign, simulateNetlist, synthesize } from "../../src/index.ts";
import { describeLimit } from "../../src/network/limits.ts";

const substrate = { name: "RO3010", height: "0.635 mm" };
const frequencies = ["0.9 GHz", "1.8 GHz"];
const designOf = (keys) => parseDesign({ substrate, ...keys });
const idealAt = (keys, frequency) => simulateNetlist(synthesize(designOf(keys)))(frequency);

/** Against rows of [re, im] times 1/√2. */
function expectMatrix(s, rows) {
  const errors = rows.flatMap((row, i) =>
    row.map(([re, im], j) => Math.hypot(s[i][j].re - re * Math.SQRT1_2, s[i][j].im - im * Math.SQRT1_2)),
  );
  expect(Math.max(...errors)).toBeLessThan(1e-6);
}

// Pozar, Microwave Engineering, §7.3 and §7.5. A left-handed inverter conjugates them.
describe.each([
  [0.9e9, 1],
  [1.8e9, -1],
])("the ideal circuits at %d Hz are the textbook's", (frequency, sign) => {
  const [none, turned, opposed] = [
    [0, 0],
    [0, sign],
    [-1, 0],
  ];

  test("Wilkinson", () => {
    expectMatrix(idealAt({ device: "divider", topology: "wilkinson", frequencies }, frequency), [
      [none, turned, turned],
      [turned, none, none],
      [turned, none, none],
    ]);
  });

  test("Y-junction", () => {
    expectMatrix(idealAt({ device: "divider", frequencies }, frequency), [[none, turned, turned]]);
  });

  test("branch-line", () => {
    expectMatrix(idealAt({ device: "branch-line", frequencies }, frequency), [
      [none, turned, opposed, none],
      [turned, none, none, opposed],
    ]);
  });
});

test("the ideal diplexer sends each frequency its own way", () => {
  const keys = { device: "diplexer", cell: "csrr-gap", transmit: ["1 GHz"], receive: ["1.03 GHz"] };
  const size = (frequency, to, from) => Math.hypot(...Object.values(idealAt(keys, frequency)[to - 1][from - 1]));
  expect(size(1.03e9, 2, 3)).toBeGreaterThan(0.99);
  expect(size(1.03e9, 1, 3)).toBeLessThan(1e-6);
  expect(size(1e9, 3, 1)).toBeGreaterThan(0.85);
  // The hybrids are 1.5 % off their middle here.
  expect(size(1e9, 2, 1)).toBeLessThan(0.05);
});

describe("limits", () => {
  const limitsOf = (keys) => designOf({ device: "divider", frequencies, ...keys }).limits.map(describeLimit);

  test("a design's own replace the device's on the same thing, and leave the rest", () => {
    const limits = limitsOf({ require: [{ s: "S11", from: "0.88 GHz", to: "0.92 GHz", below: "-10 dB" }] });
    expect(limits.filter((limit) => limit.startsWith("S11"))).toEqual([
      "S11 below -10 dB from 880 MHz to 920 MHz",
      "S11 below -15 dB at 1.8 GHz",
    ]);
    expect(limits).toContain("S31 above -4.5 dB at 900 MHz");
  });

  test("only a pinned zero is one", () => {
    const notch = "S21 below -30 dB at 500 MHz";
    expect(limitsOf({ transmissionZero: "0.5 GHz" })).not.toContain(notch);
    expect(limitsOf({ transmissionZero: "0.5 GHz", pinZero: true })).toContain(notch);
  });

  test("a Wilkinson divider must isolate", () => {
    expect(limitsOf({ topology: "wilkinson" })).toContain("S32 below -15 dB at 1.8 GHz");
  });
});

test.each([
  [{ frequencies: ["1.8 GHz", "0.9 GHz"] }, /^frequencies\.1: 900 MHz is not clearly above 1\.8 GHz/],
  [{ frequencies: ["1 GHz", "2 GHz", "3 GHz"] }, /^frequencies: csrr-gap has 1 or 2 bands, not 3/],
  [{ cell: "e-crlh" }, /^frequencies: e-crlh has 4 bands, not 2\. Give cell: csrr-gap/],
  [
    { device: "branch-line", frequencies: ["1 GHz", "1.2 GHz", "1.5 GHz", "2 GHz"] },
    /^frequencies: csrr-gap has 1 or 2 bands, not 4/,
  ],
  [{ phases: ["-90 deg"] }, /^phases: there are 1 values for 2 frequencies/],
  [{ phases: ["-90 deg", "60 deg"] }, /^phases\.1: 60° makes no inverter/],
  [{ transmissionZero: "1 GHz" }, /^transmissionZero: 1 GHz is not below the first band/],
  [{ cell: "osrr-ocsrr", transmissionZero: "0.5 GHz" }, /^transmissionZero: osrr-ocsrr has no notch/],
  [{ pinZero: true }, /^transmissionZero: this key is missing/],
  [{ pin: { slot: 0.3 } }, /^pin\.slot: this is not a dimension of csrr-gap/],
  [{ device: "inverter", impedance: "35 Ω", impedances: ["35 Ω", "50 Ω"] }, /^impedances: this does not go with/],
  [
    { device: "diplexer", frequencies: undefined, transmit: ["1 GHz"], receive: ["1.01 GHz"] },
    /^receive\.0: .* 1\.0 % from/,
  ],
])("%j is refused", (keys, message) => {
  const attempt = () => designOf({ device: "divider", frequencies, ...keys });
  expect(attempt).toThrow(InputError);
  expect(attempt).toThrow(message);
});

describe.each([
  { device: "divider", topology: "wilkinson", form: "rectangular 8-finger" },
  { device: "inverter", cell: "osrr-ocsrr", form: "broadside frame", impedance: "35 Ω" },
])("a draft of $device with $form", (keys) => {
  const draft = build(designOf({ frequencies, pin: { slotWidth: 0.4 }, ...keys }), { draft: true });

  test("keeps its pin and the fab rules, and meets its limits on its circuit", async () => {
    const { dimensions, violations, verdicts, status } = await draft;
    expect([status, dimensions["arm.slotWidth"], violations]).toEqual(["draft", 0.4, []]);
    expect(verdicts.filter(({ margin }) => margin < 0).map(({ limit }) => describeLimit(limit))).toEqual([]);
  });

  test("resolves to a design that draws the same board", async () => {
    const { resolvedDesign, board } = await draft;
    expect((await build(readDesign(resolvedDesign), { draft: true })).board).toEqual(board);
  });
});
