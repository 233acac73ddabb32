import type { Deviation } from "../materials/deviation.ts";
import type { Coverage } from "../network/judge-measured.ts";
import type { Limit, Verdict } from "../network/limits.ts";
import type { Measurement, Misfit } from "../network/measurement.ts";
import type { Response } from "../network/response.ts";
import { describeDeviation } from "./deviations.ts";
import { fixed } from "./figures.ts";

/** What accounts for a measurement. Uncertainties are at 95 %; those of εr are shares of the design's. */
export interface Explanation {
  /** From the design's copper, so after any compensation that the board had. */
  readonly deviation: Deviation;
  readonly er: number;
  /** An over-etch that was given has none. */
  readonly uncertainty: { readonly er: number; readonly etch?: number };
  readonly correlation?: number;
  /** False where the data fix only a combination of the two. */
  readonly separated: boolean;
  /** The best fit with no over-etch, on the surrogate. */
  readonly erAlone?: { readonly er: number; readonly rms: number };
  /** What a substrate that is higher by `height` would add to the fitted εr and over-etch. */
  readonly higher: Deviation;
}

/** What was found before one port. The loss, in dB, and the reflection are those at the top of the compared band. */
export interface FittedLaunch {
  readonly port: number;
  readonly delay: number;
  readonly loss: number;
  readonly reflection: number;
}

export interface MeasuredVerdict {
  readonly limit: Limit;
  readonly predicted: Verdict;
  readonly covered: Coverage;
  /** At the connectors. A phase means nothing there. */
  readonly asMeasured?: Verdict;
  /** At the reference planes, where the connectors and feeds are known. */
  readonly withoutFeeds?: Verdict;
}

export interface SecondBoard {
  readonly er: number;
  /** Per edge, in mm, with what the first board had. */
  readonly etchCompensation: number;
  /** Whether building `design` moves the copper to suit the εr. */
  readonly retunes: boolean;
  /** The text of a design file. */
  readonly design: string;
}

export interface Comparison {
  readonly name: string;
  /** The board's port on each of the measurement's, counted from 1. */
  readonly ports: readonly number[];
  /** Within the band that was compared. */
  readonly measurement: Measurement;
  /** The design's own response, at every port. */
  readonly predicted: Response;
  /** The field solution at the fitted values, as the instrument would show it. Magnitudes alone get no fit. */
  readonly fitted?: Response;
  readonly misfit?: Misfit;
  /** The rms difference from the prediction, through the same connectors and feeds. */
  readonly rmsAsDesigned?: number;
  readonly verdicts: readonly MeasuredVerdict[];
  /** Absent if no εr and over-etch explain the measurement. */
  readonly explained?: Explanation & {
    readonly launches: readonly FittedLaunch[];
    readonly withoutFeeds: Response;
    readonly secondBoard: SecondBoard;
  };
  readonly notes: readonly string[];
}

export const findingOf = ({ explained, fitted }: Comparison): string =>
  explained
    ? `εr ${fixed(explained.er, 3)} and an over-etch of ${describeDeviation("etch", explained.deviation.etch)} explain the measurement`
    : fitted
      ? "NO εr and over-etch explain the measurement"
      : "only magnitudes were measured";
