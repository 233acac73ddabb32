// The keys of a component's chips.
import type { z } from "zod";
import { CHIP_TYPES, kindOfChip } from "../../materials/chips.ts";
import { E_SERIES } from "../../materials/e-series.ts";
import { mapValues } from "../../numeric/values.ts";
import type { Values } from "../../numeric/values.ts";
import { writeQuantity } from "../../units/quantity.ts";
import { CHIP_QUANTITIES, chipSize } from "../chip-fields.ts";
import { choice, complain, count, readQuantity } from "../fields.ts";
import { mapField, readMap } from "../lines/cell-keys.ts";

export const MOST_CHIP_CELLS = 6;
export const USUAL_CHIP_SIZE = "0402";

function readChip(written: unknown, name: string): number {
  const kind = kindOfChip(name);
  return readQuantity(written, CHIP_QUANTITIES[kind], CHIP_TYPES[kind].values);
}

export const writeChips = (chips: Values): Readonly<Record<string, string>> =>
  mapValues(chips, (value, name) => writeQuantity(value, CHIP_QUANTITIES[kindOfChip(name)]));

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

export function checkChips(payload: z.core.ParsePayload, keys: ChipKeys, cell: string): void {
  const given = (["chipSeries", "chipCells", "chips"] as const).filter((key) => keys[key] !== undefined);
  if (cell === "smt") return;
  for (const key of given) complain(payload, [key], `${cell} has no chips`, "Remove it, or give cell: smt.");
}
