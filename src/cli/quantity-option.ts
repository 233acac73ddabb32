import { InputError, show } from "../errors/errors.ts";
import type { Range } from "../numeric/ranges.ts";
import { parseQuantity, writeQuantity } from "../units/quantity.ts";
import { KINDS } from "../units/table.ts";
import type { Kind } from "../units/table.ts";
import { last } from "./options.ts";

/** An option that takes a number with its unit, and gives it in the library's. */
export function quantityOption(name: string, describe: string, kind: Kind, range: Range) {
  function coerce(given: string | string[]): number {
    try {
      const value = parseQuantity(last(given).replace(/^\s*(±|\+\/?-)/, ""), kind);
      if (value >= range[0] && value <= range[1]) return value;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      throw new Error(`--${name}: ${error.message.replace(/\.$/, "")}`, { cause: error });
    }
    const [from, to] = range.map((end) => writeQuantity(end, kind));
    throw new Error(`--${name} is ${show(last(given))}, not from ${from} to ${to}`);
  }
  return { type: "string", requiresArg: true, describe, coerce } as const;
}

export const frequencyOption = (name: string, describe: string, defaultDescription: string) => ({
  ...quantityOption(name, describe, KINDS.frequency, [0, 1e12]),
  defaultDescription,
});
