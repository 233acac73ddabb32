// The keys that the active circuits share.
import { z } from "zod";
import { InputError, show } from "../../errors/errors.ts";
import { CHIP_TYPES } from "../../materials/chips.ts";
import { E_SERIES } from "../../materials/e-series.ts";
import { PACKAGE_NAMES } from "../../materials/packages.ts";
import type { Range } from "../../numeric/ranges.ts";
import { mapValues } from "../../numeric/values.ts";
import { writeQuantity } from "../../units/quantity.ts";
import { CHIP_QUANTITIES, chipSize, chipValue } from "../chip-fields.ts";
import { choice, complain, count, field, readQuantity } from "../fields.ts";
import type { Field } from "../fields.ts";
import { kindOfRole } from "./kit.ts";
import { measuredPart } from "./measured-part.ts";
import { faultOf } from "./part-faults.ts";

/** In Hz: where the chips' and the packages' models hold. */
export const BAND_RANGE: Range = [50e6, 6e9];

const LONGEST_PART_NUMBER = 40;

function readPartNumber(written: unknown): string {
  const text = typeof written === "string" || typeof written === "number" ? String(written).trim() : "";
  if (/^[A-Za-z\d][\w +./#-]*$/.test(text) && text.length <= LONGEST_PART_NUMBER) return text;
  const fix = `Give up to ${LONGEST_PART_NUMBER} letters, digits, spaces and + . / # - _, beginning with a letter or digit.`;
  throw new InputError([], `${show(written)} is not a part number`, fix);
}

export const PART_KEYS = {
  touchstone: measuredPart("The part's S-parameters at its bias, in place of the generic model").optional(),
  part: field({ description: "The part number for the parts list", unit: "text" }, readPartNumber).optional(),
  package: choice(PACKAGE_NAMES, "The package").default("SOT-343"),
  inputPin: count("The input's lead, anticlockwise from above; the output's is diagonally across", [1, 4]).default(1),
};

export type PartKeys = z.output<z.ZodObject<typeof PART_KEYS>>;

export const STOCK_KEYS = {
  chipSize: chipSize("The size of every chip").default("0402"),
  chipSeries: choice(E_SERIES, "The series that the chips' values come from").default("E24"),
};

function chipOrNone(role: string, description: string): Field<number> {
  const kind = kindOfRole(role);
  const [quantity, { values }] = [CHIP_QUANTITIES[kind], CHIP_TYPES[kind]];
  return field(
    { description: `${description}; 0 for none`, unit: quantity.usual },
    (written) => readQuantity(written, quantity, [0, values[1]]) && readQuantity(written, quantity, values),
    (value) => writeQuantity(value, quantity),
  );
}

/** A key for each role that a chip has on a board, from its description. */
export const chipsKey = (needed: Readonly<Record<string, string>>, dispensable: Readonly<Record<string, string>>) =>
  z
    .strictObject({
      ...mapValues(needed, (description, role) => chipValue(kindOfRole(role), description).optional()),
      ...mapValues(dispensable, (description, role) => chipOrNone(role, description).optional()),
    })
    .optional()
    .describe("Values to hold, by the chip's role; the rest are chosen around them");

export const BIAS_ROLES = { Lchoke: "The choke from each supply pad", Cbypass: "Every bypass capacitor" };
/** The largest of each type. */
export const BIAS_CHIPS = { Lchoke: CHIP_TYPES.L.values[1], Cbypass: CHIP_TYPES.C.values[1] };

/** Complains of a Touchstone file beside the keys of a model, or of one that cannot be an amplifier's in the bands. */
export function checkPart(
  payload: z.core.ParsePayload,
  key: string,
  { touchstone, ...given }: PartKeys,
  modelKeys: readonly string[],
  bands: readonly number[],
): void {
  if (!touchstone) return;
  for (const [name, value] of Object.entries<unknown>(given)) {
    if (value !== undefined && modelKeys.includes(name)) {
      complain(payload, [key, name], "this does not go with touchstone", "Give the model's keys, or the file.");
    }
  }
  const fault = faultOf(touchstone.response, bands);
  if (fault) complain(payload, [key, "touchstone"], `${show(touchstone.file)} ${fault.problem}`, fault.fix);
}

/** Complains of two bands whose ratio is out of range. */
export function checkRatio(
  payload: z.core.ParsePayload,
  path: readonly (string | number)[],
  ratio: number,
  [least, most]: Range,
): void {
  if (ratio >= least && ratio <= most) return;
  const problem = `the upper band is ${Number(ratio.toPrecision(3))} times the lower`;
  complain(payload, path, problem, `Give bands from ${least} to ${most} times apart.`);
}
