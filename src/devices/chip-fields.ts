import { either, readName } from "../errors/names.ts";
import { CHIP_SIZES, CHIP_TYPES } from "../materials/chips.ts";
import type { Chip, ChipSize } from "../materials/chips.ts";
import { KINDS } from "../units/table.ts";
import { field, quantity } from "./fields.ts";
import type { Field } from "./fields.ts";

/** YAML reads 0402 as the number 402. */
export const chipSize = (description: string): Field<ChipSize> =>
  field({ description, unit: either(CHIP_SIZES) }, (written) =>
    readName(CHIP_SIZES.find((size) => Number(size) === written) ?? written, CHIP_SIZES, "a chip size"),
  );

export const CHIP_QUANTITIES = { L: KINDS.inductance, C: KINDS.capacitance, R: KINDS.impedance };

export const chipValue = (kind: Chip["kind"], description: string): Field<number> =>
  quantity(CHIP_QUANTITIES[kind], description, CHIP_TYPES[kind].values);
