import fc from "fast-check";
import { expect, test } from "vitest";
import { createParser } from "../../src/units/mathjs.ts";
import { parseNumber, parseQuantity } from "../../src/units/quantity.ts";
import { KINDS } from "../../src/units/table.ts";
import { readsOrRefuses, seeded } from "../properties.ts";

const read = (kind, text) => (kind === "number" ? parseNumber(text) : parseQuantity(text, KINDS[kind]));

test.each([
  ["frequency", "1.8 GHz", ["2 * 0.9 GHz", "2*900mhz", "0,9 GHz × 2", "3.6/2 GHz", "1.8 * 10^9 Hz", "2 GHz − 200 MHz"]],
  ["frequency", "2.44 GHz", ["(2.4 GHz + 2.48 GHz) / 2", "(2.4 + 2.48) / 2 GHz", "2 GHz * (1 + 22 %)"]],
  ["frequency", "2 GHz", ["sqrt(1 GHz * 4 GHz)", "1 / sqrt(1 nH * 250 pF)", "100 Ω / 50 nH"]],
  ["length", "0.1 mm", ["10.1 mm - 10 mm", "0.354 mm - 10 mil", "abs(-100 µm)", "0.2 mm * SIN(30°)"]],
  ["length", "62.5 mil", ["1/16 in", '1/16"']],
  ["length", "74.9481145 mm", ["c0 / 1 GHz / 4"]],
  ["foil", "17.5 µm", ["1/2 oz", "½ oz", "1 oz / 2"]],
  ["delay", "50 ps", ["0.1 ns / 2", "1 / (20 GHz)", "50 Ω * 1 pF"]],
  ["level", "-20 dB", ["20 * log10(0.1) dB", "-17 dB - 3 dB", "-(20 dB)"]],
  ["angle", "90 deg", ["pi / 2 rad", "360° / 4", "π rad / 2"]],
  ["fraction", "10 %", ["200 MHz / 2 GHz", "2 * 5 %", "4 % + 6 %"]],
  [
    "frequency",
    "900 MHz",
    ["min(1 GHz, 900 MHz)", "MAX(0.5, 0.9, 0.7) GHz", "max(1 MHz,0.9 GHz)", "-min(-0.9 GHz, 1 Hz)"],
  ],
  ["number", "512", ["2^3^2", "2**9", "2 + 3 * 170", "1024 / 4 * 2", "515 - 2 - 1", "516 + -2^2", "512 mm / 1 mm"]],
])("a %s of %s is the very same number as an expression", (kind, clean, forms) => {
  for (const form of forms) expect(read(kind, form), form).toBe(read(kind, clean));
});

test("roots and constants keep 15 digits", () => {
  expect(read("impedance", "50 Ω / sqrt(2)")).toBeCloseTo(50 * Math.SQRT1_2, 12);
  expect(read("impedance", "50 / sqrt(2) ohm")).toBeCloseTo(50 * Math.SQRT1_2, 12);
  expect(read("number", "ln(exp(2)) * cos(pi rad) * tan(45 deg)")).toBeCloseTo(-2, 13);
});

test("where a bare number is millimetres, so is a bare expression", () => {
  expect(parseQuantity("(10 - 1.8) / 2", KINDS.length, "mm")).toBe(4.1);
  expect(() => parseQuantity("10 + 25 mil", KINDS.length, "mm")).toThrow(/Give each term a unit/);
});

test.each([
  ["frequency", "2 * 0.9", /has no unit/],
  ["fraction", "1 / 10", /has no unit/],
  ["frequency", "2 * 3 mm", /is a length, not a frequency/],
  ["frequency", "1 GHz * 1 GHz", /is a quantity in s\^-2, not a frequency/],
  ["frequency", "1 GHz + 1 mm", /adds or subtracts a frequency and a length/],
  ["frequency", "2.4-2.5 GHz", /a number with no unit and a frequency/],
  ["frequency", "2.4/5.8 GHz", /ambiguous: it may be two values/],
  ["foil", "35/35 µm", /ambiguous: it may be two values/],
  ["frequency", "2.4 GHz + 5 %", /ambiguous: it adds a percentage/],
  ["number", "3.55 + 3 %", /ambiguous: it adds a percentage/],
  ["frequency", "2 * 1200 mHz", /millihertz/],
  ["frequency", "2 * 1,575 GHz", /decimals or thousands/],
  ["frequency", "2 * 0.9 GHzz", /unknown name "GHzz"\. Did you mean GHz/],
  ["frequency", "(2 GHz) MHz", /Give it one unit/],
  ["frequency", "(2 GHz", /breaks off/],
  ["frequency", "2 GHz)", /"\)" out of place/],
  ["frequency", "2 GHz / (1 - 1)", /divides by zero/],
  ["length", "2 * 1 oz", /only measures copper/],
  ["foil", "1 1/2 oz", /"1" out of place/],
  ["number", "2 * 3 mm", /is a length, not a plain number/],
  ["length", "2 * 3 mm^2", /"\^" out of place/],
  ["number", "2 (1 + 1)", /"\(" out of place/],
  ["number", "min(1 mm, 1 GHz)", /compares a length and a frequency/],
  ["number", "max(1,5)", /ambiguous: its comma may mark decimals or part two values/],
  ["number", "max(1)", /two or more/],
  ["number", "max(1, sqrt(4, 9))", /"," out of place/],
  ["number", "1 / exp(999)", /no finite, real value/],
  ["number", "sin(30)", /sin\(30 deg\)/],
  ["number", "2^(1 mm)", /as an exponent/],
  ["number", "sqrt(-1)", /no finite, real value/],
  ["number", "1 / 9^9^9", /no finite, real value/],
  ["number", `${"1+".repeat(250)}1`, /longer than 500 characters/],
  ["number", `${"(".repeat(21)}1${")".repeat(21)}`, /nested over 20 deep/],
])("refuses the %s %s and says why", (kind, text, cause) => {
  expect(() => read(kind, text)).toThrow(cause);
});

