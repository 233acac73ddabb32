// Numbers that know their dimension.
import { SPEED_OF_LIGHT } from "./constants.ts";
import { ALL_KINDS } from "./table.ts";
import type { Powers } from "./table.ts";

/** A number in the library's units. */
export interface Amount {
  readonly value: number;
  readonly powers: Powers;
  /** A number that was written with %. */
  readonly isPercentage?: boolean;
}

export const BASES = ["mm", "s", "Ω", "dB", "deg"] as const;

export const plain = (value: number): Amount => ({ value, powers: {} });

export const hasPowers = ({ powers }: Amount, wanted: Powers): boolean =>
  BASES.every((base) => Math.abs((powers[base] ?? 0) - (wanted[base] ?? 0)) < 1e-9);

export const isPlain = (amount: Amount): boolean => hasPowers(amount, {});

/** "a frequency", or "a quantity in mm^2". */
export function nounOf(amount: Amount): string {
  if (isPlain(amount) && !amount.isPercentage) return "a number with no unit";
  const kind = ALL_KINDS.find(({ powers }) => hasPowers(amount, powers));
  const units = BASES.flatMap((base) => {
    const power = amount.powers[base] ?? 0;
    return power === 0 ? [] : [power === 1 ? base : `${base}^${+power.toFixed(3)}`];
  });
  return kind?.noun ?? `a quantity in ${units.join("·")}`;
}

// A map, so that no name leads to a prototype.
export const CONSTANTS: ReadonlyMap<string, Amount> = new Map([
  ["pi", plain(Math.PI)],
  ["π", plain(Math.PI)],
  ["c0", { value: SPEED_OF_LIGHT, powers: { mm: 1, s: -1 } }],
]);
