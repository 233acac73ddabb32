// These run the built bin on scripts in a folder where neither ringsmith nor JSCAD is installed.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import * as library from "../../src/index.ts";
import { scratchFolder } from "../cli/scratch.ts";
import { EXAMPLES, ringsmith, ROOT } from "./examples.ts";

test.each(EXAMPLES)("%s drafts from any folder, and its printing stays off standard output", (file) => {
  const [folder, example] = [scratchFolder(), readFileSync(join(ROOT, "templates", file), "utf8")];
  writeFileSync(join(folder, `my ${file}`), `${example}console.log("one"); process.stdout.write("two");`);
  const { status, stdout, stderr } = ringsmith(folder, "build", `my ${file}`, "--draft", "--json");
  expect([status, stderr]).toEqual([0, "one\ntwo"]);
  expect(JSON.parse(stdout)).toMatchObject({ status: "draft", device: "script", violations: [] });
});

test("every export is documented", () => {
  const read = (path) => readFileSync(join(ROOT, path), "utf8");
  const docs = read("docs/reference/library.md") + read("docs/guide/scripts.md");
  const types = [...read("src/index.ts").matchAll(/export type \{([^}]*)\}/g)].flatMap(([, list]) =>
    list.match(/\w+/g),
  );
  expect([...Object.keys(library), ...types].filter((name) => !new RegExp(`\`(await )?${name}\\b`).test(docs))).toEqual(
    [],
  );
});
