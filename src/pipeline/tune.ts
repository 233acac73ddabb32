import { assembleBoard, layoutBetweenPorts } from "../board/assemble.ts";
import type { Board } from "../board/board.ts";
import type { Design } from "../devices/design.ts";
import { correctedModel } from "../mapping/corrected-model.ts";
import type { Extraction } from "../mapping/corrected-model.ts";
import { mapCells } from "../mapping/map-cells.ts";
import { mapOpenCells } from "../mapping/map-open-cells.ts";
import type { MappedBoard } from "../mapping/map-open-cells.ts";
import { mapTogether } from "../mapping/map-together.ts";
import type { Plan } from "../mapping/plan.ts";
import type { CellRecord, Progress } from "../mapping/records.ts";
import { bestOf, ENOUGH_ROOM } from "../mapping/trial.ts";
import type { Trial } from "../mapping/trial.ts";
import { tuneBoard, unlessRefused } from "../mapping/tune-board.ts";
import { withSag } from "../network/goal.ts";
import { largest, smallest } from "../numeric/ranges.ts";
import type { Values } from "../numeric/values.ts";
import type { Band } from "../solver/adaptive-sweep.ts";
import type { MeshQuality } from "../solver/mesh/quality.ts";
import { checkSolvable, solveLayout } from "../solver/solve.ts";
import type { FieldSolution, SolveOptions } from "../solver/solve.ts";
import { firstPlan } from "./first-plan.ts";

/** The report says how far the response may shift in frequency, up to this share. */
export const LARGEST_SHIFT = 0.05;

const MOST_POINTS = 12;

/** A board, and the field solution of its copper between the ports. */
export interface SolvedBoard extends FieldSolution {
  readonly board: Board;
  readonly plan: Plan;
  readonly cells: readonly CellRecord[];
  /** Of the whole tuning, where it is counted. */
  readonly solverRuns?: number;
  /** The mesh, where the design leaves it open and the board is too large for the normal one. */
  readonly mesh?: MeshQuality;
  /** The worst margins of the boards that came before it on the coarse mesh. */
  readonly scouted?: readonly number[];
}

const aroundLimits = ({ limits }: Design): Band => ({
  from: smallest(limits.map(({ from }) => from / (1 + LARGEST_SHIFT))),
  to: largest(limits.map(({ to }) => to * (1 + LARGEST_SHIFT))),
});

export function bandOf(design: Design): Band {
  const { from, to } = aroundLimits(design);
  return { from: Math.min(design.sweep.from, from), to: Math.max(design.sweep.to, to) };
}

/** A cell is meshed alone as it will be on the board. */
const cellOptions = (design: Design): SolveOptions => ({ meshFrequency: bandOf(design).to });

/** A board has one mesh, whatever part of the sweep is solved. A limit at one frequency is judged on a solution there. */
export function boardOptions(design: Design): SolveOptions {
  const points = new Set(design.limits.filter(({ from, to }) => from === to).map(({ from }) => from));
  return { ...cellOptions(design), mesh: design.mesh, through: [...points].slice(0, MOST_POINTS) };
}

/** The solution of a board over the whole sweep, where tuning took only a rough one around its limits. */
export function overSweep(design: Design, solved: SolvedBoard, progress: Progress): SolvedBoard {
  const band = bandOf(design);
  if (!solved.rough) return solved;
  progress("Solving it over the whole sweep");
  return { ...solved, ...solveLayout(layoutBetweenPorts(solved.board), design.substrate, band, boardOptions(design)) };
}

/** The plan, or the solver's refusal of its board before any time is spent on its cells. */
function checked(design: Design, plan: Plan): Plan {
  const board = assembleBoard(plan.layout(plan.dimensions), design);
  checkSolvable(layoutBetweenPorts(board), design.substrate, bandOf(design), { mesh: design.mesh });
  return plan;
}

/** The plan, or the first of its smaller ones that the solver takes. */
function solvable(design: Design, plan: Plan, progress: Progress): Plan {
  if (!plan.smaller) return checked(design, plan);
  const skipped: Progress = (message) => progress(`${message} (${plan.description})`);
  return unlessRefused(() => checked(design, plan), skipped) ?? solvable(design, plan.smaller(), progress);
}

/** Maps the first and the last cell of a plan, to plan again with better than the closed forms. */
function learnFrom(design: Design, plan: Plan, progress: Progress): readonly Extraction[] {
  progress("Learning how the cells differ from their closed forms");
  const ends = plan.cells.filter((_, index, all) => index === 0 || index === all.length - 1);
  return mapCells({ ...plan, cells: ends }, [], cellOptions(design), progress).extractions;
}

/** A solution's cost grows with the square of the frequencies that it takes. */
interface Effort {
  readonly rough: boolean;
  readonly band: Band;
  readonly mostSolutions?: number;
}

