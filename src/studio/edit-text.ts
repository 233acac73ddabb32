// Changes one key of a design's text, and leaves every other character as it was: comments, order and spacing.
import { isMap, isNode, isSeq, parseDocument, visit } from "yaml";
import type { Pair, YAMLMap } from "yaml";
import { InputError } from "../errors/errors.ts";
import { mendDecimalCommas } from "../design/decimal-commas.ts";
import { parseSource } from "../design/design-source.ts";
import { after, isKeyMap, isList, keyAlong } from "../design/key-paths.ts";
import type { KeyMap } from "../design/key-paths.ts";
import { applyOverrides } from "../design/overrides.ts";
import type { Override } from "../design/overrides.ts";
import { checkedMap } from "../design/parse-design.ts";
import { entriesOf, inlineYaml } from "./yaml-text.ts";

type Write = (value: unknown) => string;

const byKey = ([a]: [string, unknown], [b]: [string, unknown]): number => (a < b ? -1 : 1);

const canonical = (value: unknown): string | undefined =>
  JSON.stringify(value, (_key, each: unknown) =>
    isKeyMap(each) ? Object.fromEntries(entriesOf(each).sort(byKey)) : each,
  );

const isSame = (a: unknown, b: unknown): boolean => canonical(a) === canonical(b);

const startOf = (node: unknown): number => (isNode(node) ? (node.range?.[0] ?? 0) : 0);

/** Of the node's last value: a block's own range takes in the line break and comments after it. */
function endOf(node: unknown): number {
  if (isMap(node) && !node.flow) return endOfPair(node.items[node.items.length - 1]);
  if (isSeq(node) && !node.flow) return endOf(node.items.at(-1));
  return isNode(node) ? (node.range?.[1] ?? 0) : 0;
}

const endOfPair = ({ key, value }: Pair): number => Math.max(endOf(key), endOf(value));
const lineStart = (text: string, at: number): number => text.slice(0, at).lastIndexOf("\n") + 1;
const lineEnd = (text: string, at: number): number => `${text}\n`.indexOf("\n", at);
const splice = (text: string, from: number, to: number, put: string): string =>
  text.slice(0, from) + put + text.slice(to);

/** A block scalar ends with its line break, which has to stay. */
const trimmed = (text: string, end: number): number => (text[end - 1] === "\n" ? end - 1 : end);

function addPair(text: string, map: YAMLMap, pair: string): string {
  const last = map.items[map.items.length - 1];
  const [key, end] = [startOf(last.key), trimmed(text, endOfPair(last))];
  const before = text.slice(lineStart(text, key), key);
  if (map.flow) return splice(text, end, end, before.trim() === "" ? `,\n${before}${pair}` : `, ${pair}`);
  return splice(text, lineEnd(text, end), lineEnd(text, end), `\n${" ".repeat(before.length)}${pair}`);
}

function removePair(text: string, map: YAMLMap, pair: Pair): string {
  const [from, to] = [startOf(pair.key), trimmed(text, endOfPair(pair))];
  const index = map.items.indexOf(pair);
  const comma = map.flow ? /^\s*,[ \t]*/.exec(text.slice(to))?.[0] : "";
  if (comma === undefined && index > 0) {
    const previous = endOfPair(map.items[index - 1]);
    return splice(text, previous, to, text.slice(previous, from).replace(",", "").replace(/^\s+$/, ""));
  }
  const end = to + (comma?.length ?? 0);
  const [left, right] = [lineStart(text, from), lineEnd(text, end)];
  const isAlone = (text.slice(left, from) + text.slice(end, right)).trim() === "";
  return isAlone ? splice(text, left, right + 1, "") : text.slice(0, from) + text.slice(end).replace(/^ +(?=#)/, "");
}

function replaceValue(text: string, pair: Pair, written: string): string {
  const [from, to] = [startOf(pair.value), trimmed(text, endOfPair(pair))];
  const isBlock = (isMap(pair.value) || isSeq(pair.value)) && !pair.value.flow;
  if (!isBlock && from < to) return splice(text, from, to, written);
  const colon = text.indexOf(":", endOf(pair.key));
  return splice(text, colon, isBlock ? to : colon + 1, `: ${written}`);
}

/** The text with `old` made into `wanted`, if that can be done within `node`. It works backwards, so ranges stay true. */
function patch(text: string, node: unknown, old: unknown, wanted: unknown, write: Write): string | undefined {
  if (isSame(old, wanted)) return text;
  if (isSeq(node) && isList(old) && isList(wanted) && old.length === wanted.length) {
    return node.items.reduceRight<string>(
      (edited, item, index) =>
        patch(edited, item, old[index], wanted[index], write) ??
        splice(edited, startOf(item), trimmed(edited, endOf(item)), write(wanted[index])),
      text,
    );
  }
  if (!isMap(node) || node.items.length === 0 || !isKeyMap(old) || !isKeyMap(wanted)) return undefined;
  if (!node.flow && entriesOf(wanted).length === 0) return undefined;
  const written = node.items.map(({ key }) => String(key));
  const grown = entriesOf(wanted)
    .filter(([key, value]) => !written.includes(key) && !isSame(old[key], value))
    .reduceRight((edited, [key, value]) => addPair(edited, node, `${write(key)}: ${write(value)}`), text);
  return node.items.reduceRight((edited, pair, index) => {
    const [from, to] = [old[written[index]], wanted[written[index]]];
    if (from !== undefined && to === undefined) return removePair(edited, node, pair);
    return patch(edited, pair.value, from, to, write) ?? replaceValue(edited, pair, write(to));
  }, grown);
}

/** A map goes with its last key. */
function changed(old: KeyMap, override: Override): KeyMap {
  const keys = applyOverrides(old, [override]);
  const top = keyAlong(Object.keys(keys), override.path) ?? "";
  const isEmptied = after(override.path, top).length > 0 && canonical(keys[top]) === "{}";
  return isEmptied ? { ...keys, [top]: undefined } : keys;
}

function holds(text: string, wanted: KeyMap): boolean {
  try {
    return isSame(parseSource(text, "design").value, wanted);
  } catch {
    return false;
  }
}

/** What `--set` does, done to the text. JSON stays JSON. Throws `InputError` rather than change any other value. */
export function editText(text: string, override: Override, fileName: string): string {
  const old = checkedMap(parseSource(text, fileName).value);
  const wanted = changed(old, override);
  const write = /^\s*\{\s*"/.test(text) ? JSON.stringify : inlineYaml;
  const document = parseDocument(text, { uniqueKeys: false });
  visit(document, { Map: (_key, map) => mendDecimalCommas(map) });
  const edited = patch(text, document.contents, old, wanted, write);
  if (edited !== undefined && holds(edited, wanted)) return edited;
  const problem = "this cannot be changed alone, as when an alias (*name) shares it";
  throw new InputError(override.path, problem, "Change it in the design's text.");
}
