import { leastSquares } from "../numeric/least-squares.ts";
import { clamp, geomspace, largest } from "../numeric/ranges.ts";
import type { Range } from "../numeric/ranges.ts";
import { marginAt } from "./limits.ts";
import type { Limit } from "./limits.ts";
import type { Network } from "./response.ts";

/**
 * Tuning aims to hold every limit with the whole response moved this far either way. It is what 4 % in εr, or a few
 * hundredths of a millimetre in etching, does to a printed resonator.
 */
export const GUARD = 0.02;

/** What tuning wants in hand on top of that: 1 dB under a ceiling. */
const RESERVE = 10 ** (1 / 20);

/** One limit at one frequency. */
export interface Checkpoint {
  readonly limit: Limit;
  readonly frequency: number;
  /** Multiplies its strain. */
  readonly weight: number;
}

/** The limits as points, with the guard band around each. */
export function checkpointsOf(limits: readonly Limit[], guard: number): Checkpoint[] {
  return limits.flatMap((limit) => {
    // A ceiling has ripples and leaks to find; a floor or a phase is smooth.
    const spacing = limit.bound.kind === "below" ? 0.004 : 0.02;
    const count =
      limit.from === limit.to ? 1 : clamp(Math.ceil(Math.log(limit.to / limit.from) / spacing), 3, 0.4 / spacing);
    const shifts = guard > 0 ? [1 + guard / 2, 1 + guard] : [];
    return [
      ...geomspace(limit.from, limit.to, count).map((frequency) => ({ limit, frequency, weight: RESERVE })),
      ...shifts
        .flatMap((shift) => [limit.from / shift, limit.to * shift])
        .map((frequency) => ({ limit, frequency, weight: 1 })),
    ];
  });
}

/** The margin, in dB or degrees, that counts as a factor of e: a decibel weighs more near 0 dB than in a stop band. */
function yardstickOf({ bound }: Limit): number {
  if (bound.kind === "phase") return Math.max(bound.within, 0.1);
  const neper = 20 / Math.LN10;
  return bound.kind === "below" ? neper : clamp(1.5 * Math.abs(bound.level), 0.1, neper);
}

/** 1 at the limit and less within it. It is the ratio of amplitudes under a ceiling, and grows slowly far outside. */
function strainAt({ limit, frequency, weight }: Checkpoint, network: Network): number {
  const excess = -marginAt(limit, network(frequency)).margin / yardstickOf(limit);
  return weight * (excess < 0 ? Math.exp(excess) : 1 + excess);
}

/** At most 1 if every checkpoint holds. */
export const worstStrain = (checkpoints: readonly Checkpoint[], network: Network): number =>
  largest(checkpoints.map((checkpoint) => strainAt(checkpoint, network)));

/** The parameters with the least worst strain, by ever higher powers of the strains (Bandler's least pth). */
export function relieve(
  checkpoints: readonly Checkpoint[],
  networkOf: (parameters: readonly number[]) => Network,
  start: readonly number[],
  ranges: readonly Range[],
): number[] {
  const strainOf = (parameters: readonly number[]): number => worstStrain(checkpoints, networkOf(parameters));
  let [best, point] = [[...start], [...start]];
  for (const power of [2, 6, 20]) {
    const scale = strainOf(point);
    const residuals = (parameters: readonly number[]): number[] => {
      const network = networkOf(parameters);
      return checkpoints.map((checkpoint) => (strainAt(checkpoint, network) / scale) ** power);
    };
    point = leastSquares(residuals, point, { ranges, steps: 15, settled: 0.002 * power });
    if (strainOf(point) < strainOf(best)) best = point;
  }
  return best;
}
