import type { KeyPath } from "../errors/errors.ts";
import { fold } from "../errors/names.ts";

export type KeyMap = Readonly<Record<string, unknown>>;

export const isList = (value: unknown): value is readonly unknown[] => Array.isArray(value);

export const isKeyMap = (value: unknown): value is KeyMap =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/** The steps of a path, where a key such as `ring1.length` counts as two. */
export const stepsOf = (path: KeyPath): string[] => path.flatMap((key) => String(key).split("."));

/** In any letter case. */
export function startsWith(path: KeyPath, start: KeyPath): boolean {
  const steps = stepsOf(path).map(fold);
  return stepsOf(start).every((step, index) => fold(step) === steps[index]);
}

/** What is left of `path` after its first key. */
export const after = (path: KeyPath, key: string): string[] => stepsOf(path).slice(stepsOf([key]).length);

/** The key of a map that leads furthest along `path`. */
export function keyAlong(keys: readonly string[], path: KeyPath): string | undefined {
  return keys
    .filter((key) => startsWith(path, [key]))
    .sort((a, b) => a.length - b.length)
    .at(-1);
}

/** The value of a key, however the map spells it. */
export const inAnyCase = (map: unknown, name: string): unknown =>
  isKeyMap(map) ? Object.entries(map).find(([key]) => fold(key) === fold(name))?.[1] : undefined;

export function valueAt(value: unknown, path: KeyPath): unknown {
  return path.reduce(
    (parent, key) => (isKeyMap(parent) ? parent[key] : isList(parent) ? parent[+key] : undefined),
    value,
  );
}
