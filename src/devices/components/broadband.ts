// What the broadband components share: one band, and one kind of left-handed arm.
import type { z } from "zod";
import type { Form } from "../../cells/cell.ts";
import { jointReach } from "../../cells/links.ts";
import { interdigitalPi } from "../../cells/microstrip/interdigital-pi.ts";
import { ADDED_DIMENSIONS } from "../../cells/with-lines.ts";
import { CHIP_PACKAGES } from "../../materials/chips.ts";
import type { Bound, Entry, Limit } from "../../network/limits.ts";
import { clamp } from "../../numeric/ranges.ts";
import type { Range } from "../../numeric/ranges.ts";
import { mapValues } from "../../numeric/values.ts";
import { canonicalLine } from "../../synthesis/multiband.ts";
import { KINDS } from "../../units/table.ts";
import { frequency, quantity } from "../fields.ts";
import { checkNames, respelt } from "../lines/cell-keys.ts";
import { clearanceOf } from "./arms.ts";
import { ARM_KEYS } from "./keys.ts";
import { variantField } from "./multiband.ts";
import type { Setting } from "../../assembly/routed-board.ts";
import { checkChips, CHIP_KEYS, USUAL_CHIP_SIZE } from "./smt-keys.ts";
import { smt } from "./smt.ts";
import { always, VARIANTS } from "./variants.ts";
import type { CellKeys, Variant } from "./variants.ts";

export const interdigital: Variant = {
  name: "interdigital",
  line: "microstrip",
  bands: [1],
  phases: () => [-90],
  ideal: (bands, { addedLine }) => canonicalLine(bands, addedLine),
  ...always(interdigitalPi),
};

export const [csrrGap] = VARIANTS.filter(({ name }) => name === "csrr-gap");

/** The variant, with keys that the device has worked out. */
export const given = (variant: Variant, decided: CellKeys): Variant => ({
  ...variant,
  ideal: (bands, keys) => variant.ideal(bands, { ...keys, ...decided }),
  kind: (arm, lining, keys, ...near) => variant.kind(arm, lining, { ...keys, ...decided }, ...near),
});

/** The variant, with those of its cell's dimensions that are not pinned held within bounds, where its own ranges allow. */
export const bounded = (variant: Variant, bounds: Readonly<Record<string, Range>>): Variant => ({
  ...variant,
  kind(arm, lining, keys, ...near) {
    const [kind, pinned] = [variant.kind(arm, lining, keys, ...near), respelt(keys.pin, Object.keys(bounds))];
    const cut = (range: Range, name: string): Range =>
      name in bounds && !(name in pinned)
        ? [clamp(bounds[name][0], ...range), clamp(bounds[name][1], ...range)]
        : range;
    const inBounds = ({ cell, ...form }: Form): Form => ({
      ...form,
      cell: { ...cell, ranges: (at) => mapValues(cell.ranges(at), cut) },
    });
    return { ...kind, forms: (...where) => kind.forms(...where).map(inBounds) };
  },
});

/** A wider line beside a cell would be a patch, which the circuit of a line and a tee does not stand for. */
export const narrowLines = ({ feed }: Setting): Record<string, Range> => ({ addedWidth: [0, 1.2 * feed.width] });

/** The first of `variants` is the default. */
export const broadbandKeys = (variants: readonly Variant[], band: string) => ({
  frequency: frequency("The middle of the band"),
  bandwidth: quantity(KINDS.fraction, band, [0.001, 0.8]).optional(),
  cell: variantField("The left-handed cell", variants).prefault(variants[0].name),
  ...CHIP_KEYS,
  ...ARM_KEYS,
});

export type BroadbandKeys = z.output<z.ZodObject<ReturnType<typeof broadbandKeys>>>;

export function checkBroadband(payload: z.core.ParsePayload<CellKeys>, cell: Variant): void {
  const { pin } = payload.value;
  checkChips(payload, payload.value, cell.name);
  const names = Object.keys({ ...cell.dimensions, ...ADDED_DIMENSIONS });
  checkNames(payload, "pin", pin, names, `a dimension of ${cell.name}`);
}

/** The members of a `Component` that follow from those keys. */
export const BROADBAND = {
  variant: ({ cell }: BroadbandKeys): Variant => cell,
  frequencies: (keys: Pick<BroadbandKeys, "frequency">): number[] => [keys.frequency],
  isBroadband: true,
};

/** Limits over a share of the frequency, around it. */
export const limitsOver =
  (middle: number, bandwidth: number) =>
  (s: Entry, bound: Bound, over?: Entry): Limit => {
    const [from, to] = [-1, 1].map((side) => Number((middle * (1 + (side * bandwidth) / 2)).toPrecision(6)));
    return { s, ...(over && { over }), from, to, bound };
  };

/** The least line between a cell and a junction. */
export const clearOfJunction = (setting: Setting): number =>
  jointReach(setting.feed, setting.fab) + clearanceOf(setting) / 2;

/** In mm: the lands of a row's chips, the strips between them, and its two lines. */
export function chipArmLength(cells: number, { chipSize = USUAL_CHIP_SIZE }: CellKeys, addedLine: number): number {
  const { land } = CHIP_PACKAGES[chipSize];
  return (cells + 1) * (2 * land.length + land.gap) + cells * land.width + 2 * addedLine;
}

export const isChips = ({ cell }: BroadbandKeys): boolean => cell.name === smt.name;
