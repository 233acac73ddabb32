import { z } from "zod";
import { choice, complain, field, length, number, quantity } from "../devices/fields.ts";
import type { Field } from "../devices/fields.ts";
import { InputError, show } from "../errors/errors.ts";
import { either, suggest } from "../errors/names.ts";
import { FAB_RULE_SETS, GERBER_KINDS, statedRules, withRoomForEtching } from "../materials/fab-rules.ts";
import type { FabRules } from "../materials/fab-rules.ts";
import { DEFAULT_COPPER, findLaminate, LAMINATES } from "../materials/laminates.ts";
import type { Substrate } from "../materials/substrate.ts";
import { KINDS } from "../units/table.ts";

/** `fab: fine` is short for `fab: { name: fine }`. */
const nameAlone = (value: unknown): unknown => (typeof value === "string" ? { name: value } : value);

const LAMINATE_NAMES = LAMINATES.map(({ name }) => name);

function readLaminateName(written: unknown): string {
  const text = typeof written === "string" || typeof written === "number" ? String(written) : "";
  const laminate = findLaminate(text);
  if (laminate) return laminate.name;
  // RO3003 is one letter from RO4003, and another laminate altogether: the way out is always named.
  const fix = `${suggest(text, LAMINATE_NAMES)} For any other, leave out name and give er and tanDelta.`;
  throw new InputError([], `${show(written)} is not a laminate in the library`, fix);
}

export const substrateKeys = z.strictObject({
  name: field(
    { description: "A laminate from the library", unit: either(LAMINATE_NAMES) },
    readLaminateName,
  ).optional(),
  height: length("The thickness of the dielectric", [0.01, 20]),
  er: number("The relative permittivity, in place of the laminate's", [1, 200]).optional(),
  tanDelta: number("The loss tangent, in place of the laminate's", [0, 0.5]).optional(),
  copper: quantity(KINDS.foil, "The copper's thickness; 0 is a perfect conductor", [0, 0.5]).default(DEFAULT_COPPER),
});

export const substrate = z.preprocess(nameAlone, substrateKeys).transform((keys, payload): Substrate => {
  const laminate = findLaminate(keys.name);
  const missing = (key: string): number =>
    complain(payload, [key], "this key is missing", `Add it, or the name of a laminate: ${either(LAMINATE_NAMES)}.`);
  return {
    ...keys,
    er: keys.er ?? laminate?.er ?? missing("er"),
    tanDelta: keys.tanDelta ?? laminate?.tanDelta ?? missing("tanDelta"),
  };
});

const rule = (description: string, least = 0.01): z.ZodOptional<Field<number>> =>
  length(description, [least, 5]).optional();

const writtenFab = z.strictObject({
  name: choice(Object.keys(FAB_RULE_SETS) as (keyof typeof FAB_RULE_SETS)[], "The rule set to start from").optional(),
  trace: rule("The narrowest copper"),
  gap: rule("The narrowest space between copper"),
  drill: rule("The smallest hole"),
  ring: rule("The least copper around a hole"),
  edge: rule("The least distance from copper to the board's edge", 0),
  etchCompensation: length(
    "How far each copper edge is moved out in the Gerbers, for the etch to take",
    [-0.1, 0.1],
  ).optional(),
  gerber: choice(GERBER_KINDS, "Gerber X2, or plain RS-274X with Protel file names").optional(),
});

const readFab = ({ name = "standard", ...rules }: z.output<typeof writtenFab>): FabRules =>
  withRoomForEtching({ ...FAB_RULE_SETS[name], ...rules });

export const fabKeys = z.codec(writtenFab, z.custom<FabRules>(), { decode: readFab, encode: statedRules });

export const fab = z.preprocess(nameAlone, writtenFab).transform(readFab);
