import { parse } from "yaml";
import { isKeyMap, isList } from "../design/key-paths.ts";

/** Whether a text means itself without quotes, between braces too. */
const isPlain = (text: string): boolean =>
  /^[\p{L}\p{N}.+(-]([\p{L}\p{N} .+*/%°()_-]*[\p{L}\p{N}.%°)])?$/u.test(text) &&
  !/^(- |---|\.\.\.)/.test(text) &&
  parse(text, { schema: "core" }) === text;

export const entriesOf = (map: object): [string, unknown][] =>
  Object.entries(map).filter(([, value]) => value !== undefined);

/** A value on one line, fit to stand in a block or between brackets. */
export function inlineYaml(value: unknown): string {
  if (isList(value)) return `[${value.map(inlineYaml).join(", ")}]`;
  if (!isKeyMap(value)) return typeof value === "string" && isPlain(value) ? value : JSON.stringify(value);
  const pairs = entriesOf(value).map(([key, child]) => `${inlineYaml(key)}: ${inlineYaml(child)}`);
  return pairs.length > 0 ? `{ ${pairs.join(", ")} }` : "{}";
}
