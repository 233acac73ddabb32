import { figuresOf, targetsOf, unitOfFigure } from "../../cells/sizing/aim.ts";
import type { CellRequest } from "../../cells/sizing/cell-request.ts";
import { designCell, designsOf } from "../../cells/sizing/design-cell.ts";
import type { CellDesign, Merit } from "../../cells/sizing/design-cell.ts";
import { GUARD } from "../../network/goal.ts";
import { clamp, largest } from "../../numeric/ranges.ts";
import { mapValues } from "../../numeric/values.ts";
import type { Values } from "../../numeric/values.ts";
import type { SolveOptions } from "../../solver/solve.ts";
import { cellOptions } from "../bench.ts";
import type { Bench } from "../bench.ts";
import { unlessRefused } from "../engine.ts";
import type { CellRecord, Progress } from "../records.ts";
import type { Learnt, OpenCells } from "../subproblem.ts";
import { correctedModel } from "./corrected-model.ts";
import { extract } from "./extract.ts";
import { mapCell } from "./map-cell.ts";
import type { Mapped } from "./map-cell.ts";
import { describeRuns } from "./map-cells.ts";

interface MappedForm extends Mapped, Merit {
  readonly design: CellDesign;
}

/** Junctions and neighbours move an arm by more than this, which the whole board takes up. */
const AIMED = 0.03;
/** In a narrow band, the same shift in frequency is a larger error. */
const AIMED_IF_NARROW = 0.15;
const MOST_DESIGNS = 4;
/** Another design is worth its solutions if the closed forms promise this share of the cost in hand. */
const HOPE = 0.65;

function recordOf(name: string, { design, best, runs }: MappedForm): CellRecord {
  const { cell, aim } = design.search;
  const [targets, figures] = [targetsOf(aim), figuresOf(cell, aim, best.solved)];
  const [lowest, highest] = cell.band(best.solved.values);
  // A circuit that is fitted around the bands says little of a resonance far from them.
  const isKnown = (figure: string): boolean =>
    figure in targets || cell.units[figure] !== "Hz" || (figures[figure] >= lowest && figures[figure] <= highest);
  const values = Object.keys({ ...targets, ...figures })
    .filter((figure) => isKnown(figure) && !cell.given?.includes(figure))
    .map((figure) => ({
      name: figure,
      unit: unitOfFigure(cell, figure),
      tuned: figure in targets,
      extracted: figures[figure],
      ...(figure in targets && { target: targets[figure] }),
    }));
  return { name, form: cell.name, values, errors: runs.map(({ error }) => error) };
}

/** One solution shows how far the closed forms are off, and the form is designed again in that light and then mapped. */
function mapDesign(rough: CellDesign, options: SolveOptions, progress: Progress): MappedForm {
  const { cell, aim, start } = rough.search;
  progress(`  in the form "${cell.name}"`);
  const sweep = aim.bloch && { rough: true, through: aim.bloch.map(({ frequency }) => frequency) };
  const fine = (at: Values, expected: Values) => extract(cell, at, expected, { ...options, ...sweep }, aim);
  const { values } = fine(start, cell.model(start));
  const design = rough.again(start, values);
  const coarse = correctedModel([{ cell, dimensions: start, values }]);
  const mapped = mapCell({
    ...design.search,
    coarse,
    fine,
    tolerance: aim.bloch && (design.isNarrow ? AIMED_IF_NARROW : AIMED),
  });
  progress(`    ${describeRuns(aim, mapped)}`);
  return { ...mapped, design, ...design.meritOf(mapped.best.dimensions, mapped.best.solved) };
}

/** Maps designs in turn until the field solver finds one ample, or the closed forms promise none better. */
function mapOpenCell(requests: readonly CellRequest[], options: SolveOptions, progress: Progress): MappedForm {
  const first = designCell(requests);
  let [chosen, tries] = [mapDesign(first, options, progress), 1];
  for (const next of designsOf(requests)) {
    // Narrow bands are never ample, and the whole board takes up what is left of their error.
    const isNear = chosen.design.isNarrow && chosen.best.error < 2 * AIMED_IF_NARROW;
    if (chosen.isAmple || isNear || tries === MOST_DESIGNS) break;
    // Another form for the same aim shares the flaws that the solver found, unless this one missed the aim.
    const isAlike = next.search.aim === chosen.design.search.aim && chosen.best.error < 3 * AIMED;
    if (next === first || isAlike || next.cost > HOPE * chosen.cost) continue;
    const mapped = unlessRefused(() => mapDesign(next, options, progress), progress);
    if (mapped && mapped.cost < chosen.cost) chosen = mapped;
    tries++;
  }
  return chosen;
}

/** A note for a cell that does its job another way than the first that was asked for. */
function otherPhases(name: string, { search }: CellDesign, asked: CellRequest): string[] {
  const [built, usual] = [search.aim, asked.aim].map(({ bloch = [] }) =>
    bloch.map(({ phase }) => `${phase.toFixed(0)}°`).join(", "),
  );
  if (built === usual) return [];
  return [
    `The phases of ${name} are ${built}, which make a better board here than ${usual}. Give phases to choose them yourself.`,
  ];
}

/** Finds a form and dimensions for each cell. */
export function mapOpenCells({ requests }: OpenCells, bench: Bench): Partial<Learnt> {
  const mapped = mapValues(requests, (ways, name) => {
    bench.progress(`Mapping the cell of ${name}`);
    return mapOpenCell(ways, cellOptions(bench), bench.progress);
  });
  const cells = Object.values(mapped);
  return {
    model: (cell, at) => cells.find(({ design }) => design.search.cell === cell)?.valuesAt(at) ?? cell.model(at),
    chosen: mapValues(mapped, ({ design, best }) => ({
      cell: design.search.cell,
      dimensions: best.dimensions,
      values: best.solved.values,
    })),
    records: Object.entries(mapped).map(([name, found]) => recordOf(name, found)),
    // Plating and undercut make the copper's walls uncertain, so the board should work with any thickness down to none.
    sag: clamp(largest(cells.map(({ thinShift }) => thinShift)) - GUARD, 0, GUARD),
    notes: Object.entries(mapped).flatMap(([name, { design }]) => otherPhases(name, design, requests[name][0])),
  };
}
