// A stored point is used again only under the same fingerprint, which covers all that its result depends on.
import { createHash } from "node:crypto";
import { readdirSync, readFileSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import type { Design } from "../../../design/design.ts";
import { firstPlan } from "../../../pipeline/first-plan.ts";
import type { SweepMode } from "../../../report/sweep-result.ts";
import type { DesignFile } from "../../files/design-file.ts";
import { SCRIPT_FILE, VERSION } from "../../files/package-files.ts";

const ENDINGS = ["", ".ts", ".js", ".mjs", ".mts", ".cjs", ".json", "/index.ts", "/index.js"];

function digest(parts: readonly (string | Uint8Array)[]): string {
  const hash = createHash("sha256");
  for (const part of parts) hash.update(`${part.length}:`).update(part);
  return hash.digest("hex");
}

/** Two installs from git may differ and still have one version number. */
function ownCode(): Uint8Array[] {
  const root = fileURLToPath(new URL("../../..", import.meta.url));
  return readdirSync(root, { recursive: true, encoding: "utf8" })
    .filter((path) => /(?<!\.d)\.[jt]s$/.test(path))
    .sort()
    .map((path) => readFileSync(join(root, path)));
}

const isFile = (path: string): boolean => {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
};

/** The files that a script names by a relative path in quotes, as it does those that it imports, and theirs in turn. */
function filesNamedBy(script: string): Uint8Array[] {
  const found = new Set([realpathSync(script)]);
  for (const path of found) {
    if (!/\.[cm]?[jt]s$/i.test(path)) continue;
    for (const [, name] of readFileSync(path, "utf8").matchAll(/["'`](\.\.?\/[^"'`\n]*)["'`]/g)) {
      // TypeScript has `./parts.js` stand for parts.ts.
      const names = [...ENDINGS.map((ending) => name + ending), name.replace(/js$/, "ts")];
      const paths = names.map((each) => resolve(dirname(path), each));
      for (const each of paths.filter(isFile)) found.add(realpathSync(each));
    }
  }
  return [...found].slice(1).map((path) => readFileSync(path));
}

/** What all the points of a sweep share. The file's folder is left out, since machines may mount it anywhere. */
export function sweepFingerprint({ fileName, content }: DesignFile, mode: SweepMode): string {
  const imported = SCRIPT_FILE.test(fileName) ? filesNamedBy(fileName) : [];
  return digest([VERSION, mode, basename(fileName), content, ...imported, ...ownCode()]);
}

/** A script may take its numbers from anywhere, so what it declares and draws counts too. */
function drawnBy(design: Design): string {
  const { name, parameters, substrate, fab, sweep, limits, mesh } = design;
  const plan = firstPlan(design);
  return JSON.stringify([name, parameters, substrate, fab, sweep, limits, mesh, plan.layout(plan.dimensions)]);
}

/** The parameters hold the data of any file that the design names. */
export const pointFingerprint = (ofSweep: string, overrides: readonly string[], design: Design): string =>
  digest([ofSweep, ...overrides, design.device.record ? drawnBy(design) : JSON.stringify(design.parameters)]).slice(
    0,
    16,
  );
