import { skinDepth } from "../lines/microstrip.ts";
import type { Substrate } from "../materials/substrate.ts";

/** Stands in for radiation, and keeps a lossless resonator's resistance finite. */
export const HIGHEST_Q = 2000;

/** A rough Q: the dielectric's loss, and one skin depth of the copper's width. */
export const qualityOf = (frequency: number, copperWidth: number, { tanDelta, copper }: Substrate): number =>
  1 / (1 / HIGHEST_Q + tanDelta + (copper > 0 ? skinDepth(frequency) / copperWidth : 0));
