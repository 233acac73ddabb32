import { InputError, show } from "../errors/errors.ts";
import { closestName, either } from "../errors/names.ts";
import { CONSTANTS, isPlain } from "./amounts.ts";
import type { Amount } from "./amounts.ts";
import { createParser } from "./mathjs.ts";
import type { MathNode, Parser } from "./mathjs.ts";
import { finite, FUNCTION_NAMES, OPERATIONS } from "./operations.ts";
import { kindWithUnit } from "./table.ts";
import type { Kind } from "./table.ts";
import { checkOrder, checkPair } from "./token-order.ts";
import { tokensOf } from "./tokens.ts";
import type { Token } from "./tokens.ts";
import { refuse, tidy } from "./written.ts";

const MOST_CHARACTERS = 500;

/** What only an expression has: an operator, a bracket or a constant. */
export const EXPRESSION_MARK = String.raw`[*/^()×·÷π]|[^\s] ?[-+]|^\s*-?\s*[Pp][Ii]\b`;

const BUILT_IN = [...FUNCTION_NAMES, ...CONSTANTS.keys()];

/** The keys that an expression may name. */
export interface Scope {
  /** For suggestions. */
  readonly names: readonly string[];
  /** Undefined if there is no such key. The `problem` of an `InputError` goes on from the expression's text. */
  amountOf(name: string): Amount | undefined;
}

export interface Evaluated extends Amount {
  /** Whether any of its terms has a unit, which tells 200 MHz / 2 GHz from 1 / 10. */
  readonly hasUnit: boolean;
}

function unknownName(name: string, wanted: Kind | undefined, scope: Scope | undefined): InputError {
  if (FUNCTION_NAMES.includes(name.toLowerCase())) {
    return new InputError([], `has ${show(name)} out of place`, `Write ${name}(…).`);
  }
  if (kindWithUnit(name)) return new InputError([], `has ${show(name)} out of place`, "That place needs a number.");
  const units = wanted?.units.map(({ symbol }) => symbol) ?? [];
  const closest = closestName(name, [...(scope?.names ?? []), ...units, ...BUILT_IN]);
  const known = `An expression has numbers, units, ${scope ? "keys, " : ""}+ - * / ^, brackets, and ${either(BUILT_IN)}.`;
  return new InputError(
    [],
    `has the unknown name ${show(name)}`,
    closest ? `Did you mean ${closest}? ${known}` : known,
  );
}

/** For each token, the amount that it stands for, if it does. */
function amountsOf(tokens: readonly Token[], wanted: Kind | undefined, scope: Scope | undefined) {
  return tokens.map((token): Amount | undefined => {
    if (token.is !== "name") return "amount" in token ? token.amount : undefined;
    const amount = scope?.amountOf(token.text);
    if (!amount) throw unknownName(token.text, wanted, scope);
    return amount;
  });
}

/** mathjs reads `a / b unit` as `(a / b) unit`. A unit belongs to the factor before it, or at most to a fraction. */
function withUnitsBound(node: MathNode, { OperatorNode }: Parser): MathNode {
  if (node.fn !== "dotMultiply") return node;
  const [before, unit] = node.args;
  if (before.fn === "divide") return new OperatorNode("/", "divideWithUnit", [...before.args, unit]);
  if (before.fn !== "multiply") return node;
  const [others, factor] = before.args;
  return new OperatorNode("*", "multiply", [others, new OperatorNode(".*", "dotMultiply", [factor, unit])]);
}

let loaded: Parser | undefined;

/** Each amount goes to mathjs as a symbol, so that it sees none of the design's text but operators and functions. */
function calculate(tokens: readonly Token[], amounts: readonly (Amount | undefined)[]): Amount {
  const parser = (loaded ??= createParser(OPERATIONS));
  const source = tokens.map(({ is, text }, index) =>
    amounts[index] ? `${is === "unit" ? ".* " : ""}x${index}` : text.toLowerCase(),
  );
  const bound = (node: MathNode): MathNode => withUnitsBound(node.map(bound), parser);
  const symbols = new Map(amounts.map((amount, index) => [`x${index}`, amount]));
  return bound(parser.parse(source.join(" "))).evaluate(symbols) as Amount;
}

/** The value of an arithmetic expression. `wanted` is the kind that it should be. */
export function evaluate(text: string, wanted?: Kind, scope?: Scope): Evaluated {
  if (text.length > MOST_CHARACTERS) {
    throw refuse(text, `is longer than ${MOST_CHARACTERS} characters`, "Work some of it out.");
  }
  const tokens = tokensOf(text, wanted);
  try {
    checkPair(tokens);
    const amounts = amountsOf(tokens, wanted, scope);
    checkOrder(tokens);
    const hasUnit = tokens.some(({ is }, index) => {
      const amount = amounts[index];
      return is === "unit" || (is === "name" && !!amount && (!isPlain(amount) || amount.isPercentage === true));
    });
    // Only a written % makes a sum ambiguous: in sqrt(1 + bandwidth^2 / 4) - bandwidth / 2, the key is just a number.
    const hasPercent = tokens.some((token) => token.is === "unit" && token.amount.isPercentage);
    const isSum = tokens.some((token) => token.text === "+" || token.text === "-");
    const terms =
      hasPercent || !isSum ? amounts : amounts.map((amount) => amount && { ...amount, isPercentage: false });
    const amount = calculate(tokens, terms);
    return { ...finite({ ...amount, value: tidy(amount.value) }), hasUnit };
  } catch (error) {
    throw error instanceof InputError ? refuse(text, error.problem, error.fix) : error;
  }
}
