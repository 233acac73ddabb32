// Two-terminal chips for reflow. docs/chips.md gives the source of each figure.

export const CHIP_SIZES = ["0402", "0603"] as const;
export type ChipSize = (typeof CHIP_SIZES)[number];

/** A chip to buy. `value` is the nominal one, in H, F or Ω. */
export interface Chip {
  readonly kind: "L" | "C" | "R";
  readonly value: number;
  readonly size: ChipSize;
}

/** Lengths run with the current, in mm. The parasitics are typical of the size, and no maker's data. */
export interface ChipPackage {
  /** The size's name in tenths of a millimetre. */
  readonly metric: string;
  readonly body: { readonly length: number; readonly width: number };
  /** Each of the two lands, and the gap between them: IPC-7351's nominal density. */
  readonly land: { readonly length: number; readonly width: number; readonly gap: number };
  /** A C0G capacitor's series inductance in H, from end to end, and its series resistance in Ω. */
  readonly capacitor: { readonly inductance: number; readonly resistance: number };
  /** Across a wire-wound inductor, and across a thin-film resistor, in F. */
  readonly capacitance: { readonly L: number; readonly R: number };
}

export const CHIP_PACKAGES: Readonly<Record<ChipSize, ChipPackage>> = {
  "0402": {
    metric: "1005",
    body: { length: 1, width: 0.5 },
    land: { length: 0.56, width: 0.62, gap: 0.4 },
    capacitor: { inductance: 0.5e-9, resistance: 0.15 },
    capacitance: { L: 0.06e-12, R: 0.04e-12 },
  },
  "0603": {
    metric: "1608",
    body: { length: 1.6, width: 0.8 },
    land: { length: 0.9, width: 0.95, gap: 0.65 },
    capacitor: { inductance: 0.8e-9, resistance: 0.15 },
    capacitance: { L: 0.07e-12, R: 0.04e-12 },
  },
};

/** The Q of a wire-wound inductor of either size, at two frequencies in Hz. */
export const INDUCTOR_Q = [
  { frequency: 0.9e9, quality: 53 },
  { frequency: 1.7e9, quality: 70 },
] as const;

/** The width of solder mask that keeps a land's solder from running along bare copper or down a via, in mm. */
export const SOLDER_DAM = 0.25;

/** From the outer end of one land to that of the other. */
export function footprintLength(size: ChipSize): number {
  const { length, gap } = CHIP_PACKAGES[size].land;
  return 2 * length + gap;
}
