import type { Polygon } from "../geometry/shapes.ts";
import type { Substrate } from "../materials/substrate.ts";

import { remembering } from "../numeric/remember.ts";
import { alternatingSum } from "../numeric/series.ts";
import { EPSILON_0, MU_0 } from "../units/constants.ts";
import { ringInductance } from "./ring-inductance.ts";
import { drawSplitRings } from "./split-ring.ts";
import type { RingOutline } from "./split-ring.ts";

/** A complementary split-ring resonator: two concentric slots in a plane. */
export interface Csrr extends RingOutline {
  readonly slotWidth: number;
  /** The copper between the slots. */
  readonly spacing: number;
  /** The copper bridge across each slot. */
  readonly split: number;
}

/** A parallel resonator, in H and F. */
export interface SlotTank {
  readonly inductance: number;
  readonly capacitance: number;
}

/** The slots to etch, centred on the origin: the outer one split at +y, the inner one at −y. */
export const drawCsrr = (csrr: Csrr): Polygon[] => drawSplitRings(csrr, csrr.slotWidth, csrr.spacing, csrr.split);

/** The least length or breadth: the central island then overhangs its bridge by a `trace` on each side. */
export function smallestCsrr({ slotWidth, spacing, split }: Omit<Csrr, keyof RingOutline>, trace: number): number {
  return 2 * (2 * slotWidth + spacing) + split + 2 * trace;
}

/**
 * A disc parted from a plane by a slot of this mean radius, on a slab. Baena et al. (IEEE Trans. MTT 53, 2005)
 * integrate Bessel and Struve functions over the wavenumber k. Their slab factor is a geometric series in e^(−2kh), and
 * each term of that integrates to the mutual inductance of the slot's dual ring and an image 2nh away: the same value,
 * with nothing that oscillates.
 */
export function discCapacitance(radius: number, slotWidth: number, { er, height }: Substrate): number {
  return discOnSlab([radius, slotWidth, er, height]);
}

const discOnSlab = remembering(([radius, slotWidth, er, height]) => {
  const reflection = (er - 1) / (er + 1);
  const image = (n: number): number => reflection ** n * ringInductance(radius, slotWidth, 2 * n * height);
  const images = alternatingSum((index) => image(index + 1));
  return ((2 * EPSILON_0) / MU_0) * ((1 + er) * image(0) - 2 * er * images);
});
