import fc from "fast-check";
import { expect, test } from "vitest";
import { shareCores } from "../../src/cli/commands/sweep/workers.ts";
import { InputError } from "../../src/errors/errors.ts";
import { gridOf, overridesAt, readVariables } from "../../src/analysis/sweep/grid.ts";

const valuesOf = (text) => readVariables([`key=${text}`])[0].texts;

test.each([
  ["0.1..0.4 step 0.1", ["0.1", "0.2", "0.3", "0.4"]],
  ["-0.3..0.1 step 0.1", ["-0.3", "-0.2", "-0.1", "0", "0.1"]],
  ["3..1 step 1", ["3", "2", "1"]],
  ["1..2 step 0.4", ["1", "1.4", "1.8"]],
  ["2..3ghz STEP 500 MHz", ["2 GHz", "2.5 GHz", "3 GHz"]],
  ["2,2 to 2,4 GHz step 0,2", ["2.2 GHz", "2.4 GHz"]],
  ["900 MHz..1.1 GHz points 3", ["900 MHz", "1000 MHz", "1100 MHz"]],
  ["20 mil..0.762 mm points 3", ["20 mil", "25 mil", "30 mil"]],
  ["1..2 in step 0.5", ["1 in", "1.5 in", "2 in"]],
  ["−20..−10 dB points 2", ["-20 dB", "-10 dB"]],
  ["1e-4..1e-2 points 3 log", ["0.0001", "0.001", "0.01"]],
  ["3,5,7", ["3", "5", "7"]],
  ["[1.5, 2 GHz]", ["1.5 GHz", "2 GHz"]],
  ["0.5 oz, 35 µm", ["0.5 oz", "35 µm"]],
  ["2,2; 2,4 GHz", ["2,2 GHz", "2,4 GHz"]],
  ["FR4, RO4003C", ["FR4", "RO4003C"]],
  ["{ L: 2 nH, C: 1 pF }, null", ["{ L: 2 nH, C: 1 pF }", "null"]],
  ["[0, 1], [0, 2]", ["[0, 1]", "[0, 2]"]],
  ['"a, b", "1..2"', ['"a, b"', '"1..2"']],
  ["0.8 * to - 1 MHz, min(to, 2 GHz), bands[0]", ["0.8 * to - 1 MHz", "min(to, 2 GHz)", "bands[0]"]],
  ["2 * 0.9 GHz, 2 GHz", ["2 * 0.9 GHz", "2 GHz"]],
])("%s is %j", (text, values) => expect(valuesOf(text)).toEqual(values));

test.each([
  ["", /is not key=values/],
  ["1..2", /neither a step nor/],
  ["1:0.5:2", /is not a range/],
  ["1..2 step 0", /is zero/],
  ["1..2 step 5", /longer than the range/],
  ["1..1 points 3", /ends where it starts/],
  ["1..2 points 1.5", /not a number of points/],
  ["0..2 points 3 log", /reaches zero/],
  ["1 GHz..2 mm points 3", /units of one kind/],
  ["1..2 step 100 µm", /units of one kind/],
  ["900 MHz..1.1 GHz step 50", /units of one kind/],
  ["2400..2500 mHz points 2", /millihertz/],
  ["2,4 GHz, 2,5 GHz", /ambiguous/],
  ["1,,2", /empty value/],
  ["1 GHz, 1000 MHz", /twice/],
  ["0..1 step 1e-300", /over 10000 values/],
  ["0..1 points 99999999999999999999", /over 10000 values/],
])("%j is refused", (text, message) => {
  expect(() => valuesOf(text)).toThrow(message);
  expect(() => valuesOf(text)).toThrow(/^--vary: /);
});

test("several keys make a grid of 10 000 points at most, and none may undo another", () => {
  const variables = readVariables(["a=1, 2", "b.c=x, y"]);
  expect(gridOf(variables).map((choices) => overridesAt(variables, choices).join(" "))).toEqual([
    "a=1 b.c=x",
    "a=2 b.c=x",
    "a=1 b.c=y",
    "a=2 b.c=y",
  ]);
  expect(gridOf(readVariables(["a=1..100 step 1", "b=1..100 step 1"]))).toHaveLength(10_000);
  expect(() => readVariables(["a=1..100 step 1", "b=0..100 step 1"])).toThrow(/100 × 101 has over 10000 points/);
  expect(() => readVariables(["b.c=1, 2", "B=3, 4"])).toThrow(/replaces b\.c/);
});

test("any text is refused, or gives distinct values and finite numbers", () => {
  const number = fc.constantFrom("0", "1", "-2", "0.5", "1,5", "1e308", "1e-320", "1.0000000000001", "7");
  const word = fc.constantFrom("..", " to ", " step ", " points ", " log", ",", ", ", ";", " GHz", " m", "[", '"', "x");
  const range = fc.tuple(number, fc.constant(".."), number, word, number, fc.oneof(fc.constant(""), word));
  const texts = fc.oneof(range, fc.array(fc.oneof(number, word), { maxLength: 9 })).map((parts) => parts.join(""));
  const check = (text) => {
    try {
      const [{ texts, scale }] = readVariables([`key=${text}`]);
      return new Set(texts).size === texts.length && (scale?.numbers ?? []).every(Number.isFinite);
    } catch (error) {
      return error instanceof InputError;
    }
  };
  fc.assert(fc.property(texts, check), { seed: 6, numRuns: 4000 });
});

test.each([
  ["build", 100, undefined, 16, 64e9, { jobs: 16, threads: 1 }],
  ["build", 100, undefined, 16, 8e9, { jobs: 3, threads: 5 }],
  ["build", 100, undefined, 2, 1e9, { jobs: 1, threads: 2 }],
  ["draft", 100, undefined, 16, 8e9, { jobs: 16, threads: 1 }],
  ["simulate", 2, undefined, 16, 64e9, { jobs: 2, threads: 8 }],
  ["build", 100, 4, 2, 1e9, { jobs: 4, threads: 1 }],
])("%s at %s points with --jobs %s shares %s cores and %s bytes", (mode, points, asked, cores, bytes, shares) => {
  expect(shareCores(mode, points, asked, { cores, bytes })).toEqual(shares);
});