/** Tunes the whole board of a plan whose cells are mapped. */
function tuneWhole(
  design: Design,
  plan: Plan,
  { dimensions, records, model }: MappedBoard,
  { rough, band, mostSolutions }: Effort,
  progress: Progress,
) {
  const { circuit, tunable } = plan;
  const solve = (at: Values): SolvedBoard => {
    const board = assembleBoard(plan.layout(at), design);
    return {
      ...solveLayout(layoutBetweenPorts(board), design.substrate, band, { ...boardOptions(design), rough }),
      board,
      plan,
      cells: records,
    };
  };
  progress(`Solving the whole board with ${plan.description}${design.mesh ? `, on the ${design.mesh} mesh` : ""}`);
  return tuneBoard({
    start: dimensions,
    tunable,
    limits: withSag(design.limits, plan.sag),
    enoughRoom: plan.enoughRoom,
    confine: plan.confine,
    isNear: plan.isNear,
    hasSpurs: plan.together !== undefined,
    circuit: circuit && ((at) => circuit(at, model)),
    solve,
    band,
    mostSolutions,
    progress,
  });
}

/** Maps a plan's cells, and then tunes its whole board. */
function tunePlan(design: Design, plan: Plan, known: readonly Extraction[], progress: Progress) {
  if (plan.cells.length > 0) progress(`Mapping ${plan.description}`);
  const { dimensions, records, extractions } = mapCells(plan, known, cellOptions(design), progress);
  const trials = tuneWhole(
    design,
    plan,
    { dimensions, records, model: correctedModel(extractions) },
    { rough: false, band: bandOf(design) },
    progress,
  );
  return { trials, extractions };
}

/** Tunes a plan whose cells are open, and the device's next plan too if that leaves too little room. */
function tuneOpen(design: Design, rough: Plan, attempt: number, progress: Progress): Trial<SolvedBoard>[] {
  const { open } = checked(design, rough);
  if (!open) return [];
  const { plan, ...mapped } = mapOpenCells(open, cellOptions(design), progress);
  const trials = tuneWhole(design, plan, mapped, { rough: true, band: aroundLimits(design) }, progress);
  const next = bestOf(trials).room < ENOUGH_ROOM / 2 && design.device.plan(design, mapped.model, attempt + 1);
  const more = next && unlessRefused(() => tuneOpen(design, next, attempt + 1, progress), progress);
  return more ? [...trials, ...more] : trials;
}

/** A board that misses by more than this on the coarse mesh, in dB, will not meet its limits on a finer one. */
const HOPELESS_MISS = -1.5;
/** The most solutions on the design's own mesh after that, which stop at this share of the room that the coarse mesh had. */
const [LAST_SOLUTIONS, KEPT_ROOM] = [3, 0.7];

/** Tunes a plan of cells that are sized together: on the coarse mesh, and on the design's own only to finish. */
function tuneTogether(design: Design, plan: Plan, attempt: number, progress: Progress): Trial<SolvedBoard>[] {
  const [coarse, band] = [{ ...design, mesh: "coarse" as const }, bandOf(design)];
  checked(design.mesh ? design : coarse, plan);
  const mapped = mapTogether(plan, cellOptions(design), progress);
  const scouts = tuneWhole(coarse, plan, mapped, { rough: true, band }, progress);
  const { dimensions, room, margin } = bestOf(scouts);
  const mesh =
    design.mesh ?? (unlessRefused(() => checked(design, { ...plan, dimensions }), progress) ? undefined : coarse.mesh);
  const effort = { rough: false, band, mostSolutions: margin < HOPELESS_MISS ? 1 : LAST_SOLUTIONS };
  const near = { ...plan, enoughRoom: Math.max(Number.MIN_VALUE, KEPT_ROOM * room) };
  const scouted = scouts.map((scout) => scout.margin);
  const trials = tuneWhole({ ...design, mesh }, near, { ...mapped, dimensions }, effort, progress).map(
    (trial, index) => ({
      ...trial,
      solved: { ...trial.solved, mesh, ...(index === 0 && { scouted }) },
    }),
  );
  const next = bestOf(trials).margin < 0 && design.device.plan(design, mapped.model, attempt + 1);
  const more = next && unlessRefused(() => tuneTogether(design, next, attempt + 1, progress), progress);
  return more ? [...trials, ...more] : trials;
}

/** Every board that was solved on the way to meeting the design's limits. */
export function tuneDesign(design: Design, progress: Progress): Trial<SolvedBoard>[] {
  const rough = firstPlan(design);
  if (rough.open) return tuneOpen(design, rough, 0, progress);
  if (rough.together) return tuneTogether(design, rough, 0, progress);
  if (rough.cells.length > 0 && !rough.smaller) checked(design, rough);
  const learnt = rough.cells.length > 0 ? learnFrom(design, rough, progress) : [];
  const model = correctedModel(learnt);
  const first = solvable(design, learnt.length > 0 ? firstPlan(design, model) : rough, progress);

  let { trials, extractions } = tunePlan(design, first, learnt, progress);
  for (let attempt = 1; !design.dimensions && bestOf(trials).room < ENOUGH_ROOM; attempt++) {
    const stronger = design.device.plan(design, model, attempt);
    const more =
      stronger && unlessRefused(() => tunePlan(design, checked(design, stronger), extractions, progress), progress);
    if (!more) break;
    [trials, extractions] = [[...trials, ...more.trials], more.extractions];
    if (bestOf(trials).solved.plan !== stronger) break;
  }
  return trials;
}
