// What a device asks of its own board. pipeline/limit-rule.ts joins these with the design's `require`.
import type { Limit } from "../network/limits.ts";
import type { Range } from "../numeric/ranges.ts";

/** By default the keys state its band and ringsmith chose its level. */
export interface DeviceLimit extends Limit {
  /** Whether the keys give its level too. It then holds whatever `require` says. */
  readonly isStated?: boolean;
  /** For a band that the keys do not state: a stop band of the user's anywhere in this range stands for it. */
  readonly side?: Range;
  /** In dB, what the lossless circuit has at worst, where that is not a whole transmission or a perfect match. */
  readonly ideal?: number;
}

export const stated = (limit: Limit): DeviceLimit => ({ ...limit, isStated: true });

/** A floor under one of so many equal outputs. */
export const splitAmong = (outputs: number, floor: Limit): DeviceLimit => ({
  ...floor,
  ideal: -10 * Math.log10(outputs),
});
