// Writes docs/devices: a page for each device, with the previews of its template's draft.
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { DEVICES } from "../src/devices/registry.ts";
import { build, buildFolder, readDesign } from "../src/index.ts";
import { devicePages, FOLDER, templateOf } from "./device-page.ts";

const files = new Map<string, string | Uint8Array>(await devicePages());
for (const { name } of DEVICES) {
  const draft = await build(readDesign(templateOf(name), { fileName: name }), { draft: true });
  const folder = await buildFolder(draft, { date: new Date(0), version: "" });
  for (const face of ["top", "bottom"]) files.set(`${name}-${face}.svg`, folder.get(`${face}.svg`) ?? "");
}
rmSync(FOLDER, { recursive: true, force: true });
mkdirSync(FOLDER);
for (const [name, content] of files) writeFileSync(new URL(name, FOLDER), content);
