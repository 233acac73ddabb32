import { quasiStatic } from "../../cells/cell.ts";
import type { Cell } from "../../cells/cell.ts";
import { figuresOf, missesOf, targetsOf, unitOfFigure } from "../../cells/sizing/aim.ts";
import type { CellResponse } from "../../cells/sizing/aim.ts";
import { chooseForm } from "../../cells/sizing/cell-request.ts";
import type { CellRequest } from "../../cells/sizing/cell-request.ts";
import { errorOf } from "../../cells/sizing/inverse.ts";
import { OutOfReachError } from "../../errors/errors.ts";
import type { Values } from "../../numeric/values.ts";
import type { Bench } from "../bench.ts";
import type { CellRecord } from "../records.ts";
import type { Learnt, LoneCell } from "../subproblem.ts";
import { correctedKind } from "./corrected-model.ts";
import type { Extraction } from "./corrected-model.ts";
import { benchLayout, including, readCell } from "./extract.ts";
import { ACCEPTED, mapForms } from "./map-forms.ts";
import { describeFigures, isInReach, rangeNotes, remedyNote, UNSOLVED } from "./reach-notes.ts";

/** No closed form is wrong by this factor, so a target that lies further beyond them is not worth a solution. */
const BEYOND_DOUBT = 4;
/** A circuit that differs by more from the solved S-parameters, as a root mean square, is worth a warning. */
const POOR_FIT = 0.05;

function recordOf({ kind, aim }: CellRequest, cell: Cell, dimensions: Values, solved?: CellResponse): CellRecord {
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
export function draftElement({ request, isResolved }: LoneCell): { cells: CellRecord[]; notes: string[] } {
  const { search, dimensions } = chooseForm(request, quasiStatic);
  const figures = figuresOf(search.cell, request.aim, { values: search.cell.model(dimensions) });
  const short = !isResolved && errorOf(figures, targetsOf(request.aim)) > ACCEPTED;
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
export function mapElement({ request }: LoneCell, { solveFinished, progress }: Bench): Partial<Learnt> {
  const { aim, frequency } = request;
  let solverRuns = 0;
  // The guess is the closed forms' alone, so that the same copper always gives the same values.
  const fine = (cell: Cell, dimensions: Values) =>
    readCell(cell, dimensions, cell.model(dimensions), (band) => {
      const solution = solveFinished(benchLayout(cell, dimensions), including(band, ...(aim.bloch ? [frequency] : [])));
      solverRuns++;
      return solution;
    });
  const { cell, best, runs } = mapForms(request, fine, progress);
  const { dimensions, solved } = best;
  const poorFit = `The circuit follows the solved S-parameters only to ${solved.misfit.toFixed(2)} rms in its band: the cell is not well described by lumped values. Use the Touchstone file.`;
  const errors = Object.keys(targetsOf(aim)).length > 0 ? runs.map(({ error }) => error) : [];
  return {
    chosen: { cell: { cell, dimensions, values: solved.values } },
    records: [{ ...recordOf(request, cell, dimensions, solved), errors }],
    solved: { band: solved.band, runs: solverRuns },
    notes: [
      ...(best.error > ACCEPTED ? shortfallNotes(request, figuresOf(cell, aim, solved), runs) : []),
      ...(solved.misfit > POOR_FIT ? [poorFit] : []),
    ],
  };
}
