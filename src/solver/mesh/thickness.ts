import type { Substrate } from "../../materials/substrate.ts";

/** How much further out the edge of thick copper seems to lie than that of a sheet, in mm. */
export interface Thickening {
  readonly magnetic: number;
  /** Less, as the copper's sides face air while the sheet's field is mostly in the dielectric. */
  readonly electric: number;
}

/**
 * For an edge of a strip, slot or gap of this width, after Wheeler (IEEE T-MTT 25, 1977). The exponential is how a deep
 * slot narrows, which never closes it.
 */
export function thickening(width: number, { copper, er, height }: Substrate, overPlane: boolean): Thickening {
  if (copper === 0) return { magnetic: 0, electric: 0 };
  const reach = 1 / Math.hypot(overPlane ? 1 / height : 0, 1 / (Math.PI * (width + 1.1 * copper)));
  const inAir = (copper / (2 * Math.PI)) * Math.max(0, 1 + Math.log((4 * reach) / copper));
  const saturated = (shift: number): number => (width / 2) * (1 - Math.exp((-2 * shift) / width));
  return { magnetic: saturated(inAir), electric: saturated((2 * inAir) / (er + 1)) };
}
