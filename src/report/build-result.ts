import type { Board, Violation } from "../board/board.ts";
import type { Plan } from "../tuning/plan.ts";
import type { CellRecord, ParameterRecord, TuningStep } from "../tuning/records.ts";
import type { Study } from "../tuning/study.ts";
import type { FabRules } from "../materials/fab-rules.ts";
import type { Substrate } from "../materials/substrate.ts";
import type { Verdict } from "../network/limits.ts";
import type { Response, Sweep } from "../network/response.ts";
import type { MeshQuality } from "../solver/mesh/quality.ts";

/** All that a build found out. The build folder is written from this alone. */
export interface BuildResult {
  /** The user's text: escape it in every format. */
  readonly name: string;
  readonly device: string;
  /**
   * `met`: the field solution of the final copper meets every target, and every limit by more than the mesh's error,
   * and the fab rules hold.
   * `partial`: they hold too, but the board is too large to solve whole.
   */
  readonly status: "met" | "missed" | "draft" | "partial";
  /** For a board that was not solved whole: a sentence that says what was. */
  readonly solvedParts?: string;
  readonly substrate: Substrate;
  readonly fab: FabRules;
  readonly sweep: Sweep;
  readonly board: Board;
  readonly violations: readonly Violation[];
  /** From the field solver, or in a draft from the circuit. A draft of a layout with no circuit has none. */
  readonly response?: Response;
  /** The synthesised circuit's response, where the device has one. */
  readonly idealResponse?: Response;
  readonly verdicts: readonly Verdict[];
  /** The shifts of the whole response in frequency, as fractions (−0.02, 0.03), within which every limit holds. */
  readonly frequencyTolerance?: readonly [down: number, up: number];
  /** Every length that fixes the RF copper, in mm, by name (`ring1.length`). */
  readonly dimensions: Readonly<Record<string, number>>;
  /** A layout script has these in place of dimensions. */
  readonly parameters?: readonly ParameterRecord[];
  /** The length and breadth of the circuit without its access lines, in mm, where the device tells them apart. */
  readonly activeSize?: readonly [length: number, breadth: number];
  readonly cells: readonly CellRecord[];
  readonly tuning: readonly TuningStep[];
  /** The size of the final field solution. Absent in a draft. */
  readonly solution?: {
    readonly unknowns: number;
    readonly solvedFrequencies: number;
    readonly mesh?: MeshQuality;
    /** What the mesh is estimated to cost: a shift in frequency, as a fraction, and an rms difference in S. */
    readonly meshError?: { readonly frequency: number; readonly s: number };
  };
  /** How often an element's tuning ran the field solver. */
  readonly solverRuns?: number;
  readonly period?: Plan["period"];
  readonly filter?: Plan["filter"];
  /** What the device found out beyond the S-parameters: a calibration curve, a pattern, a code. */
  readonly studies?: readonly Study[];
  /** Sentences that the user should read: warnings, and what was not modelled. */
  readonly notes: readonly string[];
  /** The text of a YAML design file that rebuilds the same Gerbers with no tuning. */
  readonly resolvedDesign: string;
}
