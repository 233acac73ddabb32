import { mapValues } from "../numeric/values.ts";
import type { Values } from "../numeric/values.ts";
import type { SolveOptions } from "../solver/solve.ts";
import { figuresOf, targetsOf, unitOfFigure } from "./aim.ts";
import type { Aim, Reading } from "./aim.ts";
import type { Extraction } from "./corrected-model.ts";
import { extract } from "./extract.ts";
import { mapForms } from "./map-forms.ts";
import type { MappedForms } from "./map-forms.ts";
import type { CellModel, Plan } from "./plan.ts";
import type { CellRecord, Progress } from "./records.ts";

/** A board's dimensions with its cells mapped, and what was learnt of those cells. */
export interface MappedBoard {
  readonly dimensions: Values;
  readonly records: readonly CellRecord[];
  readonly model: CellModel;
}

/** Junctions and neighbours move a cell by more than this, and the whole board takes up the rest. */
const EFFORT = { aimed: 0.03, accepted: 0.08 };

function recordOf(name: string, aim: Aim, { cell, best, runs }: MappedForms<Reading>): CellRecord {
  const targets = targetsOf(aim);
  const figures = figuresOf(cell, aim, best.solved);
  const values = Object.keys({ ...targets, ...figures })
    .filter((figure) => !cell.given?.includes(figure))
    .map((figure) => ({
      name: figure,
      unit: unitOfFigure(cell, figure),
      tuned: figure in targets,
      extracted: figures[figure],
      ...(figure in targets && { target: targets[figure] }),
    }));
  return { name, form: cell.name, values, errors: runs.map(({ error }) => error) };
}

/** Finds a form and dimensions for each cell that a plan leaves open, and plans around them. */
export function mapOpenCells(
  open: NonNullable<Plan["open"]>,
  options: SolveOptions,
  progress: Progress,
): MappedBoard & { readonly plan: Plan } {
  const known = new Map<string, readonly Extraction[]>();
  const mapped = mapValues(open.requests, (request, name) => {
    progress(`Mapping the ${name} cell`);
    const { aim, kind } = request;
    const effort = { ...EFFORT, known: known.get(kind.name) };
    const found = mapForms(request, (cell, at, guess) => extract(cell, at, guess, options, aim), progress, effort);
    known.set(kind.name, [{ cell: found.cell, dimensions: found.best.dimensions, values: found.best.solved.values }]);
    return found;
  });
  const cells = Object.values(mapped);
  const model: CellModel = (cell, at) => cells.find((each) => each.cell === cell)?.valuesAt(at) ?? cell.model(at);
  const sized = mapValues(mapped, ({ cell, best }) => ({ cell, dimensions: best.dimensions }));
  const plan = open.around(sized, model);
  const records = Object.entries(mapped).map(([name, found]) => recordOf(name, open.requests[name].aim, found));
  return { plan, dimensions: plan.dimensions, records, model };
}
