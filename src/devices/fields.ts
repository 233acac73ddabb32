// The keys of a design. Each field reads what people write, and writes text that reads back as the same number.
import { z } from "zod";
import { InputError, problemsOf, show } from "../errors/errors.ts";
import type { KeyPath } from "../errors/errors.ts";
import { either, readName, UnknownNameError } from "../errors/names.ts";
import type { Range } from "../numeric/ranges.ts";
import { parseNumber, parseQuantity, writeQuantity } from "../units/quantity.ts";
import { KINDS } from "../units/table.ts";
import type { Kind } from "../units/table.ts";

export type Field<Value> = z.ZodType<Value>;

/** What a field takes, for editors. A number's `kind` gives the units that it may have, though it needs none. */
export type FieldForm =
  | { readonly is: "quantity" | "number" | "integer"; readonly range: Range; readonly kind?: Kind }
  | { readonly is: "choice"; readonly names: readonly string[] }
  | { readonly is: "flag"; readonly names: readonly string[] };

interface About {
  readonly description: string;
  /** Tells `list` and `init` what to write. */
  readonly unit: string;
  readonly form?: FieldForm;
}

const FIELDS = z.registry<{ readonly formOf: () => FieldForm | undefined }>();

export const formOf = (schema: z.core.$ZodType): FieldForm | undefined => FIELDS.get(schema)?.formOf();

/** Any reader that goes through `readName` tells its names when it is given none. */
function choiceOf(read: (written: unknown) => unknown): FieldForm | undefined {
  try {
    read("");
  } catch (error) {
    if (error instanceof UnknownNameError) return { is: "choice", names: error.names };
  }
  return undefined;
}

/** The frequencies that a design may name, in Hz. */
export const FREQUENCY_RANGE: Range = [1e6, 100e9];

/** Records a mistake from within a zod `check` or `transform`, at `path` below the value that is being checked. */
export function complain(payload: z.core.ParsePayload, path: KeyPath, problem: string, fix: string): typeof z.NEVER {
  payload.issues.push({ code: "custom", input: payload.value, path: [...path], message: problem, params: { fix } });
  return z.NEVER;
}

/** `read` refuses a value by throwing an `InputError`. */
export function field<Value>(
  { form, ...about }: About,
  read: (written: unknown) => Value,
  write: (value: Value) => unknown = (value) => value,
): Field<Value> {
  function decode(written: unknown, payload: z.core.ParsePayload): Value {
    try {
      return read(written);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      for (const { path, problem, fix } of problemsOf(error)) complain(payload, path, problem, fix);
      return z.NEVER;
    }
  }
  const codec = z.codec(z.unknown(), z.custom<Value>(), { decode, encode: write }).meta(about);
  FIELDS.add(codec, { formOf: () => form ?? choiceOf(read) });
  return codec;
}

function within(value: number, written: unknown, range: Range, write: (value: number) => string): number {
  if (value >= range[0] && value <= range[1]) return value;
  const [lowest, highest] = range.map(write);
  const problem = `${show(written)} is ${value < range[0] ? `below ${lowest}` : `above ${highest}`}`;
  throw new InputError([], problem, `Give a value from ${lowest} to ${highest}.`);
}

export const readQuantity = (written: unknown, kind: Kind, range: Range): number =>
  within(parseQuantity(written, kind), written, range, (value) => writeQuantity(value, kind));

export function quantity(kind: Kind, description: string, range: Range): Field<number> {
  const write = (value: number): string => writeQuantity(value, kind);
  const about: About = { description, unit: kind.usual, form: { is: "quantity", range, kind } };
  return field(about, (written) => readQuantity(written, kind, range), write);
}

export const frequency = (description: string, range = FREQUENCY_RANGE): Field<number> =>
  quantity(KINDS.frequency, description, range);

export const length = (description: string, range: Range = [0.001, 1000]): Field<number> =>
  quantity(KINDS.length, description, range);

export const level = (description: string, range: Range = [-200, 200]): Field<number> =>
  quantity(KINDS.level, description, range);

/** A length for drawings, where a bare number is millimetres. */
export function millimetres(description: string, range: Range): Field<number> {
  const write = (value: number): string => writeQuantity(value, KINDS.length);
  const read = (written: unknown): number => within(parseQuantity(written, KINDS.length, "mm"), written, range, write);
  return field({ description, unit: "mm", form: { is: "number", range, kind: KINDS.length } }, read);
}

export const number = (description: string, range: Range): Field<number> =>
  field({ description, unit: "number", form: { is: "number", range } }, (written) =>
    within(parseNumber(written), written, range, String),
  );

export function count(description: string, range: Range = [1, 1000]): Field<number> {
  return field({ description, unit: "whole number", form: { is: "integer", range } }, (written) => {
    const value = within(parseNumber(written), written, range, String);
    if (Number.isInteger(value)) return value;
    throw new InputError([], `${show(written)} is not a whole number`, `Write ${Math.round(value)}.`);
  });
}

export function choice<const Name extends string>(names: readonly Name[], description: string): Field<Name> {
  return field({ description, unit: either(names) }, (written) => readName(written, names, "one of the choices"));
}

export function flag(description: string): Field<boolean> {
  const names = ["true", "false", "yes", "no"];
  return field({ description, unit: "true or false", form: { is: "flag", names } }, (written) => {
    if (typeof written === "boolean") return written;
    return ["true", "yes"].includes(readName(written, names, "true or false"));
  });
}
