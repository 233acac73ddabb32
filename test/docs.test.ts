import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { devicePages, FOLDER } from "../scripts/device-page.ts";
import { handWrittenPart, textOf } from "../scripts/generated-page.ts";
import { referencePages } from "../scripts/reference-pages.ts";
import { CELL_KINDS } from "../src/cells/registry.ts";
import { PAGES } from "./cli/shown-commands.ts";
import { ROOT } from "./script/examples.ts";

const read = (path) => readFileSync(join(ROOT, path), "utf8");
const prose = (path) => read(path).replace(/^( *)```[^]*?^\1```/gm, "");

const GENERATED = [...devicePages(), ...(await referencePages())];
const PATHS = PAGES.map(([path]) => path);

/** As GitHub makes them from the headings. */
const anchorsOf = (path) =>
  [...prose(path).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, "")
      .replaceAll(" ", "-"),
  );

/** Each relative link and picture, with its file from the project's root. */
const linksOf = (path) =>
  [...prose(path).matchAll(/\]\(([^)\s]+)\)|\b(?:src|href)="([^"]+)"/g)]
    .map(([, link, attribute]) => link ?? attribute)
    .filter((link) => !/^\w+:/.test(link))
    .map((link) => {
      const [file, anchor] = link.split("#");
      return { link, anchor, file: file === "" ? path : join(dirname(path), file).replaceAll("\\", "/") };
    });

test.each(GENERATED)("$path is what `npm run docs` writes, and has its hand-written part", async (page) => {
  expect(read(`docs/${page.path}`)).toBe(await textOf(page));
  expect(handWrittenPart(page.path)).not.toBe("");
});

test("a stored page without its markers is not written over", () => {
  expect(() => handWrittenPart("validation.md")).toThrow(/must have/);
});

test("docs/devices has no page of a device that is gone", () => {
  const stored = readdirSync(FOLDER).filter((name) => name.endsWith(".md"));
  expect(stored.filter((name) => !GENERATED.some(({ path }) => path === `devices/${name}`))).toEqual([]);
});

test("every cell has its equivalent circuit in the reference", () => {
  const circuits = handWrittenPart("reference/cells.md");
  expect(CELL_KINDS.map(({ name }) => name).filter((name) => !circuits.includes(`\`${name}\``))).toEqual([]);
});

test.each(PATHS)("the links, anchors and pictures of %s resolve", (path) => {
  const broken = linksOf(path).filter(
    ({ file, anchor }) => !existsSync(join(ROOT, file)) || (anchor !== undefined && !anchorsOf(file).includes(anchor)),
  );
  expect(broken.map(({ link }) => link)).toEqual([]);
});

test("every page is in an index", () => {
  const indexed = ["docs/README.md", "docs/devices/README.md"].flatMap(linksOf).map(({ file }) => file);
  expect(PATHS.filter((path) => !["README.md", "docs/README.md", ...indexed].includes(path))).toEqual([]);
});
