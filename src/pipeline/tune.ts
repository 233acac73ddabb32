import { assembleBoard, layoutBetweenPorts } from "../board/assemble.ts";
import type { Board } from "../board/board.ts";
import type { Design } from "../devices/design.ts";
import { correctedModel } from "../mapping/corrected-model.ts";
import type { Extraction } from "../mapping/corrected-model.ts";
import { mapCells } from "../mapping/map-cells.ts";
import type { Plan } from "../mapping/plan.ts";
import type { CellRecord, Progress } from "../mapping/records.ts";
import { bestOf, tuneBoard } from "../mapping/tune-board.ts";
import type { Trial } from "../mapping/tune-board.ts";
import { largest, smallest } from "../numeric/ranges.ts";
import type { Values } from "../numeric/values.ts";
import type { Band } from "../solver/adaptive-sweep.ts";
import { checkSolvable, solveLayout } from "../solver/solve.ts";
import type { FieldSolution } from "../solver/solve.ts";
import { firstPlan } from "./first-plan.ts";

/** The report says how far the response may shift in frequency, up to this share. */
export const LARGEST_SHIFT = 0.05;

/** A board, and the field solution of its copper between the ports. */
export interface SolvedBoard extends FieldSolution {
  readonly board: Board;
  readonly plan: Plan;
  readonly cells: readonly CellRecord[];
}

function bandOf({ sweep, limits }: Design): Band {
  return {
    from: smallest([sweep.from, ...limits.map(({ from }) => from / (1 + LARGEST_SHIFT))]),
    to: largest([sweep.to, ...limits.map(({ to }) => to * (1 + LARGEST_SHIFT))]),
  };
}

/** Every board that was solved on the way to meeting the design's limits. */
export function tuneDesign(design: Design, progress: Progress): Trial<SolvedBoard>[] {
  const { substrate, limits } = design;
  const band = bandOf(design);
  // A cell is meshed alone as it will be on the board.
  const options = { meshFrequency: band.to };
  let plan: Plan | undefined = firstPlan(design);
  checkSolvable(layoutBetweenPorts(assembleBoard(plan.layout(plan.dimensions), design)), substrate, band);

  let extractions: readonly Extraction[] = [];
  if (plan.cells.length > 0) {
    progress("Learning how the cells differ from their closed forms");
    const ends = plan.cells.filter((_, index, all) => index === 0 || index === all.length - 1);
    ({ extractions } = mapCells({ ...plan, cells: ends }, [], options, progress));
    plan = firstPlan(design, correctedModel(extractions));
  }

  const planningModel = correctedModel(extractions);
  const trials: Trial<SolvedBoard>[] = [];
  for (let attempt = 1; plan; attempt++) {
    const current: Plan = plan;
    if (current.cells.length > 0) progress(`Mapping ${current.description}`);
    const mapped = mapCells(current, extractions, options, progress);
    const model = correctedModel((extractions = mapped.extractions));
    const solve = (dimensions: Values): SolvedBoard => {
      const board = assembleBoard(current.layout(dimensions), design);
      return {
        ...solveLayout(layoutBetweenPorts(board), substrate, band),
        board,
        plan: current,
        cells: mapped.records,
      };
    };
    progress(`Solving the whole board with ${current.description}`);
    const before = trials.length > 0 ? bestOf(trials) : undefined;
    const { circuit } = current;
    trials.push(
      ...tuneBoard({
        start: mapped.dimensions,
        tunable: current.tunable,
        limits,
        circuit: circuit && ((at) => circuit(at, model)),
        solve,
        progress,
      }),
    );
    const best = bestOf(trials);
    const settled = best === before || (best.margin >= 0 && best.strain <= 1) || design.dimensions !== undefined;
    plan = settled ? undefined : design.device.plan(design, planningModel, attempt);
  }
  return trials;
}
