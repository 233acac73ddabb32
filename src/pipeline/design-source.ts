import { isMap, isNode, isSeq, LineCounter, parseAllDocuments, visit } from "yaml";
import type { Document, ErrorCode, Pair } from "yaml";
import { InputErrors, show } from "../errors/errors.ts";
import type { KeyPath, Problem } from "../errors/errors.ts";
import { fileError } from "./design-text.ts";
import { after, keyAlong, stepsOf } from "./key-paths.ts";

/** A YAML or JSON text as plain data, with the way back to its lines. */
export interface Source {
  /** Undefined if the text holds nothing. */
  readonly value: unknown;
  /** The line of the value at `path`, or of the nearest map or list that should hold it. */
  lineOf(path: KeyPath): number | undefined;
}

const MOST_ALIASES = 100;

// The parser's own search for repeated keys is quadratic, and names neither the key nor its first line.
const YAML_OPTIONS = {
  schema: "core",
  merge: true,
  resolveKnownTags: false,
  uniqueKeys: false,
  prettyErrors: false,
  logLevel: "error",
} as const;

const SYNTAX_FIXES: Partial<Record<ErrorCode, string>> = {
  TAB_AS_INDENT: "Indent with spaces.",
  BLOCK_AS_IMPLICIT_KEY: "Give each key its own line, indented like its neighbours; quote a text that holds a colon.",
  MULTILINE_IMPLICIT_KEY: "Put a colon and a space after each key.",
  TAG_RESOLVE_FAILED: "Remove the tag, or put the text in quotes.",
  RESOURCE_EXHAUSTION: "Nest fewer lists and maps.",
};

function syntaxFix(text: string, code: ErrorCode): string {
  if (/^```/m.test(text)) return "Remove the ``` lines around the design.";
  if (/^[ \t]*\/[/*]/m.test(text)) return "Start comments with #.";
  return SYNTAX_FIXES[code] ?? "Check the indentation, brackets, commas and quotes on this line and the one before.";
}

const startOf = (node: unknown): number | undefined => (isNode(node) ? node.range?.[0] : undefined);
const keyOf = (pair: Pair): string => String(pair.key);

function offsetOf(node: unknown, path: KeyPath): number | undefined {
  if (path.length === 0) return undefined;
  if (isSeq(node)) {
    const item = node.items[Number(path[0])];
    return offsetOf(item, path.slice(1)) ?? startOf(item);
  }
  if (!isMap(node)) return undefined;
  const key = keyAlong(node.items.map(keyOf), path);
  const pair = node.items.find((item) => keyOf(item) === key);
  return pair && (offsetOf(pair.value, after(path, keyOf(pair))) ?? startOf(pair.key));
}

/** Repeated keys and too many aliases: what would be lost, or take too long, in turning a document into data. */
function checkStructure(document: Document, source: string, lineAt: (offset?: number) => number): void {
  const problems: Problem[] = [];
  let aliases = 0;
  visit(document, {
    Alias(_key, alias) {
      if (++aliases <= MOST_ALIASES) return;
      throw fileError(
        source,
        lineAt(startOf(alias)),
        `there are over ${MOST_ALIASES} aliases`,
        "Write the values out.",
      );
    },
    Map(_key, map) {
      const lines = new Map<string, number>();
      for (const pair of map.items) {
        const [key, line] = [keyOf(pair), lineAt(startOf(pair.key))];
        const problem = `the key ${show(key)} is given twice, first on line ${lines.get(key) ?? line}`;
        if (lines.has(key)) problems.push({ path: [], problem, fix: "Keep one.", place: { source, line } });
        else lines.set(key, line);
      }
    },
  });
  if (problems.length > 0) throw new InputErrors(problems);
}

/** JSON is YAML too, so one parser reads both. */
export function parseSource(text: string, source: string): Source {
  const lineCounter = new LineCounter();
  const lineAt = (offset = 0): number => lineCounter.linePos(offset).line || 1;
  try {
    const all = parseAllDocuments(text, { ...YAML_OPTIONS, lineCounter });
    // Errors after the first mostly follow from it.
    const error = all.flatMap(({ errors, warnings }) => [...errors, ...warnings]).at(0);
    if (error) {
      const problem = `this is not valid YAML or JSON (${error.message.slice(0, 200)})`;
      throw fileError(source, lineAt(error.pos[0]), problem, syntaxFix(text, error.code));
    }
    const documents = all.filter(({ contents }) => contents && contents.range[1] > contents.range[0]);
    if (documents.length > 1) {
      throw fileError(
        source,
        lineAt(documents[1].range[0]),
        "a second document starts here",
        "Keep one design a file.",
      );
    }
    const document = documents.at(0);
    if (document) checkStructure(document, source, lineAt);
    return {
      value: document?.toJS({ maxAliasCount: MOST_ALIASES }),
      lineOf: (path) => lineAt(offsetOf(document?.contents, stepsOf(path)) ?? startOf(document?.contents)),
    };
  } catch (error) {
    if (error instanceof InputErrors || !(error instanceof Error)) throw error;
    const fix = "Write the values out, with no aliases (*name) or deep nesting.";
    throw fileError(source, undefined, `this cannot be read as YAML (${error.message.slice(0, 200)})`, fix);
  }
}
