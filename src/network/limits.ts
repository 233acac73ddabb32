/** One S-parameter by its port numbers, counted from 1: S21 is `[2, 1]`. */
export type Entry = readonly [to: number, from: number];

/** Levels are in dB, phases in degrees. */
export type Bound =
  | { readonly kind: "below" | "above"; readonly level: number }
  | { readonly kind: "phase"; readonly phase: number; readonly within: number };

/** A limit on `s`, or on `s / over`, across a band. A single frequency has `from` equal to `to`. */
export interface Limit {
  readonly s: Entry;
  readonly over?: Entry;
  readonly from: number;
  readonly to: number;
  readonly bound: Bound;
}

/** How a response stands against a limit, at its worst frequency. */
export interface Verdict {
  readonly limit: Limit;
  readonly frequency: number;
  /** The level or phase there. */
  readonly value: number;
  /** In dB or degrees; negative where the limit is missed. */
  readonly margin: number;
}
