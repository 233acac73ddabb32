import { distance } from "fastest-levenshtein";
import { InputError, show } from "./errors.ts";

/** Keys and names are the same in any letter case, and with or without spaces, `-` and `_`. */
export const fold = (name: string): string =>
  name
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[\s_\-\u2010-\u2015\u2212]/g, "");

export function findName<Name extends string>(written: string, names: readonly Name[]): Name | undefined {
  const folded = fold(written);
  return names.find((name) => fold(name) === folded);
}

/** "a, b or c". */
export function either(names: readonly string[]): string {
  return names.length > 1 ? `${names.slice(0, -1).join(", ")} or ${names[names.length - 1]}` : names.join("");
}

/** The name that `written` is probably a slip for. */
export function closestName(written: string, names: readonly string[]): string | undefined {
  const folded = fold(written);
  return names
    .map((name) => ({ name, edits: distance(folded, fold(name)) }))
    .filter(({ name, edits }) => edits < Math.min(name.length, folded.length) && edits <= Math.max(2, name.length / 3))
    .sort((a, b) => a.edits - b.edits)
    .at(0)?.name;
}

/** The fix for a name that is none of `names`. */
export function suggest(written: string, names: readonly string[]): string {
  const closest = closestName(written, names);
  return closest === undefined ? `Use ${either(names)}.` : `Did you mean ${closest}?`;
}

export class UnknownNameError extends InputError {
  readonly names: readonly string[];

  constructor(problem: string, fix: string, names: readonly string[]) {
    super([], problem, fix);
    this.names = names;
  }
}

/** The one of `names` that the user means. `what` has its article: "a device". */
export function readName<Name extends string>(written: unknown, names: readonly Name[], what: string): Name {
  const text = typeof written === "string" || typeof written === "number" ? String(written) : "";
  const name = findName(text, names);
  if (name === undefined) throw new UnknownNameError(`${show(written)} is not ${what}`, suggest(text, names), names);
  return name;
}
