import fc from "fast-check";
import { expect, test } from "vitest";
import { writeTouchstone } from "../../src/formats/touchstone.ts";
import { complex } from "../../src/numeric/complex.ts";
import { indices } from "../../src/numeric/ranges.ts";

/** S21 is 2 + 1j. */
const labelled = (ports) => indices(ports).map((to) => indices(ports).map((from) => complex(to + 1, from + 1)));
const dataOf = (text) =>
  text
    .split("\n")
    .filter((line) => /^[^!#]/.test(line))
    .map((line) => line.trim().split(/ +/).map(Number).join(" "));
const written = (ports, comments = []) => writeTouchstone({ frequencies: [1e9], s: [labelled(ports)] }, comments);

test("one and two ports take a line, two ports column by column", () => {
  expect(written(1, ["A load"])).toMatch(/^! A load\n# Hz S RI R 50\n1000000000 /);
  expect(dataOf(written(2))).toEqual(["1000000000 1 1 2 1 1 2 2 2"]);
});

test("more ports go row by row, four pairs to a line", () => {
  expect(dataOf(written(3))).toEqual(["1000000000 1 1 1 2 1 3", "2 1 2 2 2 3", "3 1 3 2 3 3"]);
  const five = dataOf(written(5));
  expect(five.slice(0, 4)).toEqual(["1000000000 1 1 1 2 1 3 1 4", "1 5", "2 1 2 2 2 3 2 4", "2 5"]);
  expect(five).toHaveLength(10);
});

test("any comment stays an ASCII comment", () => {
  const text = fc.string({ unit: fc.oneof(fc.string({ unit: "binary", maxLength: 1 }), fc.constantFrom(..."\n\r#1")) });
  const property = fc.property(text, (comment) => {
    expect(written(1, [comment]).replace(/^(![ -~]*\n)+/, "")).toBe(written(1));
  });
  fc.assert(property, { seed: 1 });
});

test.each([
  [[1e9], [[[complex(0, NaN)]]], /S11 at 1000000000 Hz/],
  [[1e9], [[[complex(Infinity)]]], /not a finite/],
  [[NaN], [labelled(1)], /NaN Hz/],
  [[2, 2], [labelled(2), labelled(2)], /rise/],
  [[1, 2], [labelled(2), labelled(3)], /2 ports/],
  [[], [], /0 frequencies/],
])("a broken response is refused: %#", (frequencies, s, message) => {
  expect(() => writeTouchstone({ frequencies, s }, [])).toThrow(message);
});
