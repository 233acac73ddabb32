import { z } from "zod";
import { complain, field } from "../devices/fields.ts";
import { InputError, show } from "../errors/errors.ts";
import { parseNumber, parseQuantity } from "../units/quantity.ts";
import { KINDS } from "../units/table.ts";
import type { ScriptParameter } from "./script.ts";

/** Tuning moves a parameter by ratios, and rounds it to this. */
const STEP = 0.001;

function readUnit(written: unknown, own: unknown): string {
  if (written !== own) throw new InputError([], `the script takes this in ${show(own)}`, "Give the number alone.");
  if (typeof written === "string" && /^\P{C}{0,12}$/u.test(written)) return written;
  throw new InputError([], `${show(written)} is not a unit`, 'Give a short text, such as "pF".');
}

/** One parameter of a script. A length may also be written with any unit of length, as `--set` may give it. */
export function parameterKeys(unit: unknown): z.ZodType<ScriptParameter> {
  const read = (written: unknown): number =>
    unit === "mm" ? parseQuantity(written, KINDS.length, "mm") : parseNumber(written);
  const amount = field({ description: "Its value, or where tuning starts", unit: "number" }, read);
  const keys = z
    .strictObject({
      value: amount,
      range: z.tuple([amount, amount]).readonly().optional(),
      unit: field({ description: "A label for the report", unit: "text" }, (written) =>
        readUnit(written, unit),
      ).optional(),
    })
    .check((payload) => {
      const { value, range } = payload.value;
      if (!range) return;
      const [[lowest, highest], span] = [range, `[${range.join(", ")}]`];
      if (lowest >= highest) {
        complain(payload, ["range"], `${span} is upside down or empty`, "Give [lowest, highest], or no range.");
      } else if (lowest < STEP) {
        const fix = `Start it at ${STEP} or more: measure from elsewhere, or in a smaller unit such as pF.`;
        complain(payload, ["range"], `${span} cannot be tuned, which goes by ratios in steps of ${STEP}`, fix);
      } else if (value < lowest || value > highest) {
        complain(payload, ["value"], `${value} is outside its range ${span}`, "Start within it, or widen it.");
      }
    });
  return z.preprocess((written) => (typeof written === "object" ? written : { value: written }), keys);
}
