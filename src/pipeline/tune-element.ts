import { assembleBoard, layoutBetweenPorts } from "../board/assemble.ts";
import type { Cell } from "../cells/cell.ts";
import type { Design } from "../devices/design.ts";
import { restoredRequest } from "../devices/lines/cell-keys.ts";
import { elementPlan } from "../devices/lines/element.ts";
import { OutOfReachError } from "../errors/errors.ts";
import { figuresOf, missesOf, targetsOf, unitOfFigure } from "../mapping/aim.ts";
import type { Reading } from "../mapping/aim.ts";
import { chooseForm } from "../mapping/cell-request.ts";
import type { CellRequest } from "../mapping/cell-request.ts";
import { correctedKind } from "../mapping/corrected-model.ts";
import type { Extraction } from "../mapping/corrected-model.ts";
import { benchCircuit, benchLayout, including, readCell } from "../mapping/extract.ts";
import { errorOf, quasiStatic } from "../mapping/inverse.ts";
import { ACCEPTED, mapForms } from "../mapping/map-forms.ts";
import { describeFigures, isInReach, rangeNotes, remedyNote, UNSOLVED } from "../mapping/reach-notes.ts";
import type { CellRecord, Progress } from "../mapping/records.ts";
import { trialOf } from "../mapping/trial.ts";
import type { Trial } from "../mapping/trial.ts";
import type { Values } from "../numeric/values.ts";
import { solveLayout } from "../solver/solve.ts";
import { bandOf, boardOptions } from "./whole-board.ts";
import type { SolvedBoard } from "./whole-board.ts";

/** No closed form is wrong by this factor, so a target that lies further beyond them is not worth a solution. */
const BEYOND_DOUBT = 4;
/** A circuit that differs by more from the solved S-parameters, as a root mean square, is worth a warning. */
const POOR_FIT = 0.05;

const settled = (design: Design, request: CellRequest): CellRequest =>
  design.dimensions ? restoredRequest(request, design.dimensions) : request;

function recordOf({ kind, aim }: CellRequest, cell: Cell, dimensions: Values, solved?: Reading): CellRecord {
  const targets = targetsOf(aim);
  const modelled = figuresOf(cell, aim, { values: cell.model(dimensions) });
  const extracted = solved && figuresOf(cell, aim, solved);
  const values = Object.keys({ ...targets, ...modelled }).map((name) => ({
    name,
    unit: unitOfFigure(cell, name),
    tuned: name in targets,
    modelled: modelled[name],
    extracted: extracted?.[name],
    ...(name in targets && { target: targets[name], tolerance: solved && ACCEPTED }),
  }));
  return { name: kind.name, form: cell.name, values, errors: [] };
}

/** What is missed, what there is to be had and what would help, by the closed forms and whatever was solved. */
function shortfallNotes(request: CellRequest, figures: Values, solved: readonly Extraction[]): string[] {
  const [targets, model] = [targetsOf(request.aim), correctedKind(solved)];
  const wanted = describeFigures(request, targets);
  const stopped = figures.blochImpedance === 0;
  const nearest = stopped ? "in a stop band" : describeFigures(request, figures, Object.keys(targets));
  const ranges = rangeNotes(request, model, solved.length);
  if (solved.length === 0) {
    const verdict = `Out of reach by the closed forms: ${wanted}. The nearest that they give is ${nearest}.`;
    return [verdict, ...ranges, remedyNote(request, model)];
  }
  const found = `The nearest that the field solver found is ${nearest}.`;
  if (!isInReach(request, model))
    return [`Out of reach by the corrected closed forms: ${wanted}. ${found}`, ...ranges, remedyNote(request, model)];
  const retry = "Another form, or a pinned dimension, may do. If this is a resolved design, remove its dimensions.";
  return [`Missed: ${wanted}. ${found}`, ...ranges, retry];
}

/** An element by the closed forms alone. */
export function draftElement(design: Design, request: CellRequest): { cells: CellRecord[]; notes: string[] } {
  const { search, dimensions } = chooseForm(settled(design, request), quasiStatic);
  const figures = figuresOf(search.cell, request.aim, { values: search.cell.model(dimensions) });
  const short = !design.dimensions && errorOf(figures, targetsOf(request.aim)) > ACCEPTED;
  return {
    cells: [recordOf(request, search.cell, dimensions)],
    notes: short ? [...shortfallNotes(request, figures, []), UNSOLVED] : [],
  };
}

export function refuseHopeless(request: CellRequest): void {
  const { search, dimensions } = chooseForm(request, quasiStatic);
  const [{ cell }, reading] = [search, { values: search.cell.model(dimensions) }];
  const misses = missesOf(cell, { figures: request.aim.figures }, reading);
  if (misses.every((miss) => Math.abs(miss) < Math.log(BEYOND_DOUBT))) return;
  throw new OutOfReachError(shortfallNotes(request, figuresOf(cell, request.aim, reading), []).join("\n"));
}

/** Every run solves the finished board, so the last of them is also its proof. */
export function tuneElement(design: Design, request: CellRequest, progress: Progress): Trial<SolvedBoard> {
  if (!design.dimensions) refuseHopeless(request);
  const { aim, frequency } = request;
  let solverRuns = 0;
  const fine = (cell: Cell, dimensions: Values) => {
    const board = assembleBoard(benchLayout(cell, dimensions), design);
    // The guess is the closed forms' alone, so that the same copper always gives the same values.
    return readCell(cell, dimensions, cell.model(dimensions), ({ from, to }) => {
      const band = including(bandOf(design), from, to, ...(aim.bloch ? [frequency] : []));
      const solution = solveLayout(layoutBetweenPorts(board), design.substrate, band, boardOptions(design));
      solverRuns++;
      return { ...solution, board };
    });
  };
  const { cell, best, runs } = mapForms(settled(design, request), fine, progress);
  const { dimensions, solved } = best;
  const poorFit = `The circuit follows the solved S-parameters only to ${solved.misfit.toFixed(2)} rms in its band: the cell is not well described by lumped values. Use the Touchstone file.`;
  const errors = Object.keys(targetsOf(aim)).length > 0 ? runs.map(({ error }) => error) : [];
  const board: SolvedBoard = {
    ...solved,
    plan: {
      ...elementPlan(request, cell, dimensions),
      idealCircuit: benchCircuit(cell, dimensions, solved.values, frequency),
    },
    cells: [{ ...recordOf(request, cell, dimensions, solved), errors }],
    solverRuns,
    notes: [
      ...(best.error > ACCEPTED ? shortfallNotes(request, figuresOf(cell, aim, solved), runs) : []),
      ...(solved.misfit > POOR_FIT ? [poorFit] : []),
      ...solved.notes,
    ],
  };
  return trialOf(design.limits, dimensions, board);
}
