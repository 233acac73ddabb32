import { existsSync, readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { devicePages, FOLDER, templatesOf } from "../../scripts/device-page.ts";
import { DEVICES } from "../../src/devices/registry.ts";

test("docs/devices is what `npm run docs` writes", async () => {
  const stored = readdirSync(FOLDER).filter((name) => name.endsWith(".md"));
  const texts = stored.map((name) => [name, readFileSync(new URL(name, FOLDER), "utf8")]);
  expect(Object.fromEntries(texts)).toEqual(Object.fromEntries(await devicePages()));
});

test.each(DEVICES)("$name has its pictures, its usable range and its manual", (device) => {
  const { name, guide } = device;
  const files = [
    ...templatesOf(device).map((each) => `${each}-top.svg`),
    `${name}-bottom.svg`,
    `../${guide.manual.split("#")[0]}`,
  ];
  expect(files.filter((file) => !existsSync(new URL(file, FOLDER)))).toEqual([]);
  expect(guide.usable).not.toEqual([]);
});
