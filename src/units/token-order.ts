// mathjs's parser takes more than a design may say: it multiplies 1 1/2 out, and squares the unit of 2 mm^2.
import { InputError, show } from "../errors/errors.ts";
import { takesSeveral } from "./tokens.ts";
import type { Token } from "./tokens.ts";

const MOST_BRACKETS = 20;

const isValue = ({ is }: Token): boolean => is === "number" || is === "constant" || is === "name";

const endsValue = (token: Token | undefined): token is Token =>
  !!token && (isValue(token) || token.is === "unit" || token.text === ")");

/** `open` has, for each open bracket, the word before it. */
function mayFollow(previous: Token | undefined, token: Token, open: readonly string[]): boolean {
  const { is, text } = token;
  if (!endsValue(previous)) return isValue(token) || is === "function" || ["+", "-", "("].includes(text);
  if (is === "unit" || text === "^") return previous.is !== "unit";
  if (text === ")") return open.length > 0;
  return text === "," ? takesSeveral(open.at(-1) ?? "") : ["+", "-", "*", "/"].includes(text);
}

function needed(previous: Token | undefined, open: readonly string[]): string {
  if (!endsValue(previous)) return "a number";
  return open.length > 0 ? 'an operator or ")"' : "an operator: +, -, *, / or ^";
}

/** Refuses all but values with an operator between each two. Its `problem` goes on from the expression's text. */
export function checkOrder(tokens: readonly Token[]): void {
  const open: string[] = [];
  let previous: Token | undefined;
  for (const token of tokens) {
    if (!mayFollow(previous, token, open)) {
      throw new InputError([], `has ${show(token.text)} out of place`, `That place needs ${needed(previous, open)}.`);
    }
    if (token.text === ")") open.pop();
    if (token.text === "(" && open.push(previous?.text ?? "") > MOST_BRACKETS) {
      throw new InputError([], `has brackets nested over ${MOST_BRACKETS} deep`, "Work some of it out.");
    }
    previous = token;
  }
  if (open.length > 0 || !endsValue(previous)) {
    throw new InputError([], "breaks off", `Go on with ${needed(previous, open)}.`);
  }
}

/** 2.4/5.8 GHz names two bands and 35/35 µm two faces, but 1/2 oz and 3/32 in are fractions. */
export function checkPair(tokens: readonly Token[]): void {
  const [first, slash, second, unit] = tokens;
  if (tokens.length !== 4 || slash.text !== "/" || unit.is !== "unit") return;
  const [a, b] = [first, second].map((token) => (token.is === "number" ? token.amount.value : NaN));
  if (!(a <= b) || a === 1 || (a < b && /^(in|oz|")/i.test(unit.text))) return;
  const fix = `Give one value, or write ${first.text} ${unit.text} / ${second.text} to divide.`;
  throw new InputError([], "is ambiguous: it may be two values or a fraction", fix);
}
