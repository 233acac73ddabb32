// The JSON Schema of one value. It catches slips as they are typed; ranges and sense are left to the reader.
import type { FieldForm } from "../devices/fields.ts";
import { fold } from "../errors/names.ts";
import { EXPRESSION_MARK } from "../units/expression.ts";
import type { Kind } from "../units/table.ts";

/** Of draft 7, which every editor knows. */
export type JsonSchema = Readonly<Record<string, unknown>>;

/** A JSON Schema's patterns take no flags. */
const inAnyCase = (letter: string): string =>
  /[a-z]/i.test(letter) ? `[${letter.toLowerCase()}${letter.toUpperCase()}]` : letter.replace(/[$(-+.?[-^{-}]/, "\\$&");

const BETWEEN = "[ _-]*";

/** As `findName` matches them. */
export const namesPattern = (names: readonly string[]): string =>
  `^(${names.map((name) => Array.from(fold(name), inAnyCase).join(BETWEEN)).join("|")})$`;

/** The list is what an editor offers; the pattern lets other letter cases pass. YAML reads the name 0402 as a number. */
export function choiceSchema(names: readonly string[], aliases: readonly string[] = []): JsonSchema {
  const numbers = names
    .filter((name) => /^\d+$/.test(name))
    .map((name) => ({ type: "integer", minimum: Number(name), maximum: Number(name) }));
  return { anyOf: [{ enum: names }, { type: "string", pattern: namesPattern([...names, ...aliases]) }, ...numbers] };
}

const NUMERAL = String.raw`^[^A-Za-z]*[\d¼-¾⅓][.,]?([eE][^A-Za-z]+)?\s*`;

/** A key's name alone, as in `at: center` and `below: -rejection`. */
const KEY = String.raw`^\s*[-+]?\s*[A-Za-z][\w.[\]]*\s*$`;

function textOfAmount(kind: Kind | undefined, mayBeBare: boolean): JsonSchema {
  const symbols = (kind?.units ?? []).flatMap(({ symbol, aliases }) => [symbol, ...aliases]);
  const spelt = symbols.map((symbol) =>
    Array.from(symbol, inAnyCase).join("").replace("µ", "[uU\u00b5\u03bc]").replace("Ω", "[\u03a9\u2126\u03c9]"),
  );
  const unit = spelt.length === 0 ? "" : `(${spelt.join("|")})${mayBeBare ? "?" : ""}`;
  return {
    type: "string",
    pattern: String.raw`${NUMERAL}${unit}\s*$|^0$|${KEY}|${EXPRESSION_MARK}`,
    errorMessage: `Write ${kind ? `${kind.noun} such as 2.5 ${kind.usual}` : "a number"}, or an expression.`,
  };
}

export function formSchema(form: FieldForm): JsonSchema {
  if (form.is === "flag")
    return { anyOf: [{ type: "boolean" }, { type: "string", pattern: namesPattern(form.names) }] };
  if (form.is === "choice") return choiceSchema(form.names);
  const [minimum, maximum] = form.range;
  if (form.is === "quantity") {
    const text = textOfAmount(form.kind, false);
    return minimum <= 0 && maximum >= 0 ? { anyOf: [text, { const: 0 }] } : text;
  }
  return { anyOf: [{ type: form.is, minimum, maximum }, textOfAmount(form.kind, true)] };
}
