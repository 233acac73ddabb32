import { expect, test } from "vitest";
import { readDesign } from "../../src/index.ts";
import { EXAMPLES, scaledKeys, TEMPLATES } from "./designs.ts";

const bandsOf = ({ limits, sweep }) =>
  [...limits.filter(({ origin }) => !origin), sweep].flatMap(({ from, to }) => [from, to]);

test.each(TEMPLATES.filter(({ text }) => scaledKeys(text, 2).length > 0))(
  "the require and the sweep of $name follow its frequencies",
  ({ text }) => {
    const [own, moved] = [1, 1.25].map((factor) => bandsOf(readDesign(text, { overrides: scaledKeys(text, factor) })));
    // A default sweep is rounded to two or three digits.
    expect(moved.map((edge, index) => edge / own[index])).toEqual(own.map(() => expect.closeTo(1.25, 0.6)));
    expect(moved.slice(0, -2).map((edge, index) => edge / own[index])).toEqual(
      own.slice(0, -2).map(() => expect.closeTo(1.25, 6)),
    );
  },
);

test.each(TEMPLATES)("$name takes the εr of the laminate that its text names", ({ text }) => {
  const renamed = text.replace(/name: (RO\w+|FR4)/, "name: RO4350B");
  const overrides = renamed === text ? ["substrate.name=RO4350B"] : [];
  expect(readDesign(renamed, { overrides }).substrate).toMatchObject({ er: 3.66, tanDelta: 0.0037 });
});

test.each(EXAMPLES)("the example $name reads, and has limits to meet", ({ text }) => {
  expect(readDesign(text).limits.length).toBeGreaterThan(0);
});
