// Solving and tuning a design's whole board.
import { assembleBoard, layoutBetweenPorts } from "../board/assemble.ts";
import type { Board } from "../board/board.ts";
import type { Design } from "../devices/design.ts";
import type { MappedBoard } from "../mapping/map-open-cells.ts";
import type { CellModel, Plan } from "../mapping/plan.ts";
import type { CellRecord, Progress } from "../mapping/records.ts";
import { tuneBoard, unlessRefused } from "../mapping/tune-board.ts";
import { withSag } from "../network/goal.ts";
import type { Limit } from "../network/limits.ts";
import { largest, smallest } from "../numeric/ranges.ts";
import type { Values } from "../numeric/values.ts";
import type { Band } from "../solver/adaptive-sweep.ts";
import type { MeshQuality } from "../solver/mesh/quality.ts";
import { checkSolvable, solveLayout } from "../solver/solve.ts";
import type { FieldSolution, SolveOptions } from "../solver/solve.ts";
import { confinedToFabRules } from "./own-copper.ts";

/** The report says how far the response may shift in frequency, up to this share. */
export const LARGEST_SHIFT = 0.05;

const MOST_POINTS = 12;

/** A board, and the field solution of its copper between the ports. */
export interface SolvedBoard extends FieldSolution {
  readonly board: Board;
  readonly plan: Plan;
  readonly cells: readonly CellRecord[];
  /** What the mapping learnt of its cells. */
  readonly model?: CellModel;
  /** Of the whole tuning, where it is counted. */
  readonly solverRuns?: number;
  /** The mesh, where the design leaves it open and the board is too large for the normal one. */
  readonly mesh?: MeshQuality;
  /** The worst margins of the boards that came before it on the coarse mesh. */
  readonly scouted?: readonly number[];
}

export const aroundLimits = ({ limits }: Design): Band => ({
  from: smallest(limits.map(({ from }) => from / (1 + LARGEST_SHIFT))),
  to: largest(limits.map(({ to }) => to * (1 + LARGEST_SHIFT))),
});

export function bandOf(design: Design): Band {
  const { from, to } = aroundLimits(design);
  return { from: Math.min(design.sweep.from, from), to: Math.max(design.sweep.to, to) };
}

/** A cell is meshed alone as it will be on the board. */
export const cellOptions = (design: Design): SolveOptions => ({ meshFrequency: bandOf(design).to });

/** A board has one mesh, whatever part of the sweep is solved. A limit at one frequency is judged on a solution there. */
export function boardOptions(design: Design): SolveOptions {
  const points = new Set(design.limits.filter(({ from, to }) => from === to).map(({ from }) => from));
  return { ...cellOptions(design), mesh: design.mesh, through: [...points].slice(0, MOST_POINTS) };
}

/** The copper between a board's ports, whole or, if the plan says so, in parts. */
export function solveBoard(
  { substrate }: Design,
  { plan, board, dimensions }: Pick<SolvedBoard, "plan" | "board"> & { readonly dimensions: Values },
  band: Band,
  options: SolveOptions,
): FieldSolution {
  return (
    plan.inParts?.solve(dimensions, band, options) ?? solveLayout(layoutBetweenPorts(board), substrate, band, options)
  );
}

/** The solution of a board over the whole sweep, where tuning took only a rough one around its limits. */
export function overSweep(design: Design, solved: SolvedBoard, progress: Progress): SolvedBoard {
  const band = bandOf(design);
  if (!solved.rough) return solved;
  progress("Solving it over the whole sweep");
  return { ...solved, ...solveLayout(layoutBetweenPorts(solved.board), design.substrate, band, boardOptions(design)) };
}

/** The plan, or the solver's refusal of its board before any time is spent on its cells. It is solved whole if it can be. */
export function checked(design: Design, plan: Plan): Plan {
  const board = assembleBoard(plan.layout(plan.dimensions), design);
  const check = (): Plan => {
    checkSolvable(layoutBetweenPorts(board), design.substrate, bandOf(design), { mesh: design.mesh });
    return plan.inParts ? { ...plan, inParts: undefined } : plan;
  };
  return plan.inParts ? (unlessRefused(check, () => undefined) ?? plan) : check();
}

/** A solution's cost grows with the square of the frequencies that it takes. */
interface Effort {
  readonly rough: boolean;
  readonly band: Band;
  readonly mostSolutions?: number;
  /** In place of the design's. */
  readonly limits?: readonly Limit[];
}

/** Tunes the whole board of a plan whose cells are mapped. */
export function tuneWhole(
  design: Design,
  plan: Plan,
  { dimensions, records, model }: MappedBoard,
  { rough, band, mostSolutions, limits = design.limits }: Effort,
  progress: Progress,
) {
  const { circuit, tunable } = plan;
  const solve = (at: Values): SolvedBoard => {
    const board = assembleBoard(plan.layout(at), design);
    return {
      ...solveBoard(design, { plan, board, dimensions: at }, band, { ...boardOptions(design), rough }),
      board,
      plan,
      cells: records,
      model,
    };
  };
  progress(`Solving the whole board with ${plan.description}${design.mesh ? `, on the ${design.mesh} mesh` : ""}`);
  return tuneBoard({
    start: dimensions,
    tunable,
    limits: withSag(limits, plan.sag),
    enoughRoom: plan.enoughRoom,
    confine: confinedToFabRules(design, plan),
    isNear: plan.isNear,
    hasSpurs: plan.together !== undefined,
    circuit: circuit && ((at) => circuit(at, model)),
    solve,
    band,
    mostSolutions,
    progress,
  });
}
