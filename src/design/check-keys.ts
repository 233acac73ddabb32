import type { z } from "zod";
import { show } from "../errors/errors.ts";
import type { KeyPath, Problem } from "../errors/errors.ts";
import { findName, suggest } from "../errors/names.ts";
import { isKeyMap, isList, valueAt } from "./key-paths.ts";
import type { KeyMap } from "./key-paths.ts";
import { about, isRequired, itemOf, keysOf } from "./schema-shape.ts";
import type { Schema } from "./schema-shape.ts";

export type Report = (problem: Problem) => void;

function unknownKeyFix(key: string, shape: z.ZodRawShape): string {
  if (/^\d/.test(key)) return "Inside braces a comma ends a value: write decimals with a point.";
  if (key.includes(":")) return "Put a space after the colon.";
  const nested = Object.entries(shape).flatMap(([parent, schema]) =>
    Object.keys(keysOf(schema) ?? {}).map((child) => ({ parent, child })),
  );
  const home = nested.find(({ parent, child }) => findName(key, [child, `${parent}.${child}`]));
  return home ? `Put ${home.child} under ${home.parent}.` : suggest(key, Object.keys(shape));
}

function addIt(schema: Schema): string {
  const [description, unit] = [about(schema, "description"), about(schema, "unit")];
  if (description === undefined) return "Add it.";
  return `Add it: ${description.charAt(0).toLowerCase()}${description.slice(1)}${unit ? ` (${unit})` : ""}.`;
}

function spellWithin(value: unknown, schema: Schema, path: KeyPath, report: Report): unknown {
  const [shape, item] = [keysOf(schema), itemOf(schema)];
  if (shape && isKeyMap(value)) return spellKeys(value, shape, path, report);
  if (item && isList(value)) return value.map((each, index) => spellWithin(each, item, [...path, index], report));
  return value;
}

/** The map with its keys spelt as `shape` spells them, at every depth. Unknown keys are reported and left out. */
export function spellKeys(map: KeyMap, shape: z.ZodRawShape, path: KeyPath, report: Report): KeyMap {
  const spelt: Record<string, unknown> = {};
  const mistake = (key: string, problem: string, fix: string): void => report({ path: [...path, key], problem, fix });
  for (const [written, value] of Object.entries(map)) {
    if (value === undefined) continue;
    const key = findName(written, Object.keys(shape));
    if (key === undefined) mistake(written, "this key is unknown", unknownKeyFix(written, shape));
    else if (key in spelt) mistake(key, `this key is given twice, again as ${show(written)}`, "Keep one.");
    else {
      const fix = isRequired(shape[key]) ? addIt(shape[key]) : "Give one, or remove the key.";
      if (value === null) mistake(key, "this key has no value", fix);
      spelt[key] = spellWithin(value, shape[key], [...path, key], report);
    }
  }
  for (const [key, schema] of Object.entries(shape)) {
    if (!(key in spelt) && isRequired(schema)) mistake(key, "this key is missing", addIt(schema));
  }
  return spelt;
}

const WANTED: Partial<Record<string, string>> = {
  object: "a map of keys",
  array: "a list",
  tuple: "a list",
};

function explain(issue: z.core.$ZodIssue, value: unknown): Pick<Problem, "problem" | "fix"> {
  const fix: unknown = issue.code === "custom" ? issue.params?.fix : undefined;
  if (typeof fix === "string") return { problem: issue.message, fix };
  if (issue.code === "invalid_type") {
    const form = issue.expected === "object" ? "{ key: value, … }" : "[first, second, …]";
    const wanted = WANTED[issue.expected];
    if (wanted) return { problem: `${show(value)} is not ${wanted}`, fix: `Write it as ${form}.` };
  }
  if (isList(value) && issue.code === "too_big") {
    return { problem: `${show(value)} is too long`, fix: `Give no more than ${issue.maximum}.` };
  }
  if (isList(value) && issue.code === "too_small") {
    return { problem: `${show(value)} is too short`, fix: `Give at least ${issue.minimum}.` };
  }
  const sentence = `${issue.message.charAt(0).toUpperCase()}${issue.message.slice(1)}`.replace(/\.?$/, ".");
  return { problem: `${value === undefined ? "the default" : show(value)} is not allowed here`, fix: sentence };
}

/** What `schema` makes of the value at `path`, or undefined once every mistake in it is reported. */
export function readValue<Value>(
  schema: z.ZodType<Value>,
  value: unknown,
  path: KeyPath,
  report: Report,
): Value | undefined {
  const { data, error } = schema.safeParse(value);
  for (const issue of error?.issues ?? []) {
    const within = issue.path.map((key) => (typeof key === "number" ? key : String(key)));
    report({ path: [...path, ...within], ...explain(issue, valueAt(value, within)) });
  }
  return data;
}
