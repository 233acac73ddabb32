import { readFileSync } from "node:fs";
import { subset } from "semver";
import { expect, test } from "vitest";

const readJson = (path) => JSON.parse(readFileSync(new URL(`../${path}`, import.meta.url), "utf8"));

test("every run-time dependency admits each version of Node that the package does", () => {
  const own = readJson("package.json").engines.node;
  const ranges = Object.entries(readJson("package-lock.json").packages)
    .filter(([folder, { dev }]) => folder !== "" && !dev)
    .map(([folder]) => [folder, readJson(`${folder}/package.json`).engines?.node ?? "*"]);
  expect(ranges.map(([folder]) => folder)).toContain("node_modules/yargs");
  expect(ranges.filter(([, range]) => !subset(own, range))).toEqual([]);
});
