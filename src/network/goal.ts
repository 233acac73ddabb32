// Limits as something to optimise: points to check, and one measure of violation for every kind of limit.
import { clamp, geomspace, indices, largest, smallest } from "../numeric/ranges.ts";
import { marginAt, subjectOf } from "./limits.ts";
import type { Limit } from "./limits.ts";
import type { Network } from "./response.ts";

/**
 * Tuning aims to hold every limit with the whole response moved this far either way. It is what 4 % in εr, or a few
 * hundredths of a millimetre in etching, does to a printed resonator.
 */
export const GUARD = 0.02;

/** A board with this frequency margin needs neither more cells nor a warning. */
export const ENOUGH_MARGIN = 0.9 * GUARD;

/** What tuning wants in hand within a limit's own band: 1 dB under a ceiling. */
const RESERVE = 10 ** (1 / 20);

/** The ratio of neighbouring checkpoints, less 1. A ceiling has ripples and leaks to find; the others are smooth. */
const SPACING = { below: 0.005, above: 0.03, phase: 0.02 };
const MOST_POINTS = { below: 60, above: 16, phase: 20 };

/** A limit that should bear a fall in frequency of `sag` on top of the guard band, and is given up in step with it. */
export interface GuardedLimit extends Limit {
  readonly sag?: number;
}

export const withSag = (limits: readonly Limit[], sag = 0): GuardedLimit[] =>
  limits.map((limit) => ({ ...limit, sag }));

/** How many times the guard band a goal wants downwards. */
export const downwardShare = ({ sag = 0 }: GuardedLimit): number => 1 + sag / GUARD;

/** The guard band that is worth trying for. A narrow pass band between stop bands cannot be widened by all of `GUARD`. */
export function guardFor(limits: readonly Limit[]): number {
  const isStopped = (floor: Limit): boolean => {
    const stops = limits.filter((other) => other.bound.kind === "below" && subjectOf(other) === subjectOf(floor));
    return stops.some(({ to }) => to <= floor.from) && stops.some(({ from }) => from >= floor.to);
  };
  const floors = limits.filter((limit) => limit.bound.kind === "above" && isStopped(limit));
  // One pass band may be made of several floors, as where `require` replaces a part of a derived one.
  const widthAround = (floor: Limit): number => {
    const joined = [floor];
    for (const { from, to } of joined) {
      const meets = (other: Limit): boolean =>
        subjectOf(other) === subjectOf(floor) && other.from <= to && other.to >= from;
      joined.push(...floors.filter((other) => !joined.includes(other) && meets(other)));
    }
    return Math.log(largest(joined.map(({ to }) => to)) / smallest(joined.map(({ from }) => from)));
  };
  return smallest([GUARD, ...floors.filter(({ from, to }) => from < to).map((floor) => widthAround(floor) / 4)]);
}

/** One limit at one frequency. */
export interface Checkpoint {
  readonly limit: Limit;
  readonly frequency: number;
  /** Multiplies its violation. */
  readonly weight: number;
}

/** A frequency within the limit's own band, where the reserve is wanted. */
export const checkpointAt = ({ limit, frequency }: Omit<Checkpoint, "weight">): Checkpoint => ({
  limit,
  frequency,
  weight: RESERVE,
});

/** The limits as points, with a guard band of this share on both sides of each. */
export function checkpointsOf(limits: readonly GuardedLimit[], guard: number): Checkpoint[] {
  return limits.flatMap((limit) => {
    const { from, to, bound } = limit;
    const count =
      from === to ? 1 : clamp(Math.ceil(Math.log(to / from) / SPACING[bound.kind]), 3, MOST_POINTS[bound.kind]);
    // A response that moves down by a share g brings to / (1 − g) into the band; one that moves up, from / (1 + g).
    const beyond = (guard > 0 ? [guard / 2, guard] : []).flatMap((shift) => [
      from / (1 + shift),
      to / (1 - shift * downwardShare(limit)),
    ]);
    return [
      ...geomspace(from, to, count).map((frequency) => checkpointAt({ limit, frequency })),
      ...beyond.map((frequency) => ({ limit, frequency, weight: 1 })),
    ];
  });
}

/** Peaks are sought at this spacing and watched at it, so many points to each side, if they come within so many dB. */
const PEAKS = { spacing: 0.002, beside: 8, margin: 6, most: 6 };

/** Points around the highest peaks under each ceiling. A spurious resonance is narrow enough to hide between the others. */
export function peakPointsOf(limits: readonly Limit[], network: Network): Checkpoint[] {
  return limits.flatMap((limit) => {
    const { from, to, bound, s } = limit;
    if (bound.kind !== "below" || s[0] === s[1] || from === to) return [];
    const frequencies = geomspace(from, to, Math.ceil(Math.log(to / from) / PEAKS.spacing) + 1);
    const margins = frequencies.map((frequency) => marginAt(limit, network(frequency)).margin);
    const peaks = indices(margins.length)
      .filter((index) => margins[index] < Math.min(PEAKS.margin, margins[index - 1], margins[index + 1]))
      .sort((a, b) => margins[a] - margins[b])
      .slice(0, PEAKS.most);
    return frequencies
      .filter((_, index) => peaks.some((peak) => Math.abs(index - peak) <= PEAKS.beside))
      .map((frequency) => checkpointAt({ limit, frequency }));
  });
}

/** The margin, in dB or degrees, that counts as a factor of e: a decibel weighs more near 0 dB than in a stop band. */
function yardstickOf({ bound }: Limit): number {
  if (bound.kind === "phase") return Math.max(bound.within, 0.1);
  const neper = 20 / Math.LN10;
  return bound.kind === "below" ? neper : clamp(1.5 * Math.abs(bound.level), 0.1, neper);
}

/** 1 at the limit and less within it, where under a ceiling it is the ratio of amplitudes. Outside it grows as dB do. */
export function violationAt({ limit, frequency, weight }: Checkpoint, network: Network): number {
  const excess = -marginAt(limit, network(frequency)).margin / yardstickOf(limit);
  return weight * (excess < 0 ? Math.exp(excess) : 1 + excess);
}

/** At most 1 if every checkpoint holds, with the reserve. */
export const worstViolation = (checkpoints: readonly Checkpoint[], network: Network): number =>
  largest(checkpoints.map((checkpoint) => violationAt(checkpoint, network)));

/** Whether every checkpoint holds, if need be without the reserve. */
export const holdsAt = (checkpoints: readonly Checkpoint[], network: Network): boolean =>
  checkpoints.every(({ limit, frequency }) => marginAt(limit, network(frequency)).margin >= 0);
