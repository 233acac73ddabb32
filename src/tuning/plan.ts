// All that tuning knows of a device.
import type { Assembled } from "../assembly/assembly.ts";
import type { Layout } from "../geometry/layout.ts";
import type { Bloch } from "../network/bloch.ts";
import type { Channel } from "../network/channels.ts";
import type { Limit } from "../network/limits.ts";
import type { Netlist } from "../network/netlist.ts";
import type { Network, Response } from "../network/response.ts";
import type { Ranges, Values } from "../numeric/values.ts";
import type { MaskOptions } from "./goals/mask.ts";
import type { SolvedBoard, Study } from "./study.ts";
import type { CircuitFit, Learnt, Subproblem, Targets } from "./subproblem.ts";

/** How the whole board is to be tuned. */
export interface BoardTuning extends Pick<MaskOptions, "enoughMargin" | "isNear" | "hasSpurs" | "isGuess"> {
  /** How much further down than the guard band its response may come out, up to as much again. */
  readonly sag?: number;
  /** By default each trial is solved over the sweep. It may be solved roughly around the limits, or first on the coarse mesh. */
  readonly schedule?: "around the limits" | "coarse first";
  /** The frequency margin with which the next plan is not tried. By default any board that meets its limits will do. */
  readonly settlesFor?: number;
}

/** A board that is too large to solve whole. */
export interface InParts {
  /** What is solved instead, as a sentence. */
  readonly solved: string;
  readonly layouts: (dimensions: Values) => readonly Layout[];
  /** The whole response, from those of the layouts. */
  readonly joined: (networks: readonly Network[]) => Network;
}

/** What the report takes from a plan. */
export interface PlanReport {
  /** For progress and notes: "4 rings". */
  readonly description: string;
  readonly idealCircuit?: Netlist;
  /** The keys that the design left open and this plan decides. A resolved design holds them. */
  readonly choices?: Readonly<Record<string, unknown>>;
  /** For a row of equal cells that fills the space between the ports: how many, and the line that each should be. */
  readonly period?: Bloch & { readonly count: number };
  /** For a filter: what it is to pass, and the wavelength in mm on its 50 Ω line at the frequency that it is named by. */
  readonly filter?: { readonly channels: readonly Channel[]; readonly frequency: number; readonly wavelength: number };
  /** What the report should say of the solved response. */
  readonly notes?: (response: Response) => readonly string[];
  /** For a board that works into something other than 50 Ω: limits on the response as that load sees it. */
  readonly loaded?: { readonly limits: readonly Limit[]; readonly seenBy: (network: Network) => Network };
  /** What to find out about the solved board. */
  readonly studies?: (board: SolvedBoard) => readonly Study[];
  /** As much of that as the closed forms tell, for a draft. `withLoss` gives a circuit the board's loss. */
  readonly draftStudies?: (withLoss: (circuit: Netlist) => Netlist) => readonly Study[];
  /** What would help if the limits are missed, as a sentence. */
  readonly advice?: string;
}

/** One way to build a device. Its `fit` is run first, then its `subproblems` in turn, and then its whole board is tuned. */
export interface Plan extends Assembled, PlanReport {
  readonly dimensions: Values;
  /** The dimensions that its fit and the tuning of the whole board may move. */
  readonly variables?: Ranges;
  /** Where those ranges depend on each other: the nearest dimensions that can be made. */
  readonly confine?: (dimensions: Values) => Values;
  /** It needs no field solution, so a draft has it too. */
  readonly fit?: CircuitFit;
  /** The plan to go on with, where the fit decides more than dimensions. */
  readonly fitted?: (values: Values) => Plan;
  readonly subproblems?: readonly Subproblem[];
  /** The plan to go on with, where the subproblems decide more than dimensions. */
  readonly around?: (learnt: Learnt) => Plan;
  readonly tuning?: BoardTuning;
  /** Targets that no limit watches, such as a sensor's notches. They are met again if tuning the whole board moves it. */
  readonly kept?: readonly Targets[];
  readonly inParts?: InParts;
  /** The next best plan with less copper, for when this one is too large for the field solver. */
  readonly smaller?: () => Plan;
  /** The plan to try if this one falls short. */
  readonly next?: () => Plan | undefined;
}

export const hasVariables = ({ variables = {} }: Pick<Plan, "variables">): boolean => Object.keys(variables).length > 0;
