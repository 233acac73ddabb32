import type { Cell } from "../cells/cell.ts";
import type { Layout } from "../geometry/layout.ts";
import type { Bloch } from "../network/bloch.ts";
import type { Channel } from "../network/channels.ts";
import type { Limit } from "../network/limits.ts";
import type { Netlist } from "../network/netlist.ts";
import type { Network, Response } from "../network/response.ts";
import type { Range } from "../numeric/ranges.ts";
import { mapValues } from "../numeric/values.ts";
import type { Values } from "../numeric/values.ts";
import type { Band } from "../solver/adaptive-sweep.ts";
import type { FieldSolution, SolveOptions } from "../solver/solve.ts";
import type { CellRequest } from "./cell-request.ts";
import type { Progress } from "./records.ts";
import type { Study, Subject } from "./study.ts";

/** A cell's element values at given dimensions, by the best knowledge so far. */
export type CellModel = (cell: Cell, dimensions: Values) => Values;

export interface SizedCell {
  readonly cell: Cell;
  readonly dimensions: Values;
}

/** One cell of a board. */
export interface PlacedCell {
  readonly name: string;
  readonly cell: Cell;
  /** For each of the cell's dimensions, the board's dimension that sets it. */
  readonly wiring: Readonly<Record<string, string>>;
}

/** How a board's dimensions become its copper and its circuit. */
export interface Topology {
  layout(dimensions: Values): Layout;
  /** Between the layout's ports. A layout given outright has none. */
  readonly circuit?: (dimensions: Values, model: CellModel) => Netlist;
}

/** What the synthesis asks of a cell. */
export interface CellTarget extends PlacedCell {
  /** The element values of the ideal circuit. */
  readonly values: Values;
  /** The figures to reach. */
  readonly tuned: readonly string[];
  readonly bloch?: readonly Bloch[];
  /** The cell's dimensions to reach them with, the most useful first. */
  readonly free: readonly string[];
}

/** A cell that is sized with the rest of its circuit. */
export interface SharedCell extends PlacedCell {
  /** Those that it is there for, by which its mapping is reported. */
  readonly figures: readonly string[];
}

/** One way to build a device: all that the mapping knows of it. */
export interface Plan extends Topology {
  /** For progress and notes: "4 rings". */
  readonly description: string;
  readonly dimensions: Values;
  /** The dimensions that the tuning of the whole board may move. */
  readonly tunable: Readonly<Record<string, Range>>;
  /** Where those ranges depend on each other: the nearest dimensions that can be made. */
  readonly confine?: (dimensions: Values) => Values;
  readonly cells: readonly CellTarget[];
  readonly idealCircuit?: Netlist;
  /** The keys that the design left open and this plan decides. A resolved design holds them. */
  readonly choices?: Readonly<Record<string, unknown>>;
  /** For a row of equal cells that fills the space between the ports: how many, and the line that each should be. */
  readonly period?: Bloch & { readonly count: number };
  /** Where even the ideal circuit lacks the usual guard band: the room in frequency at which tuning may stop. */
  readonly enoughRoom?: number;
  /** Whether mapping its cells leaves the board near its best, so that tuning should only correct it. */
  readonly isNear?: boolean;
  /** How much further down than the guard band its response may come out, up to as much again. */
  readonly sag?: number;
  /** For cells whose forms the field solver should choose: the ways to be what each must, and the plan around those found. */
  readonly open?: {
    readonly requests: Readonly<Record<string, readonly CellRequest[]>>;
    around(cells: Readonly<Record<string, SizedCell>>, model: CellModel): Plan;
  };
  /** For cells that are designed as one circuit: those to solve, and the dimensions that suit what a model then says of them. */
  readonly together?: {
    readonly cells: readonly SharedCell[];
    readonly retune: (dimensions: Values, model: CellModel) => Values;
  };
  /** For a filter: what it is to pass, and the wavelength in mm on its 50 Ω line at the frequency that it is named by. */
  readonly filter?: { readonly channels: readonly Channel[]; readonly frequency: number; readonly wavelength: number };
  /** The length and breadth of the circuit without its access lines. */
  readonly size?: (dimensions: Values) => readonly [length: number, breadth: number];
  /** Where its parts lie on each other, which no fab rule forbids, as sentences. */
  readonly collisions?: (dimensions: Values) => readonly string[];
  /** What the report should say of the solved response. */
  readonly notes?: (response: Response) => readonly string[];
  /** For a device that finds its own start with the field solver: the plan to tune in this one's place. */
  readonly prepare?: (progress: Progress, options: SolveOptions) => Plan;
  /** Whether `prepare` has tuned it, though it has nothing `tunable`. */
  readonly isTuned?: boolean;
  /** Should the board be too large to solve whole: what is solved instead, as a sentence, and the response that follows. */
  readonly inParts?: {
    readonly solved: string;
    readonly solve: (dimensions: Values, band: Band, options: SolveOptions) => FieldSolution;
  };
  /** For a board that works into something other than 50 Ω: limits on the response as that load sees it. */
  readonly loaded?: { readonly limits: readonly Limit[]; readonly seenBy: (network: Network) => Network };
  /** What to find out about the solved board. */
  readonly studies?: (board: Subject) => readonly Study[];
  /** As much of that as the closed forms tell, for a draft. `withLoss` gives a circuit the board's loss. */
  readonly draftStudies?: (withLoss: (circuit: Netlist) => Netlist) => readonly Study[];
  /** What would help if the limits are missed, as a sentence. */
  readonly advice?: string;
  /** The next best plan with less copper, for when this one is too large for the field solver. */
  readonly smaller?: () => Plan;
}

export const dimensionsOf = ({ wiring }: PlacedCell, board: Values): Values => mapValues(wiring, (name) => board[name]);

/** Dimensions are whole micrometres, so that a resolved design holds them exactly. */
export const toMicrometres = (dimensions: Values): Values =>
  mapValues(dimensions, (value) => Math.round(value * 1000) / 1000);
