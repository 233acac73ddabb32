import type { Entry, Limit } from "../../network/limits.ts";

/** A limit at one frequency, to a tenth of a decibel. */
export const limitAt = (frequency: number, s: Entry, kind: "above" | "below", level: number): Limit => ({
  s,
  from: frequency,
  to: frequency,
  bound: { kind, level: Math.round(10 * level) / 10 + 0 },
});

/** In dB. */
export const MATCH = -10;
