import { Document, isCollection, isMap, isScalar, visit } from "yaml";
import { z } from "zod";
import { custom } from "../devices/custom.ts";
import type { Design } from "./design.ts";
import { isUsersOwn } from "../network/limits.ts";
import type { Values } from "../numeric/values.ts";
import type { KeyMap } from "./key-paths.ts";
import { FORMAT_VERSION, SHARED_KEYS } from "./shared-keys.ts";
import { fabKeys, substrateKeys } from "./technology-keys.ts";

/** In JSON's quotes, with escapes for all that reading would change or refuse. */
const quoted = (text: string): string =>
  JSON.stringify(text).replace(/[\u007f-\u00a0\u2028\u2029\ufeff\ufffd-\uffff]/g, (character) => {
    return `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  });

/** Block style at the top, and one line for each list of numbers or item of a list. */
function toYaml(keys: KeyMap): string {
  const document = new Document(keys, { aliasDuplicateObjects: false });
  visit(document, {
    Collection(_key, node, ancestors) {
      const isItem = isCollection(ancestors.at(-1));
      node.flow = isItem || (!isMap(node) && node.items.every(isScalar));
    },
  });
  return document.toString({ lineWidth: 0, flowCollectionPadding: false });
}

/** A script's board as polygons, so that it rebuilds without the script. Its parameters are kept as comments. */
function writeAsLayout(design: Design, values: Values): string {
  const parameters = design.device.restore(design, values).layout(values);
  const records = design.device.record?.(design.parameters, values) ?? [];
  const comments = records.map(({ name, value, unit }) => `# Drawn with ${name} = ${`${value} ${unit}`.trim()}\n`);
  return writeResolvedDesign({ ...design, device: custom, parameters }, {}) + comments.join("");
}

/** A design file with nothing left to a default or a library, which reads back to exactly the same numbers. */
export function writeResolvedDesign(design: Design, dimensions: Values, choices?: KeyMap): string {
  if (design.device.record) return writeAsLayout(design, dimensions);
  const { name, device, parameters, substrate, fab, sweep, limits } = design;
  // The others follow from the keys again, and so cannot go stale when one of those is changed.
  const required = limits.filter(isUsersOwn);
  const keys = {
    device: device.name,
    substrate: z.encode(substrateKeys, substrate),
    fab: z.encode(fabKeys, fab),
    ...(z.encode(device.schema, parameters) as KeyMap),
    ...choices,
    sweep: z.encode(SHARED_KEYS.sweep, sweep),
    require: required.length > 0 ? z.encode(SHARED_KEYS.require, required) : undefined,
    mesh: design.mesh,
    dimensions: Object.keys(dimensions).length > 0 ? dimensions : undefined,
  };
  const heading = "# Every number of this board. Building it gives the same copper, with no tuning.";
  return `${heading}\nformatVersion: ${FORMAT_VERSION}\nname: ${quoted(name)}\n${toYaml(keys)}`;
}
