// The designs that `npm run verify` builds.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join, parse } from "node:path";
import { fileURLToPath } from "node:url";
import { parse as parseYaml } from "yaml";
import { SCRIPT_FILE } from "../../src/cli/files/package-files.ts";
import { FAMILIES } from "../../src/devices/registry.ts";

export const inProject = (path: string): string => fileURLToPath(new URL(`../../${path}`, import.meta.url));

/** The folders of each set. A later folder's file stands for an earlier one's of the same name. */
const SETS = { templates: ["templates"], examples: ["examples"], field: ["test/field", "../shared/field"] };

export type DesignSet = keyof typeof SETS;

export interface VerifiedDesign {
  /** `templates/bandpass` */
  readonly id: string;
  readonly set: DesignSet;
  readonly name: string;
  readonly family: string;
  readonly path: string;
}

function familyOf(path: string): string {
  const { device } = SCRIPT_FILE.test(path)
    ? { device: "custom" }
    : (parseYaml(readFileSync(path, "utf8")) as { device: string });
  const found = Object.entries(FAMILIES).find(([, devices]) => devices.some(({ name }) => name === device));
  if (!found) throw new Error(`${path} names no device of the catalogue.`);
  return found[0];
}

function designsOf(set: DesignSet): VerifiedDesign[] {
  const paths = SETS[set]
    .map(inProject)
    .filter((folder) => existsSync(folder))
    .flatMap((folder) => readdirSync(folder).map((file) => join(folder, file)))
    .filter((path) => path.endsWith(".yaml") || SCRIPT_FILE.test(path));
  return [...new Map(paths.map((path) => [parse(path).name, path]))]
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([name, path]) => ({ id: `${set}/${name}`, set, name, family: familyOf(path), path }));
}

export const allDesigns = (): VerifiedDesign[] => (Object.keys(SETS) as DesignSet[]).flatMap(designsOf);

/** Those that any of the words names: a set, a family, or one design as `set/name`. All, with no word. */
export function chosenDesigns(designs: readonly VerifiedDesign[], words: readonly string[]): VerifiedDesign[] {
  const named = words.map((word) => {
    const found = designs.filter(({ id, set, family }) => [id, set, family].includes(word));
    if (found.length > 0) return found;
    const known = [...Object.keys(SETS), ...Object.keys(FAMILIES)].join(", ");
    throw new Error(`"${word}" names no design. Give ${known}, or one such as ${designs[0].id}.`);
  });
  return words.length > 0 ? [...new Set(named.flat())] : [...designs];
}
