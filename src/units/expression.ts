import { InputError, show } from "../errors/errors.ts";
import { closestName, either } from "../errors/names.ts";
import { add, CONSTANTS, divide, FUNCTIONS, isPlain, multiply, negate, nounOf, plain, raise } from "./amounts.ts";
import type { Amount } from "./amounts.ts";
import { findUnit, KINDS, kindWithUnit } from "./table.ts";
import type { Kind } from "./table.ts";
import { AS_IT_IS, checkMillihertz, convert, NUMBER, numeralOf, refuse, SYMBOL, tidy } from "./written.ts";

export const MOST_EXPRESSION = { characters: 500, brackets: 20 };

/** What only an expression has: an operator, a bracket or a constant. */
export const EXPRESSION_MARK = String.raw`[*/^()×·÷π]|[^\s] ?[-+]|^\s*-?\s*[Pp][Ii]\b`;

const TOKEN = new RegExp(String.raw`${NUMBER}|\*\*|${SYMBOL}|\S`, "giu");
const SIGNS = new Map(Object.entries({ "×": "*", "·": "*", "÷": "/", "**": "^" }));
const NAMES = [...FUNCTIONS.keys(), ...CONSTANTS.keys()];

interface Token {
  readonly text: string;
  readonly number?: number;
  /** One of the unit that it names. */
  readonly unit?: Amount;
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

function tokensOf(written: string, wanted: Kind | undefined): Token[] {
  return [...written.matchAll(TOKEN)].map((match) => {
    const [text, digits] = [match[0], match.at(1)];
    if (digits === undefined) return { text: SIGNS.get(text) ?? text, unit: unitNamed(written, text, wanted) };
    const numeral = numeralOf(written, digits, match.at(2));
    return { text, number: numeral && convert(written, numeral, AS_IT_IS) };
  });
}

/**
 * Evaluates as it reads, by recursive descent. It knows numbers, units and the names of amounts.ts, and nothing else.
 *
 *     sum     = product { (+ | -) product }
 *     product = signed [unit] { (* | /) signed [unit] }
 *     signed  = { + | - } atom [ ^ signed ]
 *     atom    = number | constant | [function] ( sum )
 */
class Reader {
  private position = 0;
  private depth = 0;
  private readonly tokens: readonly Token[];
  private readonly wanted: Kind | undefined;

  constructor(tokens: readonly Token[], wanted: Kind | undefined) {
    this.tokens = tokens;
    this.wanted = wanted;
  }

  whole(): Amount {
    const amount = this.sum();
    if (this.position < this.tokens.length) throw this.unexpected("an operator: +, -, *, / or ^");
    return amount;
  }

  private take(...texts: string[]): string | undefined {
    const text = this.tokens.at(this.position)?.text;
    if (text === undefined || !texts.includes(text)) return undefined;
    this.position++;
    return text;
  }

  private sum(): Amount {
    let total = this.product();
    for (let sign; (sign = this.take("+", "-"));) {
      total = finite(add(total, sign === "+" ? this.product() : negate(this.product())));
    }
    return total;
  }

  private product(): Amount {
    let total = this.withUnit(this.signed());
    for (let sign; (sign = this.take("*", "/"));) {
      const next = this.signed();
      // In 1/16 in and (2.4 + 2.48) / 2 GHz, the unit is that of the whole fraction.
      if (sign === "*") total = multiply(total, this.withUnit(next));
      else if (isPlain(total) && !total.isPercentage && isPlain(next)) total = this.withUnit(divide(total, next));
      else total = divide(total, this.withUnit(next));
      finite(total);
    }
    return total;
  }

  private withUnit(amount: Amount): Amount {
    const { text, unit } = this.tokens.at(this.position) ?? {};
    if (!unit) return amount;
    if (!isPlain(amount)) throw new InputError([], `has ${show(text)} after ${nounOf(amount)}`, "Give it one unit.");
    this.position++;
    return finite(multiply(amount, unit));
  }

  private signed(): Amount {
    const sign = this.take("+", "-");
    if (sign) return sign === "+" ? this.signed() : negate(this.signed());
    const base = this.atom();
    return finite(this.take("^") ? raise(base, this.signed()) : base);
  }

  private atom(): Amount {
    const { text = "", number } = this.tokens.at(this.position) ?? {};
    if (text === "(") return this.bracketed();
    const name = text.toLowerCase();
    const [amount, compute] = [number === undefined ? CONSTANTS.get(name) : plain(number), FUNCTIONS.get(name)];
    if (compute && this.take(text)) return compute(this.bracketed(), name);
    if (amount && this.take(text)) return amount;
    throw this.unexpected("a number");
  }

  private bracketed(): Amount {
    if (!this.take("(")) throw this.unexpected('"("');
    if (++this.depth > MOST_EXPRESSION.brackets) {
      throw new InputError([], `has brackets nested over ${MOST_EXPRESSION.brackets} deep`, "Work some of it out.");
    }
    const amount = this.sum();
    if (!this.take(")")) throw this.unexpected('an operator or ")"');
    this.depth--;
    return amount;
  }

  private unexpected(needed: string): InputError {
    const token = this.tokens.at(this.position);
    if (!token) return new InputError([], "breaks off", `Go on with ${needed}.`);
    const { text, unit } = token;
    if (unit || !/^\p{L}/u.test(text) || NAMES.includes(text.toLowerCase())) {
      return new InputError([], `has ${show(text)} out of place`, `That place needs ${needed}.`);
    }
    const closest = closestName(text, [...(this.wanted?.units.map(({ symbol }) => symbol) ?? []), ...NAMES]);
    const known = `An expression has numbers, units, + - * / ^, brackets, and ${either(NAMES)}.`;
    return new InputError(
      [],
      `has the unknown name ${show(text)}`,
      closest ? `Did you mean ${closest}? ${known}` : known,
    );
  }
}

function finite(amount: Amount): Amount {
  if (Number.isFinite(amount.value)) return amount;
  throw new InputError([], "has no finite, real value", "Check its roots, logarithms and exponents.");
}

/** 2.4/5.8 GHz names two bands and 35/35 µm two faces, but 1/2 oz and 3/32 in are fractions. */
function checkPair(tokens: readonly Token[]): void {
  const [first, slash, second, unit] = tokens;
  if (tokens.length !== 4 || slash.text !== "/" || !unit.unit) return;
  const [a = NaN, b = NaN] = [first.number, second.number];
  if (!(a <= b) || a === 1 || (a < b && /^(in|oz|")/i.test(unit.text))) return;
  const fix = `Give one value, or write ${first.text} ${unit.text} / ${second.text} to divide.`;
  throw new InputError([], "is ambiguous: it may be two values or a fraction", fix);
}

/** The value of an arithmetic expression, and whether it names any unit. `wanted` is the kind that it should be. */
export function evaluate(text: string, wanted?: Kind): Amount & { readonly hasUnit: boolean } {
  if (text.length > MOST_EXPRESSION.characters) {
    throw refuse(text, `is longer than ${MOST_EXPRESSION.characters} characters`, "Work some of it out.");
  }
  const tokens = tokensOf(text, wanted);
  try {
    checkPair(tokens);
    const amount = new Reader(tokens, wanted).whole();
    return { ...amount, value: finite(plain(tidy(amount.value))).value, hasUnit: tokens.some(({ unit }) => unit) };
  } catch (error) {
    throw error instanceof InputError ? refuse(text, error.problem, error.fix) : error;
  }
}
