// npm run docs -- [--text | DEVICE …]: writes the generated pages of docs/ around their hand-written parts, and draws the
// drafts of the templates. Given names of devices, it draws only theirs again; with --text, none.
import { readdirSync, rmSync, writeFileSync } from "node:fs";
import { parseArgs } from "node:util";
import { DEVICES } from "../src/devices/registry.ts";
import { build, buildFolder, readDesign } from "../src/index.ts";
import { devicePages, facesOf, FOLDER, templateOf, templatesOf } from "./device-page.ts";
import { DOCS, textOf } from "./generated-page.ts";
import { referencePages } from "./reference-pages.ts";

const { values, positionals: named } = parseArgs({ allowPositionals: true, options: { text: { type: "boolean" } } });

for (const page of [...devicePages(), ...(await referencePages())]) {
  writeFileSync(new URL(page.path, DOCS), await textOf(page));
}

const drawn = values.text ? [] : DEVICES.filter(({ name }) => named.length === 0 || named.includes(name));
const pictures = new Map<string, string | Uint8Array>();
for (const device of drawn) {
  for (const name of templatesOf(device)) {
    const draft = await build(readDesign(templateOf(name), { fileName: name }), { draft: true });
    const folder = await buildFolder(draft, { date: new Date(0), version: "" });
    for (const face of facesOf(device, name)) pictures.set(`${name}-${face}.svg`, folder.get(`${face}.svg`) ?? "");
  }
}
if (drawn.length === DEVICES.length) {
  for (const name of readdirSync(FOLDER).filter((each) => each.endsWith(".svg"))) rmSync(new URL(name, FOLDER));
}
for (const [name, content] of pictures) writeFileSync(new URL(name, FOLDER), content);
