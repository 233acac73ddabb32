// A board's verdicts, each with what the mesh may have added to its margin.
import { layoutBetweenPorts } from "../board/between-ports.ts";
import type { Design } from "../design/design.ts";
import { judge } from "../network/judge.ts";
import { tightened } from "../network/limits.ts";
import type { Limit, Verdict } from "../network/limits.ts";
import type { Band, Network } from "../network/response.ts";
import { memoized } from "../numeric/memoized.ts";
import { smallest } from "../numeric/ranges.ts";
import { COMPARED_WITH, convergedRange, describeMeshError, meshError } from "../solver/mesh-error.ts";
import type { Discrepancy, MeshPair } from "../solver/mesh-error.ts";
import type { FieldSolution, SolveOptions } from "../solver/solve.ts";
import type { BoardTrial } from "../tuning/board-trial.ts";
import { unlessRefused } from "../tuning/engine.ts";
import type { Progress } from "../tuning/records.ts";
import { boardOptions, LARGEST_SHIFT, overSweep, solvePlan } from "./whole-board.ts";
import type { BoardSolution } from "./whole-board.ts";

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
  readonly best: BoardTrial<BoardSolution>;
  /** Over the whole sweep. */
  readonly solution: BoardSolution;
  readonly verdicts: readonly Verdict[];
  /** Of the plan's `loaded` limits. */
  readonly loadedVerdicts: readonly Verdict[];
  /** The limits to tune on for, so that each margin exceeds its error. */
  readonly aims: () => readonly Limit[];
  /** Absent where the solver takes no second mesh. */
  readonly error?: Discrepancy;
}

const widened = ({ from, to }: Band, share: number): Band => ({ from: from / (1 + share), to: to * (1 + share) });

/**
 * What the solved board must meet for a limit to hold beyond the mesh's error. A shift in frequency widens the band, as
 * at a steep edge it would ask for many decibels that the rest of the band has no need of.
 */
function aimBeyondError({ limit, margin, meshError = 0 }: Verdict, pair: MeshPair): Limit {
  const { rise, scatter } = convergedRange(pair, widened(limit, LARGEST_SHIFT));
  const shifted = widened({ from: limit.from / rise, to: limit.to / rise }, scatter);
  const wider = { ...limit, from: Math.min(limit.from, shifted.from), to: Math.max(limit.to, shifted.to) };
  return tightened(wider, Math.max(0, judge([wider], pair.network)[0].margin - (margin - meshError)));
}

/** The error is the most that a margin may lose on the way to the fine side. */
export function judgeConverged(
  limits: readonly Limit[],
  network: Network,
  pair: MeshPair | undefined,
  seenBy = (each: Network) => each,
): Verdict[] {
  const verdicts = judge(limits, seenBy(network));
  if (!pair) return verdicts;
  // Limits share their bands, and the bounds their frequencies.
  const known = { ...pair, network: memoized(pair.network), other: memoized(pair.other) };
  return verdicts.map((verdict) => {
    const { limit, margin } = verdict;
    const { bounds, scatter } = convergedRange(known, widened(limit, LARGEST_SHIFT));
    const margins = bounds.map((bound) => judge([{ ...limit, ...widened(limit, scatter) }], seenBy(bound))[0].margin);
    return { ...verdict, meshError: Math.max(0, margin - smallest(margins)) };
  });
}

/** Solves a tuned board over its whole sweep, and again on another mesh. */
export function checkMesh(design: Design, best: BoardTrial<BoardSolution>, progress: Progress): CheckedBoard {
  const solution = overSweep(design, best.solved, progress);
  const [{ network, plan }, { band }, { dimensions }] = [solution, best.solved, best];
  const solve = (how: SolveOptions) =>
    solvePlan(design, plan, dimensions, layoutBetweenPorts(solution.board), band, { ...boardOptions(design), ...how });
  const pair = withSecondMesh(solve, { mesh: design.mesh ?? "normal", network, band }, progress);
  const verdicts = judgeConverged(design.limits, network, pair);
  return {
    design,
    best,
    solution,
    verdicts,
    aims: () => verdicts.map((verdict) => (pair ? aimBeyondError(verdict, pair) : verdict.limit)),
    loadedVerdicts: judgeConverged(plan.loaded?.limits ?? [], network, pair, plan.loaded?.seenBy),
    error: pair && meshError(pair),
  };
}
