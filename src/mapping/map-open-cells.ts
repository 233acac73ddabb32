import { mapValues } from "../numeric/values.ts";
import type { Values } from "../numeric/values.ts";
import type { SolveOptions } from "../solver/solve.ts";
import { figuresOf, targetsOf, unitOfFigure } from "./aim.ts";
import type { CellRequest } from "./cell-request.ts";
import { correctedKind } from "./corrected-model.ts";
import type { Extraction } from "./corrected-model.ts";
import { designCell, designsOf } from "./design-cell.ts";
import type { CellDesign } from "./design-cell.ts";
import { extract } from "./extract.ts";
import { describeRuns } from "./map-cells.ts";
import type { CellModel, Plan } from "./plan.ts";
import type { CellRecord, Progress } from "./records.ts";
import { mapCell } from "./space-mapping.ts";
import type { Mapped } from "./space-mapping.ts";
import { unlessRefused } from "./tune-board.ts";

/** A board's dimensions with its cells mapped, and what was learnt of those cells. */
export interface MappedBoard {
  readonly dimensions: Values;
  readonly records: readonly CellRecord[];
  readonly model: CellModel;
}

interface MappedDesign extends Mapped {
  readonly design: CellDesign;
}

/** Junctions and neighbours move a cell by more than the first, and the whole board takes up as much as the second. */
const [AIMED, ACCEPTED] = [0.03, 0.1];
const MOST_DESIGNS = 3;

function recordOf(name: string, { design, best, runs }: MappedDesign): CellRecord {
  const { cell, aim } = design.search;
  const [targets, figures] = [targetsOf(aim), figuresOf(cell, aim, best.solved)];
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

/**
 * One solution shows how far the closed forms are off, and the cell is designed again in that light before it is mapped.
 * If the mapping falls short, the next best design follows. `known` grows by what is solved.
 */
function mapOpenCell(
  requests: readonly CellRequest[],
  known: Extraction[],
  options: SolveOptions,
  progress: Progress,
): MappedDesign {
  if (known.length === 0) {
    const { cell, aim, start } = designCell(requests, correctedKind([])).search;
    known.push({ cell, dimensions: start, values: extract(cell, start, cell.model(start), options, aim).values });
  }
  const tried: CellDesign[] = [];
  function map(design: CellDesign): MappedDesign {
    tried.push(design);
    const { search } = design;
    const { cell, aim } = search;
    progress(`  in the form "${cell.name}"`);
    const fine = (at: Values, expected: Values) => extract(cell, at, expected, options, aim);
    const mapped = mapCell({ ...search, coarse: correctedKind(known), fine, tolerance: AIMED });
    progress(`  ${describeRuns(aim, mapped)}`);
    known.push({ cell, dimensions: mapped.best.dimensions, values: mapped.best.solved.values });
    return { ...mapped, design };
  }
  const isOpen = (request: CellRequest, form: string): boolean =>
    !tried.some((design) => design.request === request && design.search.cell.name === form);

  let chosen = map(designCell(requests, correctedKind(known)));
  while (chosen.best.error > ACCEPTED && tried.length < MOST_DESIGNS) {
    const next = designsOf(requests, correctedKind(known), isOpen).at(0);
    if (!next) break;
    const mapped = unlessRefused(() => map(next), progress);
    if (mapped && mapped.best.miss < chosen.best.miss) chosen = mapped;
  }
  return chosen;
}

/** Finds a form and dimensions for each cell that a plan leaves open, and plans around them. */
export function mapOpenCells(
  open: NonNullable<Plan["open"]>,
  options: SolveOptions,
  progress: Progress,
): MappedBoard & { readonly plan: Plan } {
  const byKind = new Map<string, Extraction[]>();
  const mapped = mapValues(open.requests, (requests, name) => {
    progress(`Mapping the cell of ${name}`);
    const [{ kind }] = requests;
    const known = byKind.get(kind.name) ?? [];
    byKind.set(kind.name, known);
    return mapOpenCell(requests, known, options, progress);
  });
  const cells = Object.values(mapped);
  const model: CellModel = (cell, at) =>
    cells.find(({ design }) => design.search.cell === cell)?.valuesAt(at) ?? cell.model(at);
  const sized = mapValues(mapped, ({ design, best }) => ({ cell: design.search.cell, dimensions: best.dimensions }));
  const plan = open.around(sized, model);
  const records = Object.entries(mapped).map(([name, found]) => recordOf(name, found));
  return { plan, dimensions: plan.dimensions, records, model };
}
