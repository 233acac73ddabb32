import type { Cause, Deviation, Distribution } from "../materials/deviation.ts";
import type { Verdict } from "../network/limits.ts";
import type { Response } from "../network/response.ts";
import type { Range } from "../numeric/ranges.ts";

/** One board of the lot. Its margins are in the order of the limits. */
export interface DrawnBoard {
  readonly deviation: Deviation;
  readonly margins: readonly number[];
}

/** A board that the field solver solved, with what the surrogate said of it before it had seen it. */
export interface CornerBoard extends DrawnBoard {
  readonly predicted: readonly number[];
  /** The largest difference in any S-parameter. */
  readonly error: number;
}

export interface LimitYield {
  readonly nominal: Verdict;
  /** The share of the boards that miss it. */
  readonly failing: number;
  readonly worstMargin: number;
  /** The most by which the surrogate's margin was off on the borderline boards, in dB or degrees at the limit. */
  readonly error: number;
}

export interface Sensitivity {
  readonly cause: Cause;
  /** Of the response in frequency, as a share, at the lower and at the upper end of the tolerance. */
  readonly shifts: readonly [number, number];
  /** For each limit, the lower of its solved margins at the two ends. */
  readonly margins: readonly number[];
  /** The share that would pass if this tolerance were 0. */
  readonly passingWithout?: number;
}

export interface YieldResult {
  readonly name: string;
  readonly tolerances: Deviation;
  readonly distribution: Distribution;
  readonly seed: number;
  readonly boards: readonly DrawnBoard[];
  /** Absent for a design with no limits. */
  readonly passing?: {
    readonly share: number;
    /** At 95 %, for the number of boards. */
    readonly interval: Range;
    /** With every margin off by the surrogate's error, one way and the other. */
    readonly withError: Range;
    /** False if that error outweighs the interval. */
    readonly settled: boolean;
  };
  readonly limits: readonly LimitYield[];
  /** The one that matters most first. A tolerance of 0 has none. */
  readonly sensitivities: readonly Sensitivity[];
  readonly corners: readonly CornerBoard[];
  /** The drawn boards that came nearest to a limit. */
  readonly borderline: readonly CornerBoard[];
  readonly nominal: Response;
  /** Of the first boards, for the plot. */
  readonly spread: readonly Response[];
  readonly notes: readonly string[];
}

export const passes = ({ margins }: Pick<DrawnBoard, "margins">): boolean => margins.every((margin) => margin >= 0);
