// Writes docs/devices: a page for each device, with the previews of its templates' drafts.
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { DEVICES } from "../src/devices/registry.ts";
import { build, buildFolder, readDesign } from "../src/index.ts";
import { devicePages, facesOf, FOLDER, templateOf, templatesOf } from "./device-page.ts";

const files = new Map<string, string | Uint8Array>(await devicePages());
for (const device of DEVICES) {
  for (const name of templatesOf(device)) {
    const draft = await build(readDesign(templateOf(name), { fileName: name }), { draft: true });
    const folder = await buildFolder(draft, { date: new Date(0), version: "" });
    for (const face of facesOf(device, name)) files.set(`${name}-${face}.svg`, folder.get(`${face}.svg`) ?? "");
  }
}
rmSync(FOLDER, { recursive: true, force: true });
mkdirSync(FOLDER);
for (const [name, content] of files) writeFileSync(new URL(name, FOLDER), content);
