import type { Values } from "../numeric/values.ts";
import type { SolveOptions } from "../solver/solve.ts";
import { figuresOf, targetsOf, unitOfFigure } from "./aim.ts";
import type { Aim } from "./aim.ts";
import { correctedModel } from "./corrected-model.ts";
import type { Extraction } from "./corrected-model.ts";
import { extract } from "./extract.ts";
import { dimensionsOf } from "./plan.ts";
import type { CellTarget, Plan } from "./plan.ts";
import type { CellRecord, Progress } from "./records.ts";
import { mapCell } from "./space-mapping.ts";
import type { Mapped } from "./space-mapping.ts";

export interface MappedCells {
  /** The plan's dimensions, with each cell's as mapped. */
  readonly dimensions: Values;
  readonly records: readonly CellRecord[];
  /** Those given, and the cells solved here. */
  readonly extractions: readonly Extraction[];
}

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

/** Maps the cells of a plan in turn, each starting from what the earlier ones taught. */
export function mapCells(
  plan: Plan,
  known: readonly Extraction[],
  options: SolveOptions,
  progress: Progress,
): MappedCells {
  const extractions = [...known];
  const dimensions = { ...plan.dimensions };
  const records = plan.cells.map((target) => {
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
        fine: (at, expected) => extract(cell, at, expected, options, aim),
      });
    const { best } = mapped;
    if (!earlier) progress(`  ${name}: ${describeRuns(aim, mapped)}`);
    extractions.push({ cell, dimensions: best.dimensions, values: best.solved.values, origin: { problem, mapped } });
    for (const dimension of free) dimensions[wiring[dimension]] = best.dimensions[dimension];
    return recordOf(target, mapped);
  });
  return { dimensions, records, extractions };
}
