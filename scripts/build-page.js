// Bundles the studio's page into dist/. It is type-checked by `npm run typecheck`, which keeps the build quick.
import { cpSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { build } from "rolldown";

const [source, target] = ["src", "dist"].map((top) =>
  fileURLToPath(new URL(`../${top}/studio/page/`, import.meta.url)),
);

/** The licences of the packages in the bundle, which ask to go with every copy. */
function licences({ moduleIds }) {
  const folders = new Set(moduleIds.flatMap((id) => /^.*node_modules[/\\][^/\\]+/.exec(id) ?? []));
  const texts = new Set(Array.from(folders, (folder) => readFileSync(`${folder}/LICENSE`, "utf8")));
  return `/*! Holds parts of other packages, under these terms.\n\n${[...texts].join("\n")}*/`;
}

await build({
  input: `${source}main.ts`,
  platform: "browser",
  treeshake: { moduleSideEffects: false },
  output: { file: `${target}studio.js`, banner: licences },
});
cpSync(source, target, { recursive: true, filter: (path) => !/\.(ts|json)$/.test(path) });
