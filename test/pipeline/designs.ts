import { readdirSync, readFileSync } from "node:fs";
import { parse } from "yaml";

function designsIn(folder) {
  const url = new URL(`../../${folder}/`, import.meta.url);
  const names = readdirSync(url, { recursive: true }).filter((name) => /\.(yaml|json)$/.test(name));
  return names.sort().map((name) => ({ name, text: readFileSync(new URL(name, url), "utf8") }));
}

export const TEMPLATES = designsIn("templates");
export const EXAMPLES = designsIn("examples");
export const STORED = ["test/devices/fixtures", "test/pipeline/fixtures", "test/solver/reference"].flatMap(designsIn);

export const template = (device) => TEMPLATES.find(({ name }) => name === `${device}.yaml`).text;

/** Overrides that multiply each of the device's own keys that is written as frequencies. */
export function scaledKeys(text, factor) {
  const scaled = (value) =>
    JSON.stringify(value).replace(
      /"([\d.]+) ([GM]Hz)"/g,
      (_, number, unit) => `${(factor * number).toPrecision(9)} ${unit}`,
    );
  return Object.entries(parse(text))
    .filter(([key, value]) => !["sweep", "require"].includes(key) && scaled(value) !== JSON.stringify(value))
    .map(([key, value]) => `${key}=${scaled(value)}`);
}
