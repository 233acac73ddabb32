// The keys of a component's chips.
import type { z } from "zod";
import { kindOfChip } from "../../cells/microstrip/chip-parts.ts";
import { E_SERIES } from "../../materials/e-series.ts";
import { CHIP_TYPES } from "../../materials/chips.ts";
import { writeQuantity } from "../../units/quantity.ts";
import { CHIP_QUANTITIES, chipSize } from "../chip-fields.ts";
import { choice, complain, count, readQuantity } from "../fields.ts";
import { mapField, readMap } from "../lines/cell-keys.ts";
import { mapValues } from "../../numeric/values.ts";
import type { Values } from "../../numeric/values.ts";

export const MOST_CHIP_CELLS = 6;

function readChip(written: unknown, name: string): number {
  const kind = kindOfChip(name.toUpperCase());
  return readQuantity(written, CHIP_QUANTITIES[kind], CHIP_TYPES[kind].values);
}

export const writeChips = (chips: Values): Readonly<Record<string, string>> =>
  mapValues(chips, (value, name) => writeQuantity(value, CHIP_QUANTITIES[kindOfChip(name.toUpperCase())]));

export const CHIP_KEYS = {
  chipSize: chipSize("The size of every chip; 0402 if left out").optional(),
  chipSeries: choice(E_SERIES, "The series that an smt cell's values come from; E24 if left out").optional(),
  chipCells: count("The left-handed cells in an smt arm; by default enough for 60 deg each", [
    1,
    MOST_CHIP_CELLS,
  ]).optional(),
  chips: mapField(
    { description: "Values to hold in smt cells, by arm and chip", unit: "{ arm: { chip: pF or nH } }" },
    (written) => readMap(written, readChip),
    writeChips,
  ).optional(),
};

type ChipKeys = z.output<z.ZodObject<typeof CHIP_KEYS>>;

export function checkChips(payload: z.core.ParsePayload, keys: ChipKeys, cell: string, bands: number): void {
  if (cell !== "smt") {
    for (const key of (["chipSeries", "chipCells", "chips"] as const).filter((each) => keys[each] !== undefined)) {
      complain(payload, [key], `${cell} has no chips`, "Remove it, or give cell: smt.");
    }
  } else if (bands > 2 && keys.chipCells !== undefined) {
    complain(payload, ["chipCells"], "an arm for four bands is one extended cell", "Remove it.");
  }
}
