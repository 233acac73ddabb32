import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

export const EXAMPLES = readdirSync(join(ROOT, "templates")).filter((file) => !file.endsWith(".yaml"));

/** The built bin. */
export function ringsmith(cwd, ...words) {
  const env = { ...process.env, SOURCE_DATE_EPOCH: "1700000000" };
  return spawnSync(process.execPath, [join(ROOT, "dist/cli/main.js"), ...words], { cwd, env, encoding: "utf8" });
}
