// A board's verdicts, each with what the mesh may have added to its margin.
import type { Design } from "../devices/design.ts";
import type { Progress } from "../mapping/records.ts";
import type { Trial } from "../mapping/trial.ts";
import { unlessRefused } from "../mapping/tune-board.ts";
import { judge } from "../network/judge.ts";
import type { Limit, Verdict } from "../network/limits.ts";
import type { Network } from "../network/response.ts";
import { COMPARED_WITH, describeMeshError, extrapolated, meshError } from "../solver/mesh-error.ts";
import type { Discrepancy, MeshPair } from "../solver/mesh-error.ts";
import type { FieldSolution, SolveOptions } from "../solver/solve.ts";
import { boardOptions, LARGEST_SHIFT, overSweep, solveBoard } from "./whole-board.ts";
import type { SolvedBoard } from "./whole-board.ts";

/** Roache's factor of safety on an extrapolated error whose order is known (Verification and Validation, 1998). */
const SAFETY = 1.25;
/** A larger error is worth a warning. */
const NOTABLE: Discrepancy = { frequency: 0.01, s: 0.04 };

export function errorNotes(error?: Discrepancy): string[] {
  if (!error) return ["The mesh's error is not estimated, as the board is too large for a finer mesh."];
  const isNotable = error.frequency > NOTABLE.frequency || error.s > NOTABLE.s;
  return isNotable ? [`${describeMeshError(error)} That is much: a finer mesh would lessen it.`] : [];
}

/** Undefined if the solver takes no second mesh. */
export function withSecondMesh(
  solve: (how: SolveOptions) => FieldSolution,
  first: Omit<MeshPair, "other">,
  progress: Progress,
): MeshPair | undefined {
  const mesh = COMPARED_WITH[first.mesh];
  progress(`Solving it on the ${mesh} mesh, to estimate the error`);
  return unlessRefused(() => ({ ...first, other: solve({ mesh, rough: true }).network }), progress);
}

export interface CheckedBoard {
  /** With the mesh that it was verified on. */
  readonly design: Design;
  readonly best: Trial<SolvedBoard>;
  /** Over the whole sweep. */
  readonly solution: SolvedBoard;
  readonly verdicts: readonly Verdict[];
  /** Of the plan's `loaded` limits. */
  readonly loadedVerdicts: readonly Verdict[];
  /** Absent where the solver takes no second mesh. */
  readonly error?: Discrepancy;
}

/** The error is what a margin loses on the way to the fine side. One that gains there has none. */
export function judgeConverged(
  limits: readonly Limit[],
  network: Network,
  pair: MeshPair | undefined,
  seenBy = (each: Network) => each,
): Verdict[] {
  return judge(limits, seenBy(network)).map((verdict) => {
    if (!pair) return verdict;
    const { from, to } = verdict.limit;
    const around = { from: from / (1 + LARGEST_SHIFT), to: to * (1 + LARGEST_SHIFT) };
    const [finer] = judge([verdict.limit], seenBy(extrapolated(pair, around, SAFETY)));
    return { ...verdict, meshError: Math.max(0, verdict.margin - finer.margin) };
  });
}

/** Solves a tuned board over its whole sweep, and again on another mesh. */
export function checkMesh(design: Design, best: Trial<SolvedBoard>, progress: Progress): CheckedBoard {
  const solution = overSweep(design, best.solved, progress);
  const [{ network, plan }, { band }, { dimensions }] = [solution, best.solved, best];
  const solve = (how: SolveOptions) =>
    solveBoard(design, { ...solution, dimensions }, band, { ...boardOptions(design), ...how });
  const pair = withSecondMesh(solve, { mesh: design.mesh ?? "normal", network, band }, progress);
  return {
    design,
    best,
    solution,
    verdicts: judgeConverged(design.limits, network, pair),
    loadedVerdicts: judgeConverged(plan.loaded?.limits ?? [], network, pair, plan.loaded?.seenBy),
    error: pair && meshError(pair),
  };
}
