// The form, from the registry's keys. It knows no device.
import { z } from "zod";
import type { Device } from "../devices/device.ts";
import { InputError } from "../errors/errors.ts";
import { findName } from "../errors/names.ts";
import { describeKeys } from "../design/catalogue.ts";
import type { KeyEntry } from "../design/catalogue.ts";
import { parseSource } from "../design/design-source.ts";
import type { DesignSource } from "../design/design-source.ts";
import { after, isKeyMap, isList, keyAlong } from "../design/key-paths.ts";
import { itemOf, keysOf } from "../design/schema-shape.ts";
import type { Schema } from "../design/schema-shape.ts";
import { SHARED_KEYS } from "../design/shared-keys.ts";
import { counted } from "../report/figures.ts";
import type { FormField } from "./protocol.ts";
import { entriesOf, inlineYaml } from "./yaml-text.ts";

export interface FormKey extends KeyEntry {
  readonly group: string;
  readonly choices?: readonly string[];
  /** A list of maps, such as `require`. */
  readonly isTable: boolean;
}

const GROUPS: Partial<Record<string, string>> = { substrate: "Laminate", fab: "Fab rules", sweep: "Sweep" };
const NOT_IN_FORM = ["formatVersion", "device"];
const LONGEST_LINE = 120;

/** The unit of a choice lists its names. So does "nH, pF or Ω", but the key does not take those as values. */
function choicesOf({ unit }: KeyEntry, schema: Schema): string[] | undefined {
  const names = unit.split(/, | or /);
  return names.length > 1 && names.every((name) => z.safeParse(schema, name).success) ? names : undefined;
}

function keysIn(shape: z.ZodRawShape, groupOf: (key: string) => string, prefix = ""): FormKey[] {
  return Object.entries(shape).flatMap(([name, schema]) => {
    const [key, children, item] = [prefix + name, keysOf(schema), itemOf(schema)];
    if (children) return keysIn(children, () => groupOf(key), `${key}.`);
    const [entry] = describeKeys({ [key]: schema });
    return { ...entry, group: groupOf(key), choices: choicesOf(entry, schema), isTable: !!item && !!keysOf(item) };
  });
}

export function formKeys(device: Device | undefined): FormKey[] {
  const shared = keysIn(SHARED_KEYS, (key) => GROUPS[key] ?? "Build").filter(({ key }) => !NOT_IN_FORM.includes(key));
  return [
    ...keysIn(device?.schema.shape ?? {}, () => "Specification"),
    ...shared.filter(({ group }) => group !== "Build"),
    ...shared.filter(({ group }) => group === "Build"),
  ];
}

/** The value at a key, however the design spells it. */
export function writtenAt(parent: unknown, path: readonly string[]): unknown {
  if (path.length === 0) return parent;
  // `fab: fine` is short for `fab: { name: fine }`.
  const map = typeof parent === "string" ? { name: parent } : parent;
  if (!isKeyMap(map)) return undefined;
  const key = keyAlong(Object.keys(map), path);
  return key === undefined ? undefined : writtenAt(map[key], after(path, key));
}

function textOf(value: unknown): string {
  if (value === undefined || value === null) return "";
  return typeof value === "string" ? value : inlineYaml(value);
}

function sizeOf(value: unknown): string {
  if (isList(value)) return counted(value.length, "item");
  return isKeyMap(value) ? counted(entriesOf(value).length, "value") : textOf(value).replace(/\s+/g, " ");
}

/** `resolved` is the same design with nothing left out. */
export function fieldsOf(keys: readonly FormKey[], source: DesignSource, resolved: unknown): FormField[] {
  return keys.map(({ key, group, description, unit, required, choices, isTable, default: usual }) => {
    const path = key.split(".");
    const written = writtenAt(source.value, path);
    const text = textOf(written);
    const textOnly = isTable || text.length > LONGEST_LINE || text.includes("\n");
    const value = textOnly ? sizeOf(written) : (findName(text, choices ?? []) ?? text);
    const fallback = textOnly ? "" : textOf(usual ?? (text === "" ? writtenAt(resolved, path) : undefined));
    const line = text === "" ? undefined : source.lineOf(path);
    return { key, group, description, unit, required, choices, value, fallback, textOnly, line };
  });
}

/** What is typed into a field, as a value of the design. Null removes the key. */
export function valueOf(typed: string, { key, unit, choices }: FormKey): unknown {
  const text = typed.trim();
  if (text === "") return null;
  if (unit === "text" || (choices && !["true", "false"].includes(text))) return text;
  const written = unit === "list" && !text.startsWith("[") ? `[${text}]` : text;
  if (!/^([[{]|(true|false|[-+]?\d{0,15}\.?\d{1,15})$)/.test(written)) return text;
  try {
    return parseSource(written, key).value;
  } catch (error) {
    throw error instanceof InputError ? new InputError(key.split("."), error.problem, error.fix) : error;
  }
}
