import { abs, arg, ONE } from "../numeric/complex.ts";
import type { Complex, ComplexMatrix } from "../numeric/complex.ts";
import { formatQuantity } from "../units/format.ts";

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
  /** Absent for one of the design's `require`. The device's keys give the whole of it, or only what it is derived from. */
  readonly origin?: "keys" | "derived";
  /** Whether it is derived, and so loose that a board can meet it and be of little use. */
  readonly isLax?: boolean;
}

/** How a response stands against a limit, at its worst frequency. */
export interface Verdict {
  readonly limit: Limit;
  readonly frequency: number;
  /** The level or phase there. */
  readonly value: number;
  /** In dB or degrees; negative where the limit is missed. */
  readonly margin: number;
  /** How much less the margin may be on an endlessly fine mesh, where that was estimated. */
  readonly meshError?: number;
}

/** A margin must exceed the mesh's error. */
export const holds = ({ margin, meshError = 0 }: Verdict): boolean => margin >= meshError;

/** Whether it holds on the solved mesh, but by less than that mesh's error. */
export const isInDoubt = (verdict: Verdict): boolean => verdict.margin >= 0 && !holds(verdict);

/** The limit with so many dB or degrees less allowed. */
export function tightened(limit: Limit, by: number): Limit {
  const { bound } = limit;
  if (bound.kind === "phase") return { ...limit, bound: { ...bound, within: bound.within - by } };
  return { ...limit, bound: { ...bound, level: bound.level + (bound.kind === "above" ? by : -by) } };
}

export const isTransmission = ({ s, over }: Pick<Limit, "s" | "over">): boolean => !over && s[0] !== s[1];

export const isUsersOwn = ({ origin }: Limit): boolean => origin === undefined;

const fingerprint = ({ s, over, from, to, bound }: Limit): string =>
  [s, over, from, to, bound.kind, bound.kind === "phase" ? [bound.phase, bound.within] : bound.level].join();

/** Whatever their origins. */
export const isSameLimit = (a: Limit, b: Limit): boolean => fingerprint(a) === fingerprint(b);

/** The size given to an exact zero: −300 dB. */
const LEAST_MAGNITUDE = 1e-15;

export const decibels = (value: Complex): number => 20 * Math.log10(Math.max(abs(value), LEAST_MAGNITUDE));

/** "S21"; from ten ports on, "S10,2". */
export const entryName = ([to, from]: Entry): string => `S${to}${to > 9 || from > 9 ? "," : ""}${from}`;

/** What a limit is on: "S21" or "S41/S31". */
export const subjectOf = ({ s, over }: Pick<Limit, "s" | "over">): string =>
  over ? `${entryName(s)}/${entryName(over)}` : entryName(s);

/** "S21 below -20 dB from 2.2 GHz to 2.6 GHz" */
export function describeLimit(limit: Limit): string {
  const { bound, from, to } = limit;
  const [low, high] = [from, to].map((frequency) => formatQuantity(frequency, "Hz"));
  const plain = (value: number): number => Number(value.toPrecision(6));
  const demand =
    bound.kind === "phase"
      ? `phase within ${plain(bound.within)}° of ${plain(bound.phase)}°`
      : `${bound.kind} ${plain(bound.level)} dB`;
  return `${subjectOf(limit)} ${demand} ${from === to ? `at ${low}` : `from ${low} to ${high}`}`;
}

/** The S-parameter that a limit is on, and the one that it is divided by, or 1. */
export function termsOf(limit: Limit, s: ComplexMatrix): [Complex, Complex] {
  return [entryOf(s, limit.s), limit.over ? entryOf(s, limit.over) : ONE];
}

/** A phase is given within half a turn of the limit's own: −178° reads 182° against a limit of 180°. */
export function marginAt(limit: Limit, s: ComplexMatrix): Pick<Verdict, "value" | "margin"> {
  const { bound } = limit;
  const [above, below] = termsOf(limit, s);
  if (bound.kind !== "phase") {
    const value = decibels(above) - decibels(below);
    return { value, margin: bound.kind === "below" ? bound.level - value : value - bound.level };
  }
  const error = ((arg(above) - arg(below)) * 180) / Math.PI - bound.phase;
  // Zero has no phase, so it is as far off as can be.
  const wrapped = abs(above) === 0 || abs(below) === 0 ? 180 : error - 360 * Math.round(error / 360);
  return { value: bound.phase + wrapped, margin: bound.within - Math.abs(wrapped) };
}

function entryOf(s: ComplexMatrix, entry: Entry): Complex {
  const [to, from] = entry;
  if (Math.min(to, from) < 1 || Math.max(to, from) > s.length) {
    throw new RangeError(`A network of ${s.length} ports has no ${entryName(entry)}.`);
  }
  const value = s[to - 1][from - 1];
  // NaN compares false with everything, so it would slip past a search for the worst margin.
  if (!Number.isFinite(value.re + value.im)) throw new RangeError(`${entryName(entry)} is not a finite number.`);
  return value;
}
