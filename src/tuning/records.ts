import type { FigureUnit } from "../cells/cell.ts";
import { formatQuantity } from "../units/format.ts";

export function formatFigure(value: number | undefined, unit: FigureUnit, digits = 4): string {
  if (value === undefined) return "–";
  return unit === "°" ? `${Number(value.toPrecision(digits))}°` : formatQuantity(value, unit, digits);
}

/** One element value or derived figure of a cell, in SI units. */
export interface ValueRecord {
  readonly name: string;
  readonly unit: FigureUnit;
  /** What the synthesis or the design asked for, if anything. */
  readonly target?: number;
  /** By the closed forms at the board's dimensions. Only a board of one cell has it. */
  readonly modelled?: number;
  /** Whether the mapping drove this value to its target; the others follow from the geometry. */
  readonly tuned: boolean;
  /** From the field solution of the cell alone, as the mapping left it. Absent in a draft. */
  readonly extracted?: number;
  /** The relative error within which the extracted value must hit the target for the board to be met. */
  readonly tolerance?: number;
}

/** Whether a value keeps its board from being met. */
export const isOffTarget = ({ target, extracted, tolerance }: ValueRecord): boolean =>
  tolerance !== undefined && !(Math.abs((extracted ?? NaN) / (target ?? NaN) - 1) <= tolerance);

export interface CellRecord {
  readonly name: string;
  /** Where the build had a choice of shapes, the one that it took. */
  readonly form?: string;
  readonly values: readonly ValueRecord[];
  /** The largest relative error of the tuned values after each solver run. */
  readonly errors: readonly number[];
}

/** One parameter of a layout script, as built. One that tuning could move has its `start` and `range`. */
export interface ParameterRecord {
  readonly name: string;
  readonly unit: string;
  readonly value: number;
  readonly start?: number;
  readonly range?: readonly [lowest: number, highest: number];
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
