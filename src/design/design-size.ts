import { InputError, show } from "../errors/errors.ts";
import type { KeyPath } from "../errors/errors.ts";
import { isKeyMap, isList } from "./key-paths.ts";
import type { KeyMap } from "./key-paths.ts";

/** `keys` counts those of one map. */
export const MOST_DESIGN = { values: 100_000, keys: 1000, depth: 16, aliases: 100 };

export const TOO_DEEP = [
  `this is nested over ${MOST_DESIGN.depth} deep`,
  "Check its brackets and indentation.",
] as const;
export const TOO_MANY_VALUES = [`there are over ${MOST_DESIGN.values} values`, "Give fewer."] as const;

/** The design's top map, if it is one of a bearable size. Aliases can make a small text huge, or endless. */
export function checkedMap(design: unknown): KeyMap {
  if (!isKeyMap(design)) {
    const problem = design === undefined ? "the design is empty" : `${show(design)} is not a design`;
    throw new InputError([], problem, "Write key: value on each line; ringsmith init DEVICE prints one to start from.");
  }
  let values = 0;
  function count(value: unknown, path: KeyPath, depth: number): void {
    if (depth > MOST_DESIGN.depth) throw new InputError(path, ...TOO_DEEP);
    if (depth > 0 && ++values > MOST_DESIGN.values) throw new InputError(path, ...TOO_MANY_VALUES);
    if (isList(value)) for (const item of value) count(item, path, depth + 1);
    if (!isKeyMap(value)) return;
    const entries = Object.entries(value);
    if (entries.length > MOST_DESIGN.keys) {
      throw new InputError(path, `a map has over ${MOST_DESIGN.keys} keys`, "Give fewer.");
    }
    for (const [key, child] of entries) count(child, depth === 0 ? [key] : path, depth + 1);
  }
  count(design, [], 0);
  return design;
}
