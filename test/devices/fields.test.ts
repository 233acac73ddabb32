import { expect, test } from "vitest";
import { z } from "zod";
import { choice, count, frequency, length, level } from "../../src/devices/fields.ts";
import { describeKeys } from "../../src/design/catalogue.ts";
import { readValue } from "../../src/design/check-keys.ts";

const schema = z
  .strictObject({
    from: frequency("Start"),
    to: frequency("End"),
    rejection: level("Depth")
      .refine((value) => value > 0, "give it as a positive level")
      .default(20),
    width: length("Width").optional(),
    rings: count("Rings").optional(),
    shape: choice(["round", "square"], "Shape").default("round"),
  })
  .refine(({ from, to }) => to > from, { path: ["to"], message: "It must be above from." });

function problemsIn(written) {
  const problems = [];
  readValue(schema, written, [], (problem) => problems.push(problem));
  return problems;
}

test("fields read and write through defaults, options and refinements", () => {
  const parameters = schema.parse({ from: "2 GHz", to: "2500MHz", rings: "3", shape: "SQUARE" });
  expect(parameters).toEqual({ from: 2e9, to: 2.5e9, rejection: 20, rings: 3, shape: "square" });
  expect(z.encode(schema, parameters)).toEqual({ ...parameters, from: "2 GHz", to: "2.5 GHz", rejection: "20 dB" });
});

test("a refinement is reported with its key, the value as written and its message", () => {
  expect(problemsIn({ from: "2 GHz", to: "1 GHz", rejection: "-3 dB" })).toEqual([
    { path: ["rejection"], problem: '"-3 dB" is not allowed here', fix: "Give it as a positive level." },
    { path: ["to"], problem: '"1 GHz" is not allowed here', fix: "It must be above from." },
  ]);
});

test("fields keep their description, unit and default for the catalogue", () => {
  expect(describeKeys(schema.shape).slice(1, 4)).toEqual([
    { key: "to", description: "End", unit: "GHz", required: true },
    { key: "rejection", description: "Depth", unit: "dB", required: false, default: "20 dB" },
    { key: "width", description: "Width", unit: "mm", required: false },
  ]);
});
