// What a device may ask to have tuned before its whole board. These are descriptions: solve-subproblems.ts runs them.
import type { Assembled } from "../assembly/assembly.ts";
import type { CellModel, PlacedCell, SizedCell } from "../cells/cell.ts";
import type { CellRequest } from "../cells/sizing/cell-request.ts";
import type { ChipVariables } from "../cells/sizing/round-to-series.ts";
import type { Layout } from "../geometry/layout.ts";
import type { Bloch } from "../network/bloch.ts";
import type { Currents } from "../network/far-field.ts";
import type { GuardedLimit } from "../network/goal.ts";
import type { Limit } from "../network/limits.ts";
import type { Band, Network } from "../network/response.ts";
import type { Tank } from "../network/tanks.ts";
import type { Ranges, Values } from "../numeric/values.ts";
import type { Extraction } from "./cells/corrected-model.ts";
import type { CellRecord } from "./records.ts";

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

/** Cells of known forms, each mapped to its own target. */
export interface CellTargets {
  readonly kind: "cells";
  readonly cells: readonly CellTarget[];
  /** Whether only the first and the last are mapped, to plan again with better than the closed forms. */
  readonly isSample?: boolean;
}

/** Cells whose forms the field solver chooses. By name, the ways to be what each must. */
export interface OpenCells {
  readonly kind: "forms";
  readonly requests: Readonly<Record<string, readonly CellRequest[]>>;
}

/** A board that is one cell, and is met when that has the request's values. */
export interface LoneCell {
  readonly kind: "element";
  readonly request: CellRequest;
  /** Whether its dimensions are the user's, so that no target is refused. */
  readonly isResolved: boolean;
}

/** A cell of a circuit, with the figures that it is there for. */
export interface SharedCell extends SizedCell {
  readonly name: string;
  readonly figures: readonly string[];
}

/** Cells with no targets of their own. Each is solved alone, and with a `fit` all are retuned as one circuit. */
export interface SharedCells {
  readonly kind: "circuit";
  readonly cellsAt: (dimensions: Values) => readonly SharedCell[];
  readonly fit?: CircuitFit;
}

/** The field solution of some copper. */
export interface SolvedCopper {
  readonly network: Network;
  /** The same without the packaged parts, whose pins follow the ports. */
  readonly copper: Network;
  readonly band: Band;
  readonly currentsAt: (frequencies: readonly number[]) => Currents[];
}

/** Figures that are read from the solutions of some test layouts. */
export interface Targets {
  readonly kind: "targets";
  /** For progress. */
  readonly description: string;
  readonly variables: Ranges;
  /** A better start than the dimensions in hand. */
  readonly startFrom?: (dimensions: Values) => Values;
  readonly layouts: (dimensions: Values) => readonly Layout[];
  readonly band: Band;
  /** Whether the coarse mesh will do. By default it is the board's own. */
  readonly isCoarse?: boolean;
  /** Whether figures are small differences between solutions, which a rough sweep would blur. */
  readonly isDelicate?: boolean;
  /** Each vanishes on its target. */
  readonly misses: (solved: readonly SolvedCopper[], dimensions: Values) => readonly number[];
  /** The misses by the closed forms, up to a constant each; or the slopes of the subproblem before. By default, probes find them. */
  readonly model?: ((dimensions: Values) => readonly number[]) | "as before";
  /** A miss so small that its correction needs no solution to confirm it. */
  readonly tolerance: number;
  /** What it costs to move a variable by a factor of e in one step. */
  readonly pull?: number;
  /** In logarithms: the longest step. */
  readonly radius: number;
  readonly mostSteps: number;
  /** The dimensions to go on with, given the best solutions. */
  readonly conclude?: (solved: readonly SolvedCopper[], dimensions: Values) => Values;
}

/** One way to load a body that has a row of taps. Its variables size the tanks. */
export interface TapChoice {
  /** The body is taken as larger by this factor, by way of the frequency. */
  readonly scale: number;
  readonly variables: Ranges;
  readonly starts: readonly Values[];
  /** For each tap. One with no tank is shorted. */
  readonly tanks: (sizes: Values) => readonly (Tank | undefined)[];
  /** The board's dimensions, and the factor by which its cost rises as they differ from the body that was solved. */
  readonly drawn: (sizes: Values) => { readonly dimensions: Values; readonly penalty: number };
}

