import { dimensionsOf } from "../../cells/cell.ts";
import { figuresOf, targetsOf, unitOfFigure } from "../../cells/sizing/aim.ts";
import type { Aim } from "../../cells/sizing/aim.ts";
import { cellOptions } from "../bench.ts";
import type { Bench } from "../bench.ts";
import type { CellRecord } from "../records.ts";
import type { CellTarget, CellTargets, Learnt } from "../subproblem.ts";
import { correctedModel } from "./corrected-model.ts";
import { extract } from "./extract.ts";
import { mapCell } from "./map-cell.ts";
import type { Mapped } from "./map-cell.ts";

/** The neighbours of a cell move its Bloch figures by more than this, which the whole board then takes up. */
const BLOCH_TOLERANCE = 0.015;

function aimOf({ cell, values, tuned, bloch }: CellTarget): Aim {
  const figures = cell.figures(values);
  return { figures: Object.fromEntries(tuned.map((figure) => [figure, figures[figure]])), bloch };
}

/** A cell's targets, and beside them what the mapping reached if it has run. */
export function recordOf(target: CellTarget, mapped?: Mapped): CellRecord {
  const { name, cell, values } = target;
  const aim = aimOf(target);
  const [tuned, extracted] = [targetsOf(aim), mapped && figuresOf(cell, aim, mapped.best.solved)];
  return {
    name,
    values: Object.entries({ ...tuned, ...cell.figures(values) }).map(([figure, wanted]) => ({
      name: figure,
      unit: unitOfFigure(cell, figure),
      target: wanted,
      tuned: figure in tuned,
      extracted: extracted?.[figure],
    })),
    errors: mapped?.runs.map(({ error }) => error) ?? [],
  };
}

/** "L, C off by 12.00 %, then 0.10 %" */
export const describeRuns = (aim: Aim, { runs }: Mapped): string =>
  `${Object.keys(targetsOf(aim)).join(", ")} off by ${runs.map(({ error }) => `${(100 * error).toFixed(2)} %`).join(", then ")}`;

/** Maps cells in turn, each starting from what the earlier ones taught. */
export function mapCells(
  { cells, isSample }: CellTargets,
  description: string,
  known: Learnt,
  bench: Bench,
): Partial<Learnt> {
  const [extractions, dimensions, { progress }] = [[...known.extractions], { ...known.dimensions }, bench];
  progress(isSample ? "Learning how the cells differ from their closed forms" : `Mapping ${description}`);
  const chosen = cells.filter((_, index) => !isSample || index === 0 || index === cells.length - 1);
  const records = chosen.map((target) => {
    const { name, cell, free, wiring } = target;
    const aim = aimOf(target);
    const start = dimensionsOf(target, dimensions);
    const problem = JSON.stringify([cell.name, aim, Object.entries(start).filter(([name]) => !free.includes(name))]);
    const earlier = extractions.find(({ origin }) => origin?.problem === problem)?.origin?.mapped;
    const mapped =
      earlier ??
      mapCell({
        cell,
        aim,
        start,
        tolerance: aim.bloch && BLOCH_TOLERANCE,
        free,
        coarse: correctedModel(extractions),
        fine: (at, expected) => extract(cell, at, expected, cellOptions(bench), aim),
      });
    const { best } = mapped;
    if (!earlier) progress(`  ${name}: ${describeRuns(aim, mapped)}`);
    extractions.push({ cell, dimensions: best.dimensions, values: best.solved.values, origin: { problem, mapped } });
    for (const dimension of free) dimensions[wiring[dimension]] = best.dimensions[dimension];
    return recordOf(target, mapped);
  });
  return { dimensions, records, extractions, model: correctedModel(extractions) };
}
