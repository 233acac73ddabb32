import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { formatQuantity } from "../../src/units/format.ts";
import { parseNumber, parseQuantity, writeQuantity } from "../../src/units/quantity.ts";
import { KINDS } from "../../src/units/table.ts";

describe("parseQuantity", () => {
  test.each([
    [
      "frequency",
      2.4e9,
      ["2.4ghz", "2.4GHz", "2.4 GHZ", "2400 MHz", "2400 mhz", "2,4 GHz", "2.4\u00a0GHz", "2.4e9 Hz"],
    ],
    ["frequency", 1_176_450_000, ["1.17645 GHz", "1176.45\u202fMHz", " +1176450 kHz "]],
    ["length", 0.82, ["8.2E-04 m", "8.2e\u221204 m", ".82mm", "0,820 mm", "820 um", "0.082 CM"]],
    ["length", 0.635, ["25 mil", "25 mils", "0.025 in", '0.025"']],
    ["frequency", 2_400_500_000, ["2 400.5 MHz", "2,400.5 MHz", "2.400,5 MHz", "2,400,500 kHz", "2'400'500 kHz"]],
    ["frequency", 2.4e9, ["2.4 gigahertz", "２．４ＧＨｚ", "2.4㎓", "\u200b2.4\tGHz"]],
    ["length", 1000, ["1 m", "1000 millimetres"]],
    ["foil", 0.035, ["35 \u00b5m", "35 \u03bcm", "1 oz", "1OZ"]],
    ["foil", 0, [0, "0", "-0 mm"]],
    ["level", -20, ["-20 dB", "\u221220 dB", "\u201320db", "- 20 dB"]],
    ["angle", 90, ["90°", "90 deg", "90 Degrees"]],
    ["fraction", 0.1, ["10 %", "10%"]],
    ["impedance", 50, ["50 \u03a9", "50 \u2126", "50 Ohm", "0.05 kohm"]],
    ["inductance", 12.5e-9, ["12.5 nH", "12500pH"]],
    ["capacitance", 1.25e-12, ["1.25 pF", "1250 fF"]],
  ])("reads the %s %d however it is written", (kind, value, forms) => {
    for (const form of forms) expect(parseQuantity(form, KINDS[kind]), String(form)).toBe(value);
  });

  test.each([
    ["frequency", "2400 mHz", /millihertz/],
    ["frequency", "1,575 GHz", /ambiguous.*1\.575 or 1575/],
    ["frequency", 2.4e9, /no unit/],
    ["frequency", "2.4 mm", /is a length, not a frequency/],
    ["frequency", "2.4 GHzz", /Did you mean GHz/],
    ["frequency", "2.4 GHz ± 5 %", /not a frequency/],
    ["frequency", "1.2.3 GHz", /not a frequency/],
    ["frequency", "1e400 GHz", /too large/],
    ["frequency", NaN, /NaN is not a frequency/],
    ["impedance", "1K", /prefix K but no unit/],
    ["length", "1 oz", /copper thickness, not a length/],
    ["length", "10² mm", /not a length/],
    ["level", "-20 dBm", /unknown unit/],
    ["level", -20, /Write -20 dB/],
  ])("refuses the %s %s and says why", (kind, written, cause) => {
    expect(() => parseQuantity(written, KINDS[kind])).toThrow(cause);
  });

  test("takes a bare number only in a unit that the caller names", () => {
    expect(parseQuantity(1e-7, KINDS.length, "mm")).toBe(1e-7);
    expect(parseNumber("10,2")).toBe(10.2);
    expect(() => parseNumber("10 mm")).toThrow(/Leave out the unit/);
  });
});

test("a written quantity reads back as the same number", () => {
  const values = fc.double({ noNaN: true, noDefaultInfinity: true });
  const readsBack = (value, kind) => parseQuantity(writeQuantity(value, kind), kind) === value;
  fc.assert(fc.property(values, fc.constantFrom(...Object.values(KINDS)), readsBack), { seed: 2, numRuns: 5000 });
  expect(writeQuantity(2.4e9, KINDS.frequency)).toBe("2.4 GHz");
  expect(writeQuantity(0.035, KINDS.foil)).toBe("35 µm");
});

test.each([
  [2.4e9, "Hz", "2.4 GHz"],
  [999.99e6, "Hz", "1 GHz"],
  [1.25e-12, "F", "1.25 pF"],
  [-3.3764e-7, "H", "-337.6 nH"],
  [50, "Ω", "50 Ω"],
  [0, "s", "0 s"],
  [2e-17, "F", "0.02 fF"],
])("formatQuantity(%d, %s) is %s", (value, unit, text) => {
  expect(formatQuantity(value, unit)).toBe(text);
});
