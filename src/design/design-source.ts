import { Composer, isMap, isNode, isScalar, isSeq, Lexer, LineCounter, Parser, visit } from "yaml";
import type { CST, Document, ErrorCode, Pair } from "yaml";
import { fileError, InputErrors, show } from "../errors/errors.ts";
import type { KeyPath, Problem } from "../errors/errors.ts";
import { doubtfulComma, mendDecimalCommas } from "./decimal-commas.ts";
import { MOST_DESIGN, TOO_DEEP, TOO_MANY_VALUES } from "./design-size.ts";
import { after, keyAlong, stepsOf } from "./key-paths.ts";

/** A YAML or JSON text as plain data, with the way back to its lines. */
export interface DesignSource {
  /** Undefined if the text holds nothing. */
  readonly value: unknown;
  /** The line of the value at `path`, or of the nearest map or list that should hold it. */
  lineOf(path: KeyPath): number | undefined;
}

// The parser's own search for repeated keys is quadratic, and names neither the key nor its first line.
const YAML_OPTIONS = {
  schema: "core",
  merge: true,
  resolveKnownTags: false,
  uniqueKeys: false,
  logLevel: "error",
} as const;

const SYNTAX_FIXES: Partial<Record<ErrorCode, string>> = {
  TAB_AS_INDENT: "Indent with spaces.",
  BLOCK_AS_IMPLICIT_KEY: "Give each key its own line, indented like its neighbours; quote a text that holds a colon.",
  MULTILINE_IMPLICIT_KEY: "Put a colon and a space after each key.",
  TAG_RESOLVE_FAILED: "Remove the tag, or put the text in quotes.",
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

/** Makes the error for a mistake at an offset in the text. */
type Refuse = (offset: number | undefined, problem: string, fix: string) => InputErrors;

const VALUE_MARKS = new Set([",", ":", "-", "?", "---", "..."]);

/** The parser's tokens. It is stopped as soon as the text is too much, where it would take seconds and a gigabyte. */
function* tokensOf(text: string, lineCounter: LineCounter, refuse: Refuse): Generator<CST.Token> {
  const parser = new Parser(lineCounter.addNewLine);
  lineCounter.addNewLine(0);
  let [values, aliases] = [0, 0];
  for (const lexeme of new Lexer().lex(text)) {
    for (const token of parser.next(lexeme)) {
      yield token;
      if (token.type === "error") return;
    }
    // The stack also holds the document and the innermost value.
    if (parser.stack.length > MOST_DESIGN.depth + 2) throw refuse(parser.offset - 1, ...TOO_DEEP);
    if (VALUE_MARKS.has(lexeme) && ++values > MOST_DESIGN.values) throw refuse(parser.offset, ...TOO_MANY_VALUES);
    if (lexeme.startsWith("*") && ++aliases > MOST_DESIGN.aliases) {
      throw refuse(parser.offset, `there are over ${MOST_DESIGN.aliases} aliases`, "Write the values out.");
    }
  }
  yield* parser.end();
}

/** What would be lost, be misread or take too long in turning a document into data. */
function checkStructure(document: Document, source: string, lineAt: (offset?: number) => number, refuse: Refuse): void {
  const problems: Problem[] = [];
  visit(document, {
    Seq(_key, list) {
      const text = doubtfulComma(list);
      if (text === undefined) return;
      const fix = "Write decimals with a point, and give each value its own unit.";
      throw refuse(
        startOf(list),
        `${show(text)} is ambiguous: in a list its comma may mark decimals or part two values`,
        fix,
      );
    },
    Map(_key, map) {
      mendDecimalCommas(map);
      const lines = new Map<string, number>();
      for (const pair of map.items) {
        // The time to make text of such keys doubles with each level of them.
        if (!isScalar(pair.key)) {
          throw refuse(
            startOf(pair.key),
            "a list, a map or an alias stands for a key",
            "Check the brackets and colons.",
          );
        }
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
export function parseSource(text: string, source: string): DesignSource {
  const lineCounter = new LineCounter();
  const lineAt = (offset = 0): number => lineCounter.linePos(offset).line || 1;
  const refuse: Refuse = (offset, problem, fix) => fileError(source, lineAt(offset), problem, fix);
  try {
    const all = [...new Composer(YAML_OPTIONS).compose(tokensOf(text, lineCounter, refuse), true, text.length)];
    // Errors after the first mostly follow from it.
    const error = all.flatMap(({ errors, warnings }) => [...errors, ...warnings]).at(0);
    if (error) {
      const problem = `this is not valid YAML or JSON (${error.message.slice(0, 200)})`;
      throw refuse(error.pos[0], problem, syntaxFix(text, error.code));
    }
    const documents = all.filter(({ contents }) => contents && contents.range[1] > contents.range[0]);
    if (documents.length > 1) {
      throw refuse(documents[1].range[0], "a second document starts here", "Keep one design a file.");
    }
    const document = documents.at(0);
    if (document) checkStructure(document, source, lineAt, refuse);
    return {
      value: document?.toJS({ maxAliasCount: MOST_DESIGN.aliases }),
      lineOf: (path) => lineAt(offsetOf(document?.contents, stepsOf(path)) ?? startOf(document?.contents)),
    };
  } catch (error) {
    if (error instanceof InputErrors || !(error instanceof Error)) throw error;
    const fix = "Write the values out, with no aliases (*name) or deep nesting.";
    throw fileError(source, undefined, `this cannot be read as YAML (${error.message.slice(0, 200)})`, fix);
  }
}
