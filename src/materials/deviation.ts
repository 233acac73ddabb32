import { findLaminate } from "./laminates.ts";
import type { Substrate } from "./substrate.ts";

/** How a made board differs from its design. */
export interface Deviation {
  /** How far each copper edge has receded, in mm. A strip is narrower, and a gap wider, by twice this. */
  readonly etch: number;
  /** As a share of the design's. */
  readonly er: number;
  /** As a share of the design's. */
  readonly height: number;
}

export const CAUSES = ["etch", "er", "height"] as const;
export type Cause = (typeof CAUSES)[number];

export const AS_DESIGNED: Deviation = { etch: 0, er: 0, height: 0 };

/** Either way. They are typical of an RF laminate with 35 µm of copper, and no maker's promise. */
export const USUAL_TOLERANCES: Deviation = { etch: 0.015, er: 0.02, height: 0.05 };

/** A laminate of the library has its maker's tolerance of εr, to a tenth of a per cent. */
export function usualTolerances({ name }: Substrate): Deviation {
  const { process: tested } = findLaminate(name) ?? {};
  return { ...USUAL_TOLERANCES, ...(tested && { er: Number((tested.tolerance / tested.er).toFixed(3)) }) };
}

/** Beyond these a board is another design. */
export const WIDEST_TOLERANCES: Deviation = { etch: 0.1, er: 0.15, height: 0.2 };

/** Within a tolerance every value is as likely, or the tolerance is three standard deviations and the tails are cut. */
export const DISTRIBUTIONS = ["uniform", "normal"] as const;
export type Distribution = (typeof DISTRIBUTIONS)[number];
