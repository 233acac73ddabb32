// Works out the expressions that name other keys, so that the schemas read plain values.
import type { z } from "zod";
import { InputError, show } from "../errors/errors.ts";
import type { KeyPath, Problem } from "../errors/errors.ts";
import { closestName } from "../errors/names.ts";
import { mapValues } from "../numeric/values.ts";
import { hasPowers, isPlain, nounOf } from "../units/amounts.ts";
import type { Amount } from "../units/amounts.ts";
import { evaluate } from "../units/expression.ts";
import type { Evaluated } from "../units/expression.ts";
import { isExpression, writeQuantity } from "../units/quantity.ts";
import { ALL_KINDS, KINDS, kindWithUnit } from "../units/table.ts";
import { NAME, namesIn } from "../units/tokens.ts";
import { plainText, refuse } from "../units/written.ts";
import { readValue } from "./check-keys.ts";
import type { Report } from "./check-keys.ts";
import { designKeys, idOf, wantedBy } from "./design-keys.ts";
import type { DesignKey, WantedKey } from "./design-keys.ts";
import { isKeyMap, isList } from "./key-paths.ts";
import type { KeyMap } from "./key-paths.ts";

const LONGEST_CHAIN = 50;

const NAME_ALONE = new RegExp(String.raw`^[-+]? ?${NAME}$`, "u");

/** Stops an expression at a key whose mistake is reported at that key. */
class MistakeElsewhere extends Error {}

/**
 * What is said of an expression that names a key with a mistake. It takes the place of what the expression's own
 * schema would say, and is then dropped.
 */
const echoOf = (path: KeyPath, value: unknown): Problem & { readonly isEcho: true } => ({
  path,
  problem: `${show(value)} names a key that has a mistake`,
  fix: "Correct that one.",
  isEcho: true,
});

/** The problems, less those that only follow from a mistake in a named key. */
export const withoutEchoes = (problems: readonly Problem[]): Problem[] =>
  problems.filter((problem) => !("isEcho" in problem));

/** A map with a `value`, as a script's parameter is, stands for that value. */
const nameOf = ({ path }: DesignKey): string => path.join(".").replace(/\.value$/, "");

/** A field that reads a list whole reports an item's mistake at the list. */
function placeOf({ path, within }: DesignKey): KeyPath {
  const index = within.findIndex((step) => typeof step === "number");
  return index < 0 ? path : path.slice(0, index - within.length);
}

/** As text that the key's own reader takes for exactly this value. */
function writeAmount(amount: Evaluated, written: unknown, { kind, noun }: WantedKey): string {
  if (isPlain(amount)) {
    const isFraction = kind === KINDS.fraction ? amount.hasUnit : kind && amount.isPercentage;
    return isFraction ? writeQuantity(amount.value, KINDS.fraction) : String(amount.value);
  }
  const found = ALL_KINDS.find(({ powers }) => hasPowers(amount, powers));
  if (found && (noun === undefined || found === kindWithUnit(kind?.usual ?? ""))) {
    return writeQuantity(amount.value, found);
  }
  const problem = `is ${nounOf(amount)}, ${noun === undefined ? "which this key does not take" : `not ${noun}`}`;
  throw refuse(written, problem, "Check the unit of each of its terms and keys.");
}

/** A field that does not say what it wants may keep its text, as `target` does, so it gets no expression at all. */
function mayNeedWorkingOut(key: DesignKey): boolean {
  if (typeof key.value !== "string") return false;
  const text = plainText(key.value);
  const hasNames = namesIn(text).length > 0;
  const wanted = hasNames || isExpression(text) ? wantedBy(key) : undefined;
  return !!wanted && (hasNames || wanted.noun === undefined);
}

class References {
  private readonly keys: ReadonlyMap<string, DesignKey>;
  private readonly report: Report;
  /** With no device, nothing can be said of the names that would be its keys. */
  private readonly lacksDevice: boolean;
  /** Undefined for a key with a mistake. */
  private readonly values = new Map<DesignKey, string | undefined>();
  /** The keys being worked out, each of which names the next. */
  private readonly chain: DesignKey[] = [];
  /** The keys that take a quantity or a number. */
  private readonly amounts: readonly DesignKey[];
  private readonly names: readonly string[];

  constructor(keys: readonly DesignKey[], lacksDevice: boolean, report: Report) {
    this.keys = new Map(keys.map((key) => [idOf(key.path), key]));
    this.amounts = keys.filter(wantedBy);
    this.names = this.amounts.map(nameOf);
    this.lacksDevice = lacksDevice;
    this.report = report;
  }

  /** A lone word that is like no key of its kind, as in `rings: two`, is left for the key's reader to refuse. */
  needsWorkingOut(key: DesignKey): boolean {
    if (!mayNeedWorkingOut(key)) return false;
    const text = plainText(key.value);
    if (isExpression(text)) return true;
    if (!NAME_ALONE.test(text)) return false;
    const [[name], noun] = [namesIn(text), wantedBy(key)?.noun];
    const isAlike = (other: DesignKey): boolean => other !== key && (!noun || wantedBy(other)?.noun === noun);
    return this.lacksDevice || !!this.nearest(name) || !!closestName(name, this.amounts.filter(isAlike).map(nameOf));
  }

