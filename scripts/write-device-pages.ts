// Writes docs/devices: a page for each device, with the previews of its templates' drafts. Given names of
// devices, it draws only theirs again.
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { DEVICES } from "../src/devices/registry.ts";
import { build, buildFolder, readDesign } from "../src/index.ts";
import { devicePages, facesOf, FOLDER, templateOf, templatesOf } from "./device-page.ts";

const files = new Map<string, string | Uint8Array>(await devicePages());
const named = process.argv.slice(2);
for (const device of DEVICES.filter(({ name }) => named.length === 0 || named.includes(name))) {
  for (const name of templatesOf(device)) {
    const draft = await build(readDesign(templateOf(name), { fileName: name }), { draft: true });
    const folder = await buildFolder(draft, { date: new Date(0), version: "" });
    for (const face of facesOf(device, name)) files.set(`${name}-${face}.svg`, folder.get(`${face}.svg`) ?? "");
  }
}
if (named.length === 0) rmSync(FOLDER, { recursive: true, force: true });
mkdirSync(FOLDER, { recursive: true });
for (const [name, content] of files) writeFileSync(new URL(name, FOLDER), content);
