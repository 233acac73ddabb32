import { readFileSync, writeFileSync } from "node:fs";
import { join, parse } from "node:path";
import { expect, test } from "vitest";
import { line, mapDesign, readScript, simulateLayout } from "../../src/index.ts";
import { microstrip } from "../../src/lines/microstrip.ts";
import { contentsOf, scratchFolder } from "../cli/scratch.ts";
import { EXAMPLES, ringsmith, ROOT } from "../script/examples.ts";

const gerbersOf = (folder) => Object.entries(contentsOf(folder)).filter(([path]) => /\.(gbr|drl)$/.test(path));

test.each(EXAMPLES)("%s is tuned from a miss to met, and rebuilds without its script", (file) => {
  const folder = scratchFolder();
  const { status, stdout, stderr } = ringsmith(folder, "build", parse(file).name, "--out", "tuned", "--json");
  const report = JSON.parse(stdout);
  expect([status, report.status]).toEqual([0, "met"]);
  expect(stderr).toMatch(/board 1: margins? -/);
  const tuned = report.parameters.filter(({ range }) => range);
  expect(Math.min(...tuned.map(({ value, start }) => Math.abs(value / start - 1)))).toBeGreaterThan(0.03);

  expect(ringsmith(folder, "build", "tuned/resolved.yaml", "--draft", "--out", "again").status).toBe(0);
  expect(gerbersOf(join(folder, "tuned"))).toHaveLength(7);
  expect(gerbersOf(join(folder, "again"))).toEqual(gerbersOf(join(folder, "tuned")));
});

test("two notches are tuned from values that lie far from both", () => {
  const { status, stdout } = ringsmith(scratchFolder(), "build", join(ROOT, "test/faults/data/two-notches.ts"));
  expect(stdout).toMatch(/^two-notches: met\./);
  expect(status).toBe(0);
});

test("a search that ends short of the limits is not called out of reach", () => {
  const [folder, script] = [scratchFolder(), readFileSync(join(ROOT, "templates/stub-notch.ts"), "utf8")];
  writeFileSync(join(folder, "a.ts"), script.replace(/below: "-\d+ dB"/, 'below: "-80 dB"'));
  const { status, stdout } = ringsmith(folder, "build", "a.ts");
  expect(status).toBe(1);
  expect(stdout).toMatch(/Note: Missed: S21 .* The best board that the search found/);
  expect(stdout).not.toMatch(/out of reach/i);
});

test("a script that throws only at the tuning's values is told those values", () => {
  const [folder, example] = [scratchFolder(), readFileSync(join(ROOT, "templates/radial-stub.mjs"), "utf8")];
  writeFileSync(join(folder, "a.mjs"), example.replace("const half", 'if (radius !== 7) throw Error("no"); $&'));
  const { status, stderr } = ringsmith(folder, "build", "a.mjs");
  expect(status).toBe(2);
  expect(stderr).toMatch(/^a\.mjs:\d+: with radius = [\d.]+, angle = 70, the script throws Error: no\./m);
});

test("the solver alone gives a script's line the phase of the closed form", async () => {
  const substrate = { name: "RO4003C", height: "0.508 mm", copper: 0 };
  const design = readScript({ substrate, layout: () => line({ width: 1.1, length: 20 }) });
  const { layout } = await mapDesign(design, { draft: true });
  const { response } = await simulateLayout(layout, design.substrate, { from: 1e9, to: 2e9, points: 2 });
  const { re, im } = response.s[1][1][0];
  const wavelength = 299.792458 / 2 / Math.sqrt(microstrip(1.1, design.substrate, 2e9).effectivePermittivity);
  expect(Math.abs(-Math.atan2(im, re) / ((2 * Math.PI * 20) / wavelength) - 1)).toBeLessThan(0.01);
  await expect(simulateLayout({ ...layout, outline: [0, 0, 0, 0] }, design.substrate, design.sweep)).rejects.toThrow(
    /empty/,
  );
});

const scriptWith = (body) => `import { defineScript, line, tee } from "ringsmith";
// layout: and require: in a comment mislead nobody.
export default defineScript({
  substrate: { name: "RO4003C", height: "0.508 mm" },
${body}
});`;

test.each([
  [
    "a.ts",
    "layout(v: any) {\n return line({ width: 1, length: 2 * v.x }); }",
    /^a\.ts:6: line's length is NaN\. Check/,
  ],
  ["b.js", "layout() {\n\n throw new Error('no'); }", /^b\.js:7: the script throws Error: no\./],
  ["c.mjs", "layout() {\n return ] }", /^c\.mjs:6: Unexpected token\. Check/],
  ["d.js", "layout: () => tee({ width: 1 })", /^d\.js:5: layout: port "branch" .* dangling\. Connect/],
  [
    "e.js",
    `require: [{ s: "S21", at: "1 GHz", below: "-3 dB" },\n{ s: "S21", at: 2, below: "-3 dB" }], layout() {}`,
    /^e\.js:6: require\.1\.at: 2 has no unit/,
  ],
])("the mistake in %s gets its line, and no stack", (file, body, message) => {
  const [folder, text] = [scratchFolder(), scriptWith(body)];
  writeFileSync(join(folder, file), text);
  const { status, stdout, stderr } = ringsmith(folder, "build", file, "--draft");
  expect([status, stdout, contentsOf(folder)]).toEqual([2, "", { [file]: text }]);
  expect(stderr.trimEnd().split("\n")).toEqual([expect.stringMatching(message)]);
});
