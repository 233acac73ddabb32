import { expect, test } from "vitest";
import { MOST_PROBLEMS, problemsOf } from "../../src/errors/errors.ts";
import { indices } from "../../src/numeric/ranges.ts";
import { parseDesign } from "../../src/design/parse-design.ts";
import { readDesign } from "../../src/design/read-design.ts";
import { checkSolvable } from "../../src/solver/solve.ts";
import { template } from "./designs.ts";

const keys = (count) =>
  indices(count)
    .map((index) => `k${index}: 1`)
    .join(", ");
const nested = (depth) => `dimensions: ${"{ a: ".repeat(depth - 1)}1${" }".repeat(depth - 1)}`;
const aliased = (count) =>
  `dimensions: { ${indices(count)
    .map((n) => `a${n}: &a${n} 1, b${n}: *a${n}`)
    .join(", ")} }`;
const custom = (...overrides) => readDesign(template("custom"), { overrides });
const repeated = (count, item) => JSON.stringify(indices(count).map(item));

test.each([
  ["bytes", (count) => "#".padEnd(count - template("custom").length), 1_000_000, /larger than 1 MB/],
  ["levels", nested, 16, /nested over 16 deep/],
  ["aliases", aliased, 100, /over 100 aliases/],
  ["keys in a map", (count) => `dimensions: { ${keys(count)} }`, 1000, /over 1000 keys/],
])("a design may have just so many %s", (_what, extra, most, refusal) => {
  expect(readDesign(template("custom") + extra(most)).device.name).toBe("custom");
  expect(() => readDesign(template("custom") + extra(most + 1))).toThrow(refusal);
});

// Left to the YAML parser, each of these takes from seconds to years.
test.each([
  ["open brackets", `a: ${"[".repeat(999_000)}`, /nested over 16 deep/],
  ["maps as keys", `a: ${"{".repeat(14)}${"}".repeat(14)}`, /stands for a key/],
  ["commas", `a: [${",".repeat(999_000)}]`, /over 100000 values/],
])("a file of %s is refused", (_what, text, refusal) => {
  expect(() => readDesign(text)).toThrow(refusal);
});

test("plain data has the same limit on its values", () => {
  expect(() => parseDesign({ outline: indices(100_000) })).toThrow(/outline: there are over 100000 values/);
});

test("only the first mistakes are listed", () => {
  expect.assertions(1);
  try {
    readDesign("a: 1\n".repeat(100));
  } catch (error) {
    expect(problemsOf(error)).toHaveLength(MOST_PROBLEMS);
  }
});

test.each([
  ["sweep points", "sweep.points=20002", /20002 is above 20001/],
  ["limits", `require=${repeated(201, () => ({ s: "S21", at: "3 GHz", below: "-3 dB" }))}`, /no more than 200/],
  ["vias", `vias=${repeated(1001, () => ({ at: [1, 1], drill: 0.3 }))}`, /no more than 1000/],
  ["ports", `ports=${repeated(10, () => ({ at: [1, 1], side: "west" }))}`, /no more than 9/],
  [
    "crossings",
    `top.copper=${repeated(400, (n) => [
      [0, n / 100],
      [9, 9 - n / 100],
      [9, 9],
    ])}`,
    /over 100000 pairs of sides/,
  ],
])("too many %s are refused", (_what, override, refusal) => {
  expect(() => custom(override)).toThrow(refusal);
});

test("too many mesh cells are refused before anything is solved", () => {
  const { parameters, substrate } = custom();
  const sheet = [
    [-500, -500],
    [500, -500],
    [500, -100],
    [-500, -100],
  ];
  const layout = {
    ...parameters,
    outline: [-500, -500, 500, 500],
    top: { ...parameters.top, copper: [...parameters.top.copper, sheet] },
  };
  expect(() => checkSolvable(layout, substrate, { from: 1e9, to: 5e9 })).toThrow(
    /mesh cells or more, and the solver takes 5000/,
  );
});