test("an expression reaches nothing but arithmetic", () => {
  const names = [
    ...Object.getOwnPropertyNames(Object.prototype),
    "process",
    "import",
    "eval",
    "Math.random",
    "Infinity",
  ];
  for (const text of names.flatMap((name) => [`${name}(1)`, `2 * ${name}`, `pi.${name} * 1`, `(1)["${name}"]`])) {
    expect(() => parseNumber(text), text).toThrow(/unknown name|out of place/);
  }
});

test("mathjs itself has no syntax and no function but those of arithmetic", () => {
  const { parse } = createParser({ add: (a, b) => a + b });
  const run = (source) => parse(source).evaluate(new Map([["a", 2]]));
  expect(run("(a + a)")).toBe(4);
  for (const source of ["a = a", "f(a) = a", "a.constructor", "[a]", "{a: a}", "a ? a : a", "a; a", '"text"']) {
    expect(() => run(source), source).toThrow(/is no part of a design's expressions/);
  }
  for (const name of ["evaluate", "import", "createUnit"])
    expect(() => run(`${name}(a)`)).toThrow(/Undefined function/);
});

test("arithmetic agrees with JavaScript's, brackets or none", () => {
  const { sum } = fc.letrec((tie) => ({
    atom: fc.oneof(
      { maxDepth: 3 },
      fc.integer({ min: 1, max: 9 }).map(String),
      tie("sum").map((text) => `(${text})`),
    ),
    sum: fc
      .tuple(
        tie("atom"),
        fc.array(fc.tuple(fc.constantFrom(" + ", " - ", " * ", " * -"), tie("atom")), { maxLength: 2 }),
      )
      .map((parts) => parts.flat(2).join("")),
  }));
  const agrees = (text) => {
    const expected = new Function(`return ${text}`)();
    return Math.abs(parseNumber(text) - expected) <= 1e-13 * Math.abs(expected);
  };
  fc.assert(fc.property(sum, agrees), seeded(4, 500));
});

test("any text is a finite number or an InputError", () => {
  const units = ["GHz", "m", "mil", "%", "dB", "°", "oz", "Ω"];
  const words = ["sqrt(", "ln(", "tan(", "exp(", "pi", "c0", "1e308", "1e-320", "999", "Infinity", "\u2212", "½"];
  const soup = fc.string({ unit: fc.constantFrom(..."0123456789.,-+eE ()*/^'", ...units, ...words) });
  const term = fc.tuple(
    fc.constantFrom("0", "1", "-2", "0.5", "1e308", "1e-320", "pi"),
    fc.constantFrom("", "", ...units),
  );
  const { formula } = fc.letrec((tie) => ({
    formula: fc
      .oneof(
        { maxDepth: 4 },
        term,
        fc.tuple(tie("formula"), fc.constantFrom(..."+-*/^"), tie("formula")),
        fc.tuple(fc.constantFrom("(", ...words.slice(0, 4)), tie("formula"), fc.constant(")")),
      )
      .map((parts) => parts.join(" ")),
  }));
  const written = fc.oneof(soup, formula, fc.string({ unit: "binary" }), fc.double());
  const survives = (text, kind) =>
    [() => parseNumber(text), () => parseQuantity(text, kind), () => parseQuantity(text, kind, "mm")].every(
      readsOrRefuses,
    );
  fc.assert(fc.property(written, fc.constantFrom(...Object.values(KINDS)), survives), seeded(1, 2000));
});
