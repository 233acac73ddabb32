// Two-terminal chips for reflow. docs/reference/materials.md gives the source of each figure.
import type { Range } from "../numeric/ranges.ts";

export const CHIP_SIZES = ["0402", "0603"] as const;
export type ChipSize = (typeof CHIP_SIZES)[number];

/** A chip to buy. `value` is the nominal one, in H, F or Ω. */
export interface Chip {
  readonly kind: "L" | "C" | "R";
  readonly value: number;
  readonly size: ChipSize;
}

/** In a cell, a chip's name begins with its kind: `Cend`, `Lshunt`. */
export const kindOfChip = (name: string): "L" | "C" => (/^l/i.test(name) ? "L" : "C");

/** Lengths run with the current, in mm. The parasitics are typical of the size, and no maker's data. */
export interface ChipPackage {
  /** The size's name in tenths of a millimetre. */
  readonly metric: string;
  readonly body: { readonly length: number; readonly width: number };
  /** Each of the two lands, and the gap between them: IPC-7351's nominal density. */
  readonly land: { readonly length: number; readonly width: number; readonly gap: number };
  /** A capacitor's series inductance from end to end, in H. */
  readonly inductance: number;
}

export const CHIP_PACKAGES: Readonly<Record<ChipSize, ChipPackage>> = {
  "0402": {
    metric: "1005",
    body: { length: 1, width: 0.5 },
    land: { length: 0.56, width: 0.62, gap: 0.4 },
    inductance: 0.5e-9,
  },
  "0603": {
    metric: "1608",
    body: { length: 1.6, width: 0.8 },
    land: { length: 0.9, width: 0.95, gap: 0.65 },
    inductance: 0.8e-9,
  },
};

/** In series with a capacitor of either size, in Ω. */
export const CAPACITOR_RESISTANCE = 0.15;

/** Across an inductor and a resistor of either size, in F. */
export const SELF_CAPACITANCE = { L: 0.06e-12, R: 0.04e-12 };

/** The Q of a wire-wound inductor of either size, at two frequencies in Hz. */
export const INDUCTOR_Q = [
  { frequency: 0.9e9, quality: 53 },
  { frequency: 1.7e9, quality: 70 },
] as const;

/** The width of solder mask that keeps a land's solder from running along bare copper or down a via, in mm. */
export const SOLDER_DAM = 0.25;

interface ChipType {
  readonly unit: "H" | "F" | "Ω";
  /** What to look for: the type that the parasitics are typical of. */
  readonly description: string;
  /** The values in which that type is made in both sizes. */
  readonly values: Range;
  /** The tolerance to order: a share of the value, and the least that is made. */
  readonly tolerance: readonly [share: number, least: number];
}

export const CHIP_TYPES: Readonly<Record<Chip["kind"], ChipType>> = {
  L: {
    unit: "H",
    description: "Wire-wound RF inductor on ceramic, Q about 50 at 900 MHz",
    values: [1e-9, 100e-9],
    tolerance: [0.02, 0.1e-9],
  },
  C: {
    unit: "F",
    description: "C0G (NP0) RF capacitor, high Q",
    values: [0.1e-12, 1000e-12],
    tolerance: [0.02, 0.1e-12],
  },
  R: { unit: "Ω", description: "Thin-film resistor", values: [1, 1e6], tolerance: [0.01, 0] },
};

/** Either way from the nominal value: "2 %", "0.1 pF". */
export function toleranceOf({ kind, value }: Chip): string {
  const [share, least] = CHIP_TYPES[kind].tolerance;
  if (share * value >= least) return `${100 * share} %`;
  return kind === "L" ? `${(least * 1e9).toFixed(1)} nH` : `${(least * 1e12).toFixed(1)} pF`;
}