  /** The key's value with no name in it, or undefined once its mistake is reported. */
  plainValue(key: DesignKey): string | undefined {
    if (this.values.has(key)) return this.values.get(key);
    this.chain.push(key);
    const text = this.attempt(key, () => (this.needsWorkingOut(key) ? this.workOut(key) : key.value));
    this.chain.pop();
    this.values.set(key, text !== undefined && this.isAllowed(key, text) ? plainText(text) : undefined);
    return this.values.get(key);
  }

  private attempt<Value>(key: DesignKey, work: () => Value): Value | undefined {
    try {
      return work();
    } catch (error) {
      if (error instanceof MistakeElsewhere) this.report(echoOf(placeOf(key), key.value));
      else if (error instanceof InputError) this.report({ path: placeOf(key), problem: error.problem, fix: error.fix });
      else throw error;
      return undefined;
    }
  }

  private workOut(key: DesignKey): string {
    const wanted = wantedBy(key) ?? {};
    const scope = { names: this.names, amountOf: (name: string) => this.amountOf(name) };
    return writeAmount(evaluate(plainText(key.value), wanted.kind, scope), key.value, wanted);
  }

  /** Asks the key's own reader, and has it speak of what the user wrote. */
  private isAllowed({ path, value, schema, within }: DesignKey, plain: unknown): boolean {
    const alone = within.reduceRight((inner, step) => (typeof step === "number" ? [inner] : { [step]: inner }), plain);
    const shown = plain === value ? show(value) : `${show(value)}, which is ${String(plain)},`;
    const report: Report = (found) =>
      this.report({ ...found, problem: found.problem.replace(show(plain), () => shown) });
    return readValue(schema as z.ZodType, alone, path.slice(0, path.length - within.length), report) !== undefined;
  }

  /** The key of this name, or else the one that would hold it. */
  private nearest(name: string): DesignKey | undefined {
    const steps = idOf([name]).split(".");
    return steps.map((_, index) => this.keys.get(steps.slice(0, index + 1).join("."))).findLast(Boolean);
  }

  private find(name: string): DesignKey | undefined {
    const key = this.keys.get(idOf([name, "value"])) ?? this.keys.get(idOf([name]));
    const nearest = key ?? this.nearest(name);
    if (nearest ? nearest.isFaulty : this.lacksDevice) throw new MistakeElsewhere();
    if (key || !nearest) return key;
    if (nearest.value === undefined && /[.[]\d/.test(name)) return nearest;
    if (!isList(nearest.value)) return undefined;
    const problem = `names ${name}, but ${nameOf(nearest)} is ${show(nearest.value)}`;
    throw new InputError([], problem, `Count its items from 0: the first is ${nameOf(nearest)}.0.`);
  }

  private checkNamed(key: DesignKey): void {
    const [name, { value }] = [nameOf(key), key];
    const refusal = (problem: string, fix: string) => new InputError([], `names ${name}, which ${problem}`, fix);
    if (value === undefined) throw refusal("has no value", `Give ${name} a value, or write a number in its place.`);
    if (isList(value) || isKeyMap(value) || !wantedBy(key)) {
      const part = this.names.find((other) => other.startsWith(`${name}.`));
      const fix = part ? `Name one of its values, such as ${part}.` : "Name a key that holds a quantity or a number.";
      throw refusal(`is ${show(value)} and not a number`, fix);
    }
    if (this.chain.includes(key)) {
      const circle = [...this.chain.slice(-1), ...this.chain.slice(this.chain.indexOf(key))].map(nameOf);
      const fix =
        circle.length > 2 ? "Give one of these keys a value of its own." : `Write a value in place of ${name}.`;
      throw new InputError([], `goes in a circle: ${circle.join(" → ")}`, fix);
    }
    if (this.chain.length >= LONGEST_CHAIN && !this.values.has(key)) {
      throw new InputError([], `is in a chain of over ${LONGEST_CHAIN} keys that each name the next`, "Shorten it.");
    }
  }

  private amountOf(name: string): Amount | undefined {
    const key = this.find(name);
    if (!key) return undefined;
    this.checkNamed(key);
    const [text, kind] = [this.plainValue(key), wantedBy(key)?.kind];
    const amount = text === undefined ? undefined : this.attempt(key, () => evaluate(text, kind));
    if (!amount) throw new MistakeElsewhere();
    // A bare number that the key has taken is 0, or millimetres.
    const usual = kindWithUnit(kind?.usual ?? "");
    return usual ? { value: amount.value, powers: usual.powers, isPercentage: usual === KINDS.fraction } : amount;
  }
}

function replaced(value: unknown, path: KeyPath, plain: ReadonlyMap<string, string | undefined>): unknown {
  if (isList(value)) return value.map((item, index) => replaced(item, [...path, index], plain));
  if (isKeyMap(value)) return mapValues(value, (child, key) => replaced(child, [...path, key], plain));
  return plain.get(idOf(path)) ?? plain.get(idOf([...path, "value"])) ?? value;
}

/** The keys of a design, as `shape` spells them, with each expression that names a key replaced by its value. */
export function withKeyReferences(keys: KeyMap, shape: z.ZodRawShape, report: Report): KeyMap {
  const all = designKeys(keys, shape);
  const candidates = all.filter(mayNeedWorkingOut);
  if (candidates.length === 0) return keys;
  const lacksDevice = "device" in shape && !readValue(shape.device as z.ZodType, keys.device, ["device"], report);
  const references = new References(all, lacksDevice, report);
  const expressions = candidates.filter((key) => references.needsWorkingOut(key));
  return replaced(keys, [], new Map(expressions.map((key) => [idOf(key.path), references.plainValue(key)]))) as KeyMap;
}
