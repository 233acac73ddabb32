// What a device finds out about its finished board beyond the S-parameters: a calibration curve, a pattern, a code.
import type { Layout } from "../geometry/layout.ts";
import type { Verdict } from "../network/limits.ts";
import type { Band, Sweep } from "../network/response.ts";
import type { Values } from "../numeric/values.ts";
import type { Progress } from "./records.ts";
import type { SolvedCopper } from "./subproblem.ts";

export interface StudyColumn {
  /** Its name in report.json and the CSV file, which ends in its unit: `depthDb`. It is kept for ever. */
  readonly key: string;
  readonly title: string;
  /** The decimals that the report shows. */
  readonly digits?: number;
}

export interface StudyCurve {
  readonly label: string;
  readonly points: readonly (readonly [x: number, y: number])[];
  /** Whether each point is a solution of its own, and so is marked. */
  readonly marked?: boolean;
  /** For a target or a model beside a result. */
  readonly dashed?: boolean;
}

export interface StudyPlot {
  readonly title: string;
  /** The axes' titles, with their units. */
  readonly x: string;
  readonly y: string;
  /** A polar plot has x in degrees, clockwise from the top. */
  readonly polar?: boolean;
  /** By default, that of the points. */
  readonly yRange?: readonly [lowest: number, highest: number];
  readonly curves: readonly StudyCurve[];
}

/** Something that the board must do to be `met`, which no limit on its S-parameters can say. */
export interface StudyCheck {
  readonly holds: boolean;
  /** A sentence that says what was found, whichever way it went. */
  readonly text: string;
}

export interface Study {
  /** Names its files, and its entry in report.json: `calibration`. It is kept for ever. */
  readonly name: string;
  readonly title: string;
  /** Sentences that give the result, and say how it was found. */
  readonly summary: readonly string[];
  /** The same for programs. Each name ends in its unit, and is kept for ever. */
  readonly figures?: Readonly<Record<string, number | string | boolean>>;
  readonly checks?: readonly StudyCheck[];
  readonly table?: {
    readonly columns: readonly StudyColumn[];
    readonly rows: readonly (readonly (number | string | null)[])[];
  };
  readonly plots?: readonly StudyPlot[];
}

/** The finished board, for a study. */
export interface SolvedBoard extends SolvedCopper {
  readonly dimensions: Values;
  readonly sweep: Sweep;
  /** The copper that was solved, in the board's coordinates. */
  readonly layout: Layout;
  /** Other copper, on the board's own mesh or roughly on the coarse one. */
  readonly solve: (layout: Layout, band: Band, isCoarse?: boolean) => SolvedCopper;
  /** Of the plan's `loaded` limits, each with the mesh's error. */
  readonly loadedVerdicts: readonly Verdict[];
  /** Whether the board was too large to solve whole. */
  readonly inParts?: boolean;
  readonly progress: Progress;
}
