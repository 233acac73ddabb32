// From tuned boards to one whose margins exceed the mesh's error: by tuning on, and then by finer meshes.
import type { Design } from "../design/design.ts";
import { describeLimit, holds, isInDoubt } from "../network/limits.ts";
import type { Limit, Verdict } from "../network/limits.ts";
import { smallest } from "../numeric/ranges.ts";
import { MESH_QUALITIES } from "../solver/mesh/quality.ts";
import { bestOf, trialOf } from "../tuning/board-trial.ts";
import type { BoardTrial } from "../tuning/board-trial.ts";
import { unlessRefused } from "../tuning/engine.ts";
import { hasVariables } from "../tuning/plan.ts";
import type { Progress } from "../tuning/records.ts";
import { checkMesh, errorNotes } from "./mesh-check.ts";
import type { CheckedBoard } from "./mesh-check.ts";
import { trialsOf } from "./tune.ts";
import { tuneWhole } from "./whole-board.ts";
import type { BoardSolution } from "./whole-board.ts";

/** Of each further round of tuning. */
const MOST_STEPS = 3;

export interface ConvergedBoard extends CheckedBoard {
  /** Every board that was solved on the way. */
  readonly trials: readonly BoardTrial<BoardSolution>[];
  readonly notes: readonly string[];
}

const allVerdicts = ({ verdicts, loadedVerdicts }: CheckedBoard): Verdict[] => [...verdicts, ...loadedVerdicts];

const isSettled = (board: CheckedBoard): boolean => allVerdicts(board).every(holds);

/** A board that misses a limit outright is not worth a finer mesh. */
const isOpen = (board: CheckedBoard): boolean =>
  !isSettled(board) && allVerdicts(board).every(({ margin }) => margin >= 0);

const worstNetMargin = (board: CheckedBoard): number =>
  smallest(allVerdicts(board).map(({ margin, meshError = 0 }) => margin - meshError));

/** Solves the board on the design's mesh, and, given limits to aim at, tunes it for those. */
function tunedOn(design: Design, { best }: CheckedBoard, progress: Progress, aims?: readonly Limit[]) {
  const { plan, learnt, band, rough } = best.solved;
  const effort = {
    rough,
    band,
    limits: aims,
    mostSteps: aims ? MOST_STEPS : 0,
    mostRestarts: 0,
    enoughMargin: Number.MIN_VALUE,
    isNear: true,
  };
  const trials = tuneWhole(design, { plan, learnt: { ...learnt, dimensions: best.dimensions } }, effort, progress);
  const judged = trials.map(({ dimensions, solved }) => trialOf(design.limits, dimensions, solved));
  return { trials: judged, best: judged[trials.indexOf(bestOf(trials))] };
}

function notesOn(asked: Design, board: CheckedBoard): string[] {
  const { design, error } = board;
  const wayOut = asked.mesh
    ? "Remove mesh from the design, and the build refines it as far as it must."
    : "The solver takes no finer mesh of this board: allow that much more, or do not count on this limit.";
  const doubt = ({ limit, margin, meshError = 0 }: Verdict): string => {
    const [held, lost] = [margin, meshError].map(
      (each) => each.toFixed(2) + (limit.bound.kind === "phase" ? "°" : " dB"),
    );
    return `Not converged: ${describeLimit(limit)} holds by ${held}, which is less than the mesh's error of ${lost}.`;
  };
  const meshNote =
    design.mesh === "coarse"
      ? "The board is too large for the normal mesh, and was verified on the coarse one."
      : `A margin was less than the normal mesh's error, so the board was verified on the ${design.mesh} one.`;
  return [
    ...allVerdicts(board).filter(isInDoubt).map(doubt),
    ...(isOpen(board) ? [wayOut] : []),
    ...(design.mesh === asked.mesh ? [] : [meshNote]),
    ...errorNotes(error),
  ];
}

/** The board that `build` writes. A design that names its mesh keeps it. */
export function convergedBoard(asked: Design, progress: Progress): ConvergedBoard {
  const trials: BoardTrial<BoardSolution>[] = [];
  const tunedAfresh = (design: Design): CheckedBoard => {
    const tried = trialsOf(design, progress);
    const best = bestOf(tried);
    trials.push(...tried);
    return checkMesh({ ...design, mesh: best.solved.mesh ?? design.mesh }, best, progress);
  };
  const solvedAgain = (design: Design, board: CheckedBoard, aims?: readonly Limit[]): CheckedBoard => {
    const more = tunedOn(design, board, progress, aims);
    trials.push(...more.trials);
    return checkMesh(design, more.best, progress);
  };
  const retuned = (board: CheckedBoard, isRefined: boolean): CheckedBoard => {
    const [{ design }, { plan, learnt }] = [board, board.solution];
    const [isTuned, canStep] = [learnt.isTuned, !learnt.isTuned && hasVariables(plan)];
    // Subproblems would find the same board again on the same mesh.
    if (isSettled(board) || !(canStep || (isTuned && isRefined))) return board;
    progress("Tuning on, for margins beyond the mesh's error");
    const next = unlessRefused(
      () => (canStep ? solvedAgain(design, board, board.aims()) : tunedAfresh(design)),
      progress,
    );
    // A board that holds its limits on this mesh may yet be settled by a finer one, which one that misses will not be.
    const isWorse = !next || (isOpen(board) && !isOpen(next) && !isSettled(next));
    return !isWorse && worstNetMargin(next) > worstNetMargin(board) ? next : board;
  };

  let board = tunedAfresh(asked);
  if (isOpen(board)) board = retuned(board, false);
  const finerMeshes = asked.mesh ? [] : MESH_QUALITIES.slice(MESH_QUALITIES.indexOf(board.design.mesh ?? "normal") + 1);
  for (const mesh of finerMeshes) {
    const coarser = board;
    const refined = isOpen(board) && unlessRefused(() => solvedAgain({ ...asked, mesh }, coarser), progress);
    if (!refined) break;
    board = retuned(refined, true);
    // Where the margins cannot exceed this mesh's error, a board that at least holds its limits may be settled by the next.
    if (isSettled(board) || isOpen(board) || board.solution.learnt.isTuned) continue;
    const held = unlessRefused(() => solvedAgain(refined.design, refined, asked.limits), progress);
    if (held && (isSettled(held) || isOpen(held))) board = held;
  }
  return { ...board, trials, notes: notesOn(asked, board) };
}
