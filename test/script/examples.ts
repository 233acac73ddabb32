import { readdirSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

export const EXAMPLES = readdirSync(join(ROOT, "templates")).filter((file) => !file.endsWith(".yaml"));

export { ringsmith } from "../cli/bin.ts";
