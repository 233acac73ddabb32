import { readdirSync, readFileSync } from "node:fs";

function designsIn(folder) {
  const url = new URL(`../../${folder}/`, import.meta.url);
  const names = readdirSync(url, { recursive: true }).filter((name) => /\.(yaml|json)$/.test(name));
  return names.sort().map((name) => ({ name, text: readFileSync(new URL(name, url), "utf8") }));
}

export const TEMPLATES = designsIn("templates");
export const STORED = ["test/devices/fixtures", "test/pipeline/fixtures", "test/solver/reference"].flatMap(designsIn);

export const template = (device) => TEMPLATES.find(({ name }) => name === `${device}.yaml`).text;
