// What the components that are made of multiband quarter-wave inverters share.
import type { z } from "zod";
import { ADDED_DIMENSIONS } from "../../cells/with-lines.ts";
import { either, readName } from "../../errors/names.ts";
import type { Bloch } from "../../network/bloch.ts";
import type { Bound, Entry, Limit } from "../../network/limits.ts";
import type { Response } from "../../network/response.ts";
import { abs } from "../../numeric/complex.ts";
import { smallest } from "../../numeric/ranges.ts";
import { notchOf } from "../../synthesis/csrr-line-circuit.ts";
import { formatQuantity } from "../../units/format.ts";
import { field } from "../fields.ts";
import { checkNames } from "../lines/cell-keys.ts";
import type { WantedArm } from "./arms.ts";
import { ARM_KEYS, BAND_KEYS, checkBands } from "./keys.ts";
import { VARIANTS } from "./variants.ts";
import type { Variant } from "./variants.ts";

export function variantField(description: string, variants: readonly Variant[]) {
  const names = variants.map(({ name }) => name);
  const read = (written: unknown): Variant =>
    variants[names.indexOf(readName(written, names, "a cell of this device"))];
  return field({ description, unit: either(names) }, read, ({ name }) => name);
}

export const multibandKeys = (variants = VARIANTS) => ({
  cell: variantField("The cell of each arm; by default the first that has so many bands", variants).optional(),
  ...BAND_KEYS,
  ...ARM_KEYS,
});

export type MultibandKeys = z.output<z.ZodObject<ReturnType<typeof multibandKeys>>>;

/** In dB: half the power. */
export const SPLIT = 3;
/** A pinned notch is at least this deep, in dB. */
const NOTCH_LEVEL = -30;

export const variantOf = ({ cell, frequencies }: MultibandKeys): Variant =>
  cell ?? VARIANTS.find(({ bands }) => bands.includes(frequencies.length)) ?? VARIANTS[0];

export function checkMultiband(payload: z.core.ParsePayload<MultibandKeys>, variants = VARIANTS): void {
  const [keys, usual] = [payload.value, variantOf(payload.value)];
  const variant = variants.includes(usual) ? usual : variants[0];
  const counts = Object.fromEntries(variants.map(({ name, bands }) => [name, bands]));
  checkBands(payload, keys, variant.name, counts);
  const names = Object.keys({ ...variant.dimensions, ...ADDED_DIMENSIONS });
  checkNames(payload, "pin", keys.pin, names, `a dimension of ${variant.name}`);
}

export const phasesOf = (keys: MultibandKeys): readonly number[] =>
  keys.phases ?? variantOf(keys).phases(keys.frequencies);

/** `impedances` has one for all bands, or one for each. */
export function bandsOf(keys: MultibandKeys, impedances: readonly number[]): Bloch[] {
  const phases = phasesOf(keys);
  return keys.frequencies.map((frequency, band) => ({
    frequency,
    impedance: impedances[band % impedances.length],
    phase: phases[band],
  }));
}

export function inverterArm(
  keys: MultibandKeys,
  impedances: readonly number[],
  shortest: WantedArm["shortest"],
): WantedArm {
  const { addedLine, pinZero, transmissionZero, balanced } = keys;
  const [variant, bands] = [variantOf(keys), bandsOf(keys, impedances)];
  const notch = balanced ? notchOf(variant.ideal(bands, keys).values) : transmissionZero;
  const zero = notch === undefined ? {} : { [pinZero ? "figures" : "preferred"]: { notch } };
  return { variant, bands, shortest, addedLine, ...zero };
}

/** For a device that cannot tell an inverter's sign: unless the design sets the phases, the line or the zero, others may do. */
export function eitherSign(keys: MultibandKeys, arm: WantedArm): WantedArm {
  if (keys.phases || keys.addedLine !== undefined || keys.balanced || keys.pinZero) return arm;
  const others = arm.variant.otherPhases?.filter(({ length }) => length === arm.bands.length);
  const alternatives = others?.map((phases) => arm.bands.map((band, index) => ({ ...band, phase: phases[index] })));
  return { ...arm, alternatives };
}

export const limitAt = (frequency: number, s: Entry, bound: Bound, over?: Entry): Limit => ({
  s,
  ...(over && { over }),
  from: frequency,
  to: frequency,
  bound,
});

export const below = (level: number): Bound => ({ kind: "below", level });
export const above = (level: number): Bound => ({ kind: "above", level });

/** A pinned notch must be there on the finished board. */
export const notchLimits = ({ pinZero, transmissionZero }: MultibandKeys): Limit[] =>
  pinZero && transmissionZero !== undefined ? [limitAt(transmissionZero, [2, 1], below(NOTCH_LEVEL))] : [];

/** Where a transmission zero that the design names has ended up: the deepest dip of S21 below the first band. */
export function zeroNotes({ frequencies, s }: Response, keys: MultibandKeys): string[] {
  if (keys.transmissionZero === undefined) return [];
  const levels = s.filter((_, point) => frequencies[point] < keys.frequencies[0]).map((matrix) => abs(matrix[1][0]));
  const dips = levels.filter((level, point) => level < levels[point - 1] && level < levels[point + 1]);
  if (dips.length === 0) return ["The sweep shows no transmission zero below the first band."];
  return [`The transmission zero lies at ${formatQuantity(frequencies[levels.indexOf(smallest(dips))], "Hz", 3)}.`];
}

/** In dB: what a component may reflect or leak, and lose beyond its split. Four bands are narrower, and cost more. */
export const allowanceOf = ({ frequencies }: MultibandKeys): { readonly leak: number; readonly loss: number } =>
  frequencies.length > 2 ? { leak: -10, loss: 3.5 } : { leak: -15, loss: 1.5 };
