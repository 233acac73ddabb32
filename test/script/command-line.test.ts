// These run the built bin on scripts in a folder where neither ringsmith nor JSCAD is installed.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import * as library from "../../src/index.ts";
import { contentsOf, scratchFolder } from "../cli/scratch.ts";
import { EXAMPLES, ringsmith, ROOT } from "./examples.ts";

test.each(EXAMPLES)("%s drafts from any folder, and its printing stays off standard output", (file) => {
  const [folder, example] = [scratchFolder(), readFileSync(join(ROOT, "templates", file), "utf8")];
  writeFileSync(join(folder, `my ${file}`), `${example}console.log("one"); process.stdout.write("two");`);
  const { status, stdout, stderr } = ringsmith(folder, "build", `my ${file}`, "--draft", "--json");
  expect([status, stderr]).toEqual([0, "one\ntwo"]);
  expect(JSON.parse(stdout)).toMatchObject({ status: "draft", device: "script", violations: [] });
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

test("every export is documented", () => {
  const read = (path) => readFileSync(join(ROOT, path), "utf8");
  const docs = read("docs/library.md") + read("docs/scripts.md");
  const types = [...read("src/index.ts").matchAll(/export type \{([^}]*)\}/g)].flatMap(([, list]) =>
    list.match(/\w+/g),
  );
  expect([...Object.keys(library), ...types].filter((name) => !new RegExp(`\`${name}\\b`).test(docs))).toEqual([]);
});
