// The keys that the filters share, and the order that follows from them.
import { z } from "zod";
import { InputError } from "../../../errors/errors.ts";
import { either } from "../../../errors/names.ts";
import { indices } from "../../../numeric/ranges.ts";
import type { Range } from "../../../numeric/ranges.ts";
import { attenuationAt } from "../../../synthesis/approximations.ts";
import type { Characteristic } from "../../../synthesis/approximations.ts";
import { formatQuantity } from "../../../units/format.ts";
import { writeQuantity } from "../../../units/quantity.ts";
import { KINDS } from "../../../units/table.ts";
import { complain, field, frequency, FREQUENCY_RANGE, length, level, quantity, readQuantity } from "../../fields.ts";
import { mapField, readForm } from "../../lines/cell-keys.ts";

export const COPPER_KEYS = {
  finest: length(
    "The narrowest trace or gap to draw; by default from once to twice the fab's, by the cells' size",
    [0.02, 2],
  ).optional(),
  forms: mapField(
    { description: "The shape of each cell, by cell; by default the nearest to its values", unit: "names" },
    readForm,
  ).optional(),
  tiedUpTo: frequency(
    "The frequency that a CPW's ground ties are spaced for; by default the highest limit's",
  ).optional(),
};

export type CopperKeys = z.output<z.ZodObject<typeof COPPER_KEYS>>;

export const rippleKey = level(
  "The ripple of a Chebyshev or elliptic pass band; by default 0.1 dB",
  [0.001, 3],
).optional();
export const USUAL_RIPPLE = 0.1;

export const rejectionKey = level(
  "The least attenuation at stopband, from which the order follows",
  [4, 100],
).optional();

export const USUAL_BANDWIDTHS: Range = [0.02, 1.2];

export const bandwidthKey = (description: string, range = USUAL_BANDWIDTHS) =>
  quantity(KINDS.fraction, description, range);

const MOST_STOPS = 4;

function readStops(written: unknown): readonly number[] {
  const list: unknown[] = Array.isArray(written) ? written : [written];
  if (list.length >= 1 && list.length <= MOST_STOPS) {
    return list.map((each) => readQuantity(each, KINDS.frequency, FREQUENCY_RANGE));
  }
  throw new InputError([], `there are ${list.length} frequencies`, `Give from 1 to ${MOST_STOPS}.`);
}

export const stopsKey = field(
  { description: "A frequency outside the pass band, or a list of them, at which rejection holds", unit: "GHz" },
  readStops,
  (stops) => stops.map((stop) => writeQuantity(stop, KINDS.frequency)),
).optional();

export const hertz = (value: number): string => formatQuantity(value, "Hz", 6);

export const ordersIn = ([lowest, highest]: Range, step = 1): number[] =>
  indices((highest - lowest) / step + 1).map((index) => lowest + step * index);

/** The first of `orders` whose response is `rejection` dB down at each Ω. */
export const orderFor = (
  orders: readonly number[],
  shapeOf: (order: number) => Characteristic,
  omegas: readonly number[],
  rejection: number,
): number | undefined =>
  orders.find((order) => omegas.every((omega) => attenuationAt(shapeOf(order), omega) >= rejection));

export function checkOrder(
  payload: z.core.ParsePayload,
  order: number | undefined,
  orders: readonly number[],
  what: string,
): void {
  if (order === undefined || orders.includes(order)) return;
  complain(payload, ["order"], `${what} cannot have the order ${order}`, `Give ${either(orders.map(String))}.`);
}

export function checkRipple(payload: z.core.ParsePayload, response: string, ripple: number | undefined): void {
  if (ripple === undefined || ["chebyshev", "elliptic"].includes(response)) return;
  complain(
    payload,
    ["ripple"],
    `a ${response} response has no ripple to set`,
    "Remove it, or give response: chebyshev.",
  );
}

/** Complains unless `rejection` and `stopband` come together, with each frequency outside the pass bands. */
export function checkStops(
  payload: z.core.ParsePayload,
  { rejection, stopband }: { readonly rejection?: number; readonly stopband?: readonly number[] },
  normalised: (frequency: number) => number,
): void {
  if (rejection !== undefined && !stopband) {
    complain(payload, ["stopband"], "this key is missing", "Give the frequency at which rejection is to hold.");
  }
  if (stopband && rejection === undefined) {
    complain(payload, ["rejection"], "this key is missing", "Give the attenuation that is wanted at stopband.");
  }
  for (const stop of stopband?.filter((each) => Math.abs(normalised(each)) <= 1) ?? []) {
    complain(payload, ["stopband"], `${hertz(stop)} lies in the pass band`, "Give a frequency outside it.");
  }
}
