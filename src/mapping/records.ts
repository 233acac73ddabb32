/** One element value or derived figure of a cell, in SI units. */
export interface ValueRecord {
  readonly name: string;
  readonly unit: "H" | "F" | "Ω" | "Hz";
  /** What the synthesis asked for. */
  readonly target: number;
  /** Whether the mapping drove this value to its target; the others follow from the geometry. */
  readonly tuned: boolean;
  /** From the field solution of the cell alone, as the mapping left it. Absent in a draft. */
  readonly extracted?: number;
}

export interface CellRecord {
  readonly name: string;
  readonly values: readonly ValueRecord[];
  /** The largest relative error of the tuned values after each solver run. */
  readonly errors: readonly number[];
}

/** One field solution of the whole board. */
export interface TuningStep {
  /** The worst margin over all limits, in dB or degrees; negative is a miss. */
  readonly margin: number;
  /** Whether this is the board that was written. */
  readonly chosen: boolean;
}

/** Told each step of a long job, as a line of text. */
export type Progress = (message: string) => void;
