import { existsSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { allDesigns, chosenDesigns, inProject } from "../scripts/verify/designs.ts";
import { PAGE, pageOf, RECORDS } from "../scripts/verify/page.ts";
import { FAMILIES } from "../src/devices/registry.ts";

const records = JSON.parse(readFileSync(RECORDS, "utf8"));
// A field specification from outside the project may be newer than the page.
const designs = allDesigns().filter(
  ({ id, set, name }) => set !== "field" || id in records.builds || existsSync(inProject(`test/field/${name}.yaml`)),
);

test("docs/builds.md is what its records give", async () => {
  expect(readFileSync(PAGE, "utf8")).toBe(await pageOf(designs, records));
});

test("the page has every template, and every example that it has a build of, as met or solved in parts", () => {
  const short = designs.filter(
    ({ id, set }) =>
      (set === "templates" || (set === "examples" && id in records.builds)) && records.builds[id]?.status !== "met",
  );
  expect(short.map(({ id }) => [id, records.builds[id]?.status])).toEqual([
    ["templates/leaky-wave-antenna", "partial"],
  ]);
});

test("a family, a set or one design can be chosen, and any other word is refused", () => {
  const namesOf = (...words) => chosenDesigns(designs, words).map(({ id }) => id);
  expect(namesOf("active", "field/lowpass-n78", "templates/recursive-filter")).toEqual([
    "templates/distributed-amplifier",
    "templates/recursive-filter",
    "field/lowpass-n78",
  ]);
  expect(namesOf(...Object.keys(FAMILIES)).sort()).toEqual(namesOf().sort());
  expect(() => namesOf("filter")).toThrow(/"filter" names no design\. Give templates, examples, field, filters/);
});