/**
 * Port tuning, for a one-port of resonators on a body that has no circuit. The body alone is smooth in frequency and in
 * its dimensions, so it is solved with a port, a tap, in the place of each resonator, whose tanks are joined on afterwards.
 */
export interface TappedBody {
  readonly kind: "ports";
  readonly variables: Ranges;
  readonly limits: readonly Limit[];
  /** How far the response should be free to fall and to rise. */
  readonly guard: readonly [down: number, up: number];
  /** The numbers, all positive, that fix the body without its resonators. */
  readonly body: (dimensions: Values) => Values;
  /** That body, with a pin for each tap. Pins take the tanks in turn, and begin again on a second arm. */
  readonly tapped: (body: Values) => Layout;
  readonly tanks: (dimensions: Values) => readonly Tank[];
  /** In Ω, for a port that is far from 50 Ω: its surrogate is most nearly linear when referred to this. */
  readonly reference?: number;
  /** The reflection that is to be small, where that is not S11 against 50 Ω. */
  readonly seenBy?: (network: Network) => Network;
  /** Bodies to solve for a better start than the closed forms', and the ways to load each. */
  readonly scouts?: () => readonly { readonly body: Values; readonly choices: readonly TapChoice[] }[];
}

/** The characteristic function |S11/S21| that an ideal response has at one frequency, towards these ports. */
export interface Mark {
  readonly frequency: number;
  readonly ports: readonly number[];
  /** 0 at a reflection zero, and infinite at a transmission zero. */
  readonly ratio: number;
  readonly weight: number;
}

/** A filter's circuit, with the parasitics of its cells, is brought back to its ideal response and then within its limits. */
export interface ShapeFit {
  readonly kind: "shape";
  readonly marks: readonly Mark[];
  readonly limits: readonly GuardedLimit[];
  /** Limits that steer the circuit, and that the board is not judged by. */
  readonly softLimits: readonly GuardedLimit[];
  /** How far some cells' figures have strayed from where they are meant to stay, weighted. */
  readonly strayed: (dimensions: Values, model: CellModel) => readonly number[];
}

/** Over a wide band it is not enough that each part is right in the middle, so the whole circuit is fitted to the limits. */
export interface LimitsFit {
  readonly kind: "limits";
  readonly limits: readonly Limit[];
  readonly isOfCell: (dimension: string) => boolean;
}

/** Chips around packaged parts are chosen from a series, with some lengths to suit them. */
export interface ChipFit extends ChipVariables {
  readonly kind: "chips";
  /** The chips' values and the dimensions. The fit stays as near to them as it can. */
  readonly start: Values;
  readonly assembled: Required<Pick<Assembled, "layout" | "circuit">>;
  readonly limits: readonly Limit[];
  /** The middles of its bands. */
  readonly bands: readonly number[];
  /** How far it is from what no limit says, given the whole board and its copper with the pins. 1 begins to matter. */
  readonly misses: (network: Network, copper: Network) => readonly number[];
}

/** How a whole circuit is optimised on a model of its cells. */
export type CircuitFit = ShapeFit | LimitsFit | ChipFit;

export type Subproblem = CellTargets | OpenCells | LoneCell | SharedCells | Targets | TappedBody | ChipFit;

/** What subproblems have found. */
export interface Learnt {
  readonly dimensions: Values;
  /** Of the cells that were solved. */
  readonly model: CellModel;
  readonly records: readonly CellRecord[];
  readonly extractions: readonly Extraction[];
  /** The cells whose forms were open, by name. */
  readonly chosen: Readonly<Record<string, Extraction>>;
  /** What the report should say of them. */
  readonly notes: readonly string[];
  /** How much further down than the guard band they may move with thinner copper. */
  readonly sag?: number;
  /** Whether figures of the board itself were tuned on its own mesh, so that another mesh would give other dimensions. */
  readonly isTuned?: boolean;
  /** For a lone cell: the band of the finished board's solution, and how many solutions it took. */
  readonly solved?: { readonly band: Band; readonly runs: number };
}
