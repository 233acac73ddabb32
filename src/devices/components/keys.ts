// The keys that the components share.
import { z } from "zod";
import { show } from "../../errors/errors.ts";
import { either } from "../../errors/names.ts";
import { formatQuantity } from "../../units/format.ts";
import { KINDS } from "../../units/table.ts";
import { complain, flag, frequency, quantity } from "../fields.ts";
import { mapField, readForm, SHAPE_KEYS } from "../lines/cell-keys.ts";
import { checkChips, CHIP_KEYS } from "./smt-keys.ts";

/** How the arms are to be shaped. */
export const ARM_KEYS = {
  form: SHAPE_KEYS.form.describe("Words from the name of the cells' shape; by default the one that is widest in band"),
  forms: mapField({ description: "The shape of each arm's cell, by arm", unit: "names" }, readForm).optional(),
  pin: SHAPE_KEYS.pin.describe("Dimensions to hold in every arm, by name"),
};

/** What a multiband arm is to be. */
export const BAND_KEYS = {
  frequencies: z
    .array(frequency("The middle of a band"))
    .min(1)
    .max(4)
    .describe("The middle of each band, from the lowest: one, two or four"),
  phases: z
    .array(quantity(KINDS.angle, "An odd multiple of 90 deg, negative if left-handed", [-270, 450]))
    .min(1)
    .max(4)
    .optional()
    .describe("Each arm's electrical length in each band; by default -90 and 90 deg by turns, or 90 and 270 for chips"),
  addedLine: quantity(
    KINDS.angle,
    "The line at each end of a cell, in the first band, to start from",
    [0, 90],
  ).optional(),
  transmissionZero: frequency("Where a csrr-gap cell's notch starts out, below the first band").optional(),
  pinZero: flag("Whether tuning must leave the notch there").optional(),
  balanced: flag("Whether to place the notch so that a csrr-gap cell is balanced").optional(),
  ...CHIP_KEYS,
};

export type ArmKeys = z.output<z.ZodObject<typeof ARM_KEYS>>;
export type BandKeys = z.output<z.ZodObject<typeof BAND_KEYS>>;

/** Bands nearer than this ratio are one. */
const CLOSEST_BANDS = 1.02;

const hertz = (value: number): string => formatQuantity(value, "Hz", 6);

/** Complains of a list at `key` that has not one value for each band. */
export function checkOnePerBand(payload: z.core.ParsePayload, key: string, given: number, bands: number): void {
  if (given === bands) return;
  complain(payload, [key], `there are ${given} values for ${bands} frequencies`, "Give one for each frequency.");
}

function checkZero(payload: z.core.ParsePayload, keys: BandKeys, cell: string): void {
  const { frequencies, transmissionZero, pinZero, balanced } = keys;
  const given = Object.entries({ transmissionZero, pinZero, balanced }).filter(([, value]) => Boolean(value));
  if (cell !== "csrr-gap") {
    for (const [key] of given) complain(payload, [key], `${cell} has no notch`, "Remove it, or give cell: csrr-gap.");
    return;
  }
  if (transmissionZero !== undefined && transmissionZero >= frequencies[0]) {
    const problem = `${hertz(transmissionZero)} is not below the first band, ${hertz(frequencies[0])}`;
    complain(payload, ["transmissionZero"], problem, `Give less, such as ${hertz(0.55 * frequencies[0])}.`);
  }
  if (pinZero && transmissionZero === undefined) {
    complain(payload, ["transmissionZero"], "this key is missing", "Give the frequency that pinZero is to hold.");
  }
  if (balanced && transmissionZero !== undefined) {
    complain(payload, ["balanced"], "this does not go with transmissionZero", "Give one of the two.");
  } else if (balanced && frequencies.length !== 2) {
    complain(payload, ["balanced"], "a cell is balanced between two bands", "Remove it, or give two frequencies.");
  }
}

/** `counts` are the numbers of bands that each cell can have. */
export function checkBands(
  payload: z.core.ParsePayload,
  keys: BandKeys,
  cell: string,
  counts: Readonly<Record<string, readonly number[]>>,
): void {
  const { frequencies, phases } = keys;
  frequencies.slice(1).forEach((each, before) => {
    if (each >= CLOSEST_BANDS * frequencies[before]) return;
    const problem = `${hertz(each)} is not clearly above ${hertz(frequencies[before])}`;
    complain(payload, ["frequencies", before + 1], problem, "List the bands from the lowest, at least 2 % apart.");
  });
  const bands = frequencies.length;
  if (!counts[cell].includes(bands)) {
    const able = Object.keys(counts).filter((name) => counts[name].includes(bands));
    const problem = `${cell} has ${either(counts[cell].map(String))} bands, not ${bands}`;
    const fix = able.length > 0 ? `Give cell: ${either(able)}.` : "Add or remove a frequency.";
    complain(payload, ["frequencies"], problem, fix);
  }
  if (phases) checkOnePerBand(payload, "phases", phases.length, bands);
  phases?.forEach((phase, index) => {
    if (Math.abs(Math.cos((phase * Math.PI) / 180)) < 1e-4) return;
    complain(payload, ["phases", index], `${show(phase)}° makes no inverter`, "Give -270, -90, 90, 270 or 450 deg.");
  });
  checkZero(payload, keys, cell);
  checkChips(payload, keys, cell);
}
