import fc from "fast-check";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { readTargets } from "../../src/devices/lines/targets.ts";
import { DEVICES } from "../../src/devices/registry.ts";
import { describeKeys } from "../../src/design/catalogue.ts";
import { readDesign } from "../../src/design/read-design.ts";
import { SHARED_KEYS } from "../../src/design/shared-keys.ts";
import { mutated, readsOrRefuses, seeded } from "../properties.ts";
import { TEMPLATES } from "./designs.ts";

/** An element keeps its targets as they were written. */
function dataOf({ device, parameters, ...rest }) {
  const target = parameters.target && readTargets(parameters.cell, parameters.target);
  return { ...rest, device: device.name, parameters: { ...parameters, target } };
}

const survives = (content, overrides = []) => readsOrRefuses(() => dataOf(readDesign(content, { overrides })));

test.each([
  ["capitals", (text) => text.toUpperCase()],
  ["lower case", (text) => text.toLowerCase()],
  ["no space before units", (text) => text.replace(/(\d) (GHz|MHz|mm|dB|%)/g, "$1$2")],
  ["decimal commas", (text) => text.replace(/^[^[]*$/gm, (line) => line.replace(/(\d)\.(\d\d? [a-zA-Z])/g, "$1,$2"))],
  ["expressions", (text) => text.replace(/(-?[\d.]+ (GHz|MHz|mm|dB|%))/g, "(3 * $1 - $1) / 2")],
])("every template reads the same with %s", (_form, rewrite) => {
  for (const { name, text } of TEMPLATES)
    expect(dataOf(readDesign(rewrite(text))), name).toEqual(dataOf(readDesign(text)));
});

test("a template is read or refused, whatever is done to its text", () => {
  const pieces = [
    ..."[]{}:,-&*!?|>'\"#%\n\t .0e(/\0",
    "null",
    "<<",
    "1e308",
    ".nan",
    ".inf",
    "&a ",
    "*a",
    "---",
    "0,5",
  ];
  const texts = TEMPLATES.map(({ text }) => text.replace(/^#.*\n/gm, ""));
  fc.assert(
    fc.property(mutated(texts, pieces), (text) => survives(text)),
    seeded(3, 400),
  );
});

test("any bytes are read or refused", () => {
  fc.assert(
    fc.property(fc.uint8Array(), (bytes) => survives(bytes)),
    seeded(5, 200),
  );
});

test("any key of any device takes or refuses any value", () => {
  const sizes = fc.constantFrom(0, 1, -1, 2, 3, 0.001, 0.5, 7, 12, 50, 100, 179, 1000, 1e-300, 1e300);
  const settings = fc.constantFrom(...TEMPLATES).chain(({ text }) => {
    const device = DEVICES.find(({ name }) => name === parse(text).device);
    const setting = fc
      .constantFrom(...describeKeys({ ...SHARED_KEYS, ...device.schema.shape }))
      .chain(({ key, unit }) => {
        const amount = fc.oneof(
          sizes,
          sizes.map((size) => `${size} ${unit === "list" ? "GHz" : unit}`),
        );
        const value = fc.oneof(
          amount,
          fc.constantFrom(...unit.split(/, | or /)),
          fc.array(amount, { maxLength: 4 }),
          fc.jsonValue({ maxDepth: 2 }),
        );
        return value.map((each) => `${key.replace(".N", ".0")}=${JSON.stringify(each)}`);
      });
    return fc.tuple(fc.constant(text), fc.array(setting, { minLength: 1, maxLength: 2 }));
  });
  fc.assert(
    fc.property(settings, ([text, overrides]) => survives(text, overrides)),
    seeded(6, 250),
  );
});
