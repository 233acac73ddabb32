import { InputError, InputErrors, problemsOf, show } from "../errors/errors.ts";
import type { KeyPath } from "../errors/errors.ts";
import { parseSource } from "./design-source.ts";
import { after, inAnyCase, isKeyMap, isList, keyAlong, startsWith } from "./key-paths.ts";
import type { KeyMap } from "./key-paths.ts";
import { substrateKeys } from "./technology-keys.ts";

/** One `--set key=value`. A value of null removes the key. */
export interface Override {
  readonly path: KeyPath;
  readonly value: unknown;
}

export const OVERRIDE_PLACE = { source: "--set" };

const refuse = (path: KeyPath, problem: string, fix: string): InputErrors =>
  new InputErrors([{ path, problem, fix, place: OVERRIDE_PLACE }]);

export function parseOverride(text: string): Override {
  const [, key = "", written = ""] = /^([^=]{1,200})=(.*)$/s.exec(text) ?? [];
  const path = key
    .replace(/\[(\d+)\]/g, ".$1")
    .split(".")
    .map((step) => step.trim());
  if (path.includes("")) throw refuse([], `${show(text)} is not key=value`, "Write one such as substrate.er=10.2.");
  let value: unknown;
  try {
    ({ value } = parseSource(written, OVERRIDE_PLACE.source));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw refuse(path, problemsOf(error)[0].problem, `Close its brackets, or quote a text: --set '${key}="…"'.`);
  }
  if (value === undefined) throw refuse(path, "there is no value", "Give one, or null to remove the key.");
  return { path, value };
}

function setInList(list: readonly unknown[], [step, ...rest]: KeyPath, override: Override): unknown[] {
  const index = /^\d+$/.test(String(step)) ? Number(step) : Infinity;
  if (index > list.length) {
    const fix = `Use an index from 0 to ${list.length}; ${list.length} adds an item.`;
    throw refuse(override.path, `${show(list)} has no item ${step}`, fix);
  }
  const item = setAt(list[index], rest, override);
  return list.toSpliced(index, 1, ...(item === undefined ? [] : [item]));
}

function setInMap(map: KeyMap, path: KeyPath, override: Override): KeyMap {
  const key = keyAlong(Object.keys(map), path) ?? String(path[0]);
  const value = setAt(Object.hasOwn(map, key) ? map[key] : undefined, after(path, key), override);
  return { ...map, [key]: value };
}

/** Copies as it goes, since a YAML alias may share a value between two places. */
function setAt(parent: unknown, path: KeyPath, override: Override): unknown {
  if (path.length === 0) return override.value ?? undefined;
  if (isList(parent)) return setInList(parent, path, override);
  if (isKeyMap(parent)) return setInMap(parent, path, override);
  // `fab: fine` is short for `fab: { name: fine }`.
  if (typeof parent === "string") return setInMap({ name: parent }, path, override);
  return /^\d+$/.test(String(path[0])) ? setInList([], path, override) : setInMap({}, path, override);
}

/** The design's own εr and tan δ are those of its own laminate, and do not pass to another that is set by name. */
function shedLaminate(design: KeyMap, overrides: readonly Override[]): Override[] {
  const named = overrides.findLast(({ path }) => path.length === 2 && startsWith(path, ["substrate", "name"]));
  const substrate = inAnyCase(design, "substrate");
  const [old, wanted] = [inAnyCase(substrate, "name"), named?.value].map(
    (name) => substrateKeys.shape.name.safeParse(name).data,
  );
  if (!isKeyMap(substrate) || wanted === undefined || wanted === old) return [];
  return ["er", "tanDelta"].map((key) => ({ path: ["substrate", key], value: null }));
}

export const applyOverrides = (design: KeyMap, overrides: readonly Override[]): KeyMap =>
  [...shedLaminate(design, overrides), ...overrides].reduce(
    (map, override) => setInMap(map, override.path, override),
    design,
  );
