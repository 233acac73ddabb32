import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";

/** The cache lists only CommonJS. An `import` of mathjs would show by escape-latex, which it needs. */
const PROGRAM = `
import { createRequire } from "node:module";
import { readDesign } from ${JSON.stringify(new URL("../../dist/index.js", import.meta.url))};
readDesign(process.argv[1]);
const files = Object.keys(createRequire(import.meta.url).cache);
console.log(files.filter((file) => /node_modules.(mathjs|escape-latex)/.test(file)).length);`;

const mathjsFilesAfter = (design) =>
  Number(execFileSync(process.execPath, ["--input-type=module", "--eval", PROGRAM, design], { encoding: "utf8" }));

const ELEMENT = `device: element
name: cell (a + b)
substrate: { name: FR-4, height: 1.6e-3 m }
cell: csrr
target: { Lc: 2e-9 H, Cc: 3.5 pF }`;

test("a design with no expression loads none of mathjs", () => {
  expect(mathjsFilesAfter(ELEMENT)).toBe(0);
});

test("an expression loads a few of its thousand files", () => {
  const files = mathjsFilesAfter(ELEMENT.replace("3.5 pF", "7 pF / 2"));
  expect(files).toBeGreaterThan(0);
  expect(files).toBeLessThan(50);
});
