import type { KeyPath } from "../errors/errors.ts";

const STRING_OR_COMMENT = /("(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*')|\/\/.*|\/\*[^]*?\*\//g;

const withoutComments = (text: string): string =>
  text.replace(STRING_OR_COMMENT, (match, quoted?: string) => quoted ?? match.replace(/[^\n]/g, " "));

/**
 * The line on which a script seems to write the key at `path`, or the nearest one that leads to it. A script may compute
 * its keys, so this goes by the text alone: each key after the one before, and the items of a list by their braces.
 */
export function lineInScript(text: string, path: KeyPath): number {
  const code = withoutComments(text);
  const find = (pattern: RegExp, from: number, skip = 0): number | undefined =>
    [...code.matchAll(pattern)].filter(({ index }) => index > from).at(skip)?.index;
  let offset = find(/\bexport\s+default\b/g, -1) ?? 0;
  for (const [depth, key] of path.entries()) {
    if (typeof key === "number" && path[depth - 1] !== "require") break;
    const pattern = new RegExp(`\\b${String(key).replace(/\W/g, ".")}["']?\\s*[:(,}=]`, "gi");
    const found =
      typeof key === "number"
        ? find(/\{/g, offset, key)
        : (find(pattern, offset) ?? (depth ? undefined : find(pattern, -1)));
    if (found === undefined) break;
    offset = found;
  }
  return code.slice(0, offset).split("\n").length;
}
