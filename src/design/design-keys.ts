// Every key of a design as an expression may name it: given, left at a default, or without a value.
import { z } from "zod";
import { formOf } from "../devices/fields.ts";
import type { KeyPath } from "../errors/errors.ts";
import { fold } from "../errors/names.ts";
import { findLaminate } from "../materials/laminates.ts";
import { ALL_KINDS, KINDS } from "../units/table.ts";
import type { Kind } from "../units/table.ts";
import { writeQuantity } from "../units/quantity.ts";
import { isKeyMap, isList, stepsOf, valueAt } from "./key-paths.ts";
import type { KeyMap } from "./key-paths.ts";
import { about, defaultOf, isRequired, itemOf, keysOf, layersOf, tupleOf } from "./schema-shape.ts";
import type { Schema } from "./schema-shape.ts";
import { fab, substrateKeys } from "./technology-keys.ts";

export interface DesignKey {
  readonly path: KeyPath;
  /** As it is written, or as its default would be. */
  readonly value: unknown;
  readonly schema: Schema;
  /** The last steps of `path`, if they lead into a value that `schema` reads whole, as it does `pin`. */
  readonly within: KeyPath;
  /** It, or what holds it, has a mistake of form that reading the design reports. */
  readonly isFaulty: boolean;
}

/** The same for every way to write a key's name. */
export const idOf = (path: KeyPath): string =>
  stepsOf(path.map((step) => String(step).replace(/\[(\d+)\]/g, ".$1")))
    .map(fold)
    .join(".");

/** What the laminate or the rule set that a map names gives to its other keys; undefined if the name is wrong. */
function libraryValues([key, ...deeper]: KeyPath, name: unknown): KeyMap | undefined {
  if (key === "substrate" && deeper.length === 0) {
    const { data, success } = substrateKeys.shape.name.safeParse(name);
    const laminate = findLaminate(data);
    return success ? { er: laminate?.er, tanDelta: laminate?.tanDelta } : undefined;
  }
  if (key !== "fab" || deeper.length > 0) return {};
  const { data } = fab.safeParse({ name });
  const lengths = Object.entries(data ?? {}).filter((entry): entry is [string, number] => typeof entry[1] === "number");
  return data && Object.fromEntries(lengths.map(([rule, size]) => [rule, writeQuantity(size, KINDS.length)]));
}

/** `fab: fine` is short for `fab: { name: fine }`, and a script's `width: 2` for `width: { value: 2 }`. */
function inFull(value: unknown, shape: z.ZodRawShape): KeyMap | undefined {
  if (isKeyMap(value) || value === undefined) return value ?? {};
  if ("value" in shape && !isList(value)) return { value };
  return "name" in shape && typeof value === "string" ? { name: value } : undefined;
}

function keysOfMap(map: Omit<DesignKey, "schema" | "within">, shape: z.ZodRawShape): DesignKey[] {
  const given = inFull(map.value, shape);
  const library = libraryValues(map.path, given?.name);
  return Object.entries(shape).flatMap(([name, schema]) => {
    const written = given?.[name];
    const value = written === undefined ? (library?.[name] ?? defaultOf(schema)) : written;
    const isMissing = value === undefined && (!given || !library || (map.value !== undefined && isRequired(schema)));
    const isFaulty = map.isFaulty || value === null || isMissing;
    return keysFrom({ path: [...map.path, name], value, schema, within: [], isFaulty });
  });
}

function keysFrom(key: DesignKey): DesignKey[] {
  const { path, value, schema, within } = key;
  const [shape, item, tuple] = [keysOf(schema), itemOf(schema), tupleOf(schema)];
  if (shape) return [key, ...keysOfMap(key, shape)];
  const isSingle = layersOf(schema).some(formOf);
  const isMisshapen = (item ?? tuple) ? !isList(value) : isSingle && typeof value === "object";
  if (isMisshapen) return [{ ...key, isFaulty: key.isFaulty || value !== undefined }];
  const steps = isList(value) ? [...value.keys()] : isKeyMap(value) ? Object.keys(value) : [];
  const children = steps.flatMap((step) => {
    const own = item ?? tuple?.at(Number(step));
    if (tuple && !own) return [];
    const child = { ...key, path: [...path, step], value: valueAt(value, [step]) };
    return keysFrom(own ? { ...child, schema: own } : { ...child, within: [...within, step] });
  });
  return [key, ...children];
}

export const designKeys = (keys: KeyMap, shape: z.ZodRawShape): DesignKey[] =>
  keysOfMap({ path: [], value: keys, isFaulty: false }, shape);

/** What a key that takes a quantity or a number wants. A field with a reader of its own may not say. */
export interface WantedKey {
  readonly kind?: Kind;
  readonly noun?: string;
}

const UNITS_OF_AMOUNTS = ["number", ...ALL_KINDS.map(({ usual }) => usual)];

/** Undefined for a key that takes text or a choice. A field with no form is told by the unit that `list` shows. */
export function wantedBy({ schema }: DesignKey): WantedKey | undefined {
  const layers = layersOf(schema);
  if (keysOf(schema) ?? itemOf(schema) ?? tupleOf(schema)) return undefined;
  const form = layers.map(formOf).find(Boolean);
  if (form) return "range" in form ? { kind: form.kind, noun: form.kind?.noun ?? "a plain number" } : undefined;
  const words = about(schema, "unit")?.split(/[ ,]+/) ?? [];
  if (!words.some((word) => UNITS_OF_AMOUNTS.includes(word))) return undefined;
  // A script's parameter is a "number" that is a length if it takes one.
  const isLength = words[0] === "mm" || (words[0] === "number" && z.safeParse(schema, "1 mm").success);
  return isLength ? { kind: KINDS.length, noun: KINDS.length.noun } : {};
}
