import { readdirSync, readFileSync } from "node:fs";
import { join, parse } from "node:path";
import { fileURLToPath } from "node:url";

const ROOT = fileURLToPath(new URL("../../..", import.meta.url));
const TEMPLATES = join(ROOT, "templates");

export const VERSION = (JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8")) as { version: string }).version;

export const SCRIPT_FILE = /\.m?[jt]s$/i;

const templateFiles = (): string[] =>
  readdirSync(TEMPLATES).filter((file) => file.endsWith(".yaml") || SCRIPT_FILE.test(file));

export const templateNames = (): string[] =>
  templateFiles()
    .map((file) => parse(file).name)
    .sort();

export const templatePath = (name: string): string =>
  join(TEMPLATES, templateFiles().find((file) => parse(file).name === name) ?? `${name}.yaml`);
