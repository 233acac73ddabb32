// The words of an expression. They are read here, since mathjs knows neither our units nor our ways to write a number.
import { CONSTANTS, plain } from "./amounts.ts";
import type { Amount } from "./amounts.ts";
import { FUNCTION_NAMES } from "./operations.ts";
import { findUnit, KINDS, kindWithUnit } from "./table.ts";
import type { Kind } from "./table.ts";
import { AS_IT_IS, checkMillihertz, convert, NUMBER, numeralOf, refuse } from "./written.ts";

/** A unit, a constant, a function, or a key such as `bands.1.0` or `frequencies[0]`. */
export const NAME = String.raw`\p{L}[\p{L}\d_]*(?:\.[\p{L}\d_]+|\[\d+\])*`;

const WORD = new RegExp(String.raw`${NUMBER}|\*\*|${NAME}|\S`, "giu");
const SIGNS = new Map(Object.entries({ "×": "*", "·": "*", "÷": "/", "**": "^" }));
const TAKES_SEVERAL = /\b(min|max) ?\(/i;

export type Token = { readonly text: string } & (
  | { readonly is: "sign" | "function" | "name" }
  | { readonly is: "number" | "constant" | "unit"; readonly amount: Amount }
);

export const takesSeveral = (functionName: string): boolean => TAKES_SEVERAL.test(`${functionName}(`);

/** With min or max about, a comma parts two values and is never a number's. */
const wordsOf = (text: string): RegExpExecArray[] =>
  (TAKES_SEVERAL.test(text) ? text.split(/(,)/) : [text]).flatMap((part) => [...part.matchAll(WORD)]);

/** Its place tells a unit from a key, so that a script may call a parameter `h` or `s`. */
function roleOf(words: readonly RegExpExecArray[], index: number): Token["is"] {
  const [word, digits] = [words[index][0], words[index].at(1)];
  if (digits !== undefined) return "number";
  const followsValue = index > 0 && !/^[-+*/^(,×·÷]/.test(words[index - 1][0].replace(/^,\d/, "0"));
  if (followsValue && kindWithUnit(word)) return "unit";
  if (CONSTANTS.has(word.toLowerCase())) return "constant";
  if (FUNCTION_NAMES.includes(word.toLowerCase()) && words.at(index + 1)?.[0] === "(") return "function";
  return /^\p{L}/u.test(word) ? "name" : "sign";
}

/** The words of a text that can only be names of keys. */
export function namesIn(text: string): string[] {
  const words = wordsOf(text);
  return words.filter((_, index) => roleOf(words, index) === "name").map(([word]) => word);
}

function unitNamed(written: string, symbol: string, wanted: Kind | undefined): Amount | undefined {
  checkMillihertz(written, symbol);
  const kind = kindWithUnit(symbol);
  if (kind === KINDS.foil && kind !== wanted) {
    throw refuse(written, `has ${symbol}, which only measures copper`, "Use mm, µm or mil.");
  }
  const unit = kind && findUnit(kind, symbol);
  const value = unit && convert(written, { digits: "1", exponent: 0 }, unit);
  return kind && value ? { value, powers: kind.powers, isPercentage: kind === KINDS.fraction } : undefined;
}

function numberOf(written: string, word: RegExpExecArray): Amount | undefined {
  const numeral = numeralOf(written, word[1], word.at(2));
  return numeral && plain(convert(written, numeral, AS_IT_IS));
}

export function tokensOf(written: string, wanted: Kind | undefined): Token[] {
  if (TAKES_SEVERAL.test(written) && /\d,\d/.test(written)) {
    const fix = "Write decimals with a point, and a space after each comma.";
    throw refuse(written, "is ambiguous: its comma may mark decimals or part two values", fix);
  }
  const words = wordsOf(written);
  return words.map((word, index): Token => {
    const [text, is] = [SIGNS.get(word[0]) ?? word[0], roleOf(words, index)];
    if (is === "sign" || is === "function" || is === "name") return { is, text };
    const amount =
      is === "number"
        ? numberOf(written, word)
        : is === "unit"
          ? unitNamed(written, text, wanted)
          : CONSTANTS.get(text.toLowerCase());
    // What only looks like a number, as 1.2.3 does, is out of place anywhere.
    return amount ? { is, text, amount } : { is: "sign", text };
  });
}
