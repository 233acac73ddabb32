import { isMap, isScalar, parseDocument, stringify } from "yaml";
import type { z } from "zod";
import type { Device } from "../devices/device.ts";
import { about, defaultOf, isRequired, itemOf, keysOf } from "./schema-shape.ts";
import type { Schema } from "./schema-shape.ts";
import { SHARED_KEYS } from "./shared-keys.ts";

/** One key of a design file, as `list` shows it. */
export interface KeyEntry {
  /** With dots as `--set` takes it; N stands for a list index. */
  readonly key: string;
  readonly description: string;
  /** The usual unit, or the kind of value. */
  readonly unit: string;
  readonly required: boolean;
  readonly default?: unknown;
}

export function entryOf(key: string, schema: Schema): KeyEntry {
  return {
    key,
    description: about(schema, "description") ?? "",
    unit: about(schema, "unit") ?? (itemOf(schema) ? "list" : "map"),
    required: isRequired(schema),
    default: defaultOf(schema),
  };
}

/** Every key at every depth, each after its parent. */
export function describeKeys(shape: z.ZodRawShape, prefix = ""): KeyEntry[] {
  return Object.entries(shape).flatMap(([key, schema]) => {
    const item = itemOf(schema);
    const children = describeKeys(keysOf(item ?? schema) ?? {}, `${prefix}${key}.${item ? "N." : ""}`);
    return [entryOf(`${prefix}${key}`, schema), ...children];
  });
}

const inline = (value: unknown): string => stringify(value, { collectionStyle: "flow", lineWidth: 0 }).trim();

export function defaultText(entry: KeyEntry): string {
  if (entry.required) return "required";
  return entry.default === undefined || entry.unit === "map" ? "optional" : inline(entry.default);
}

export const describePorts = (ports: readonly string[]): string =>
  `Ports: ${ports.map((port, index) => `${index + 1} ${port}`).join(", ")}.`;

export const remark = ({ description, unit }: KeyEntry): string =>
  ["map", "list"].includes(unit) ? description : `${description} (${unit})`;

/** A device's template with each key explained, followed by the keys that it leaves out. */
export function starterDesign(device: Device, template: string): string {
  const entries = describeKeys({ ...device.schema.shape, ...SHARED_KEYS }).filter(({ key }) => !key.includes("."));
  const document = parseDocument(template);
  for (const { key } of isMap(document.contents) ? document.contents.items : []) {
    const entry = entries.find((candidate) => isScalar(key) && candidate.key === key.value);
    if (!entry) continue;
    key.commentBefore = [key.commentBefore, ` ${remark(entry)}`].filter(Boolean).join("\n\n");
    key.spaceBefore = entry.key !== "device";
  }
  const optional = entries
    .filter(({ key }) => !document.has(key) && key !== "dimensions")
    .map(
      (entry) =>
        `\n# ${remark(entry)}\n# ${entry.key}:${entry.default === undefined ? "" : ` ${inline(entry.default)}`}\n`,
    );
  return document.toString({ lineWidth: 0, flowCollectionPadding: false }) + optional.join("");
}
