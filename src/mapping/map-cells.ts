import type { Values } from "../numeric/values.ts";
import type { SolveOptions } from "../solver/solve.ts";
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

/** A cell's targets, and beside them what the mapping reached if it has run. */
export function recordOf({ name, cell, values, tuned }: CellTarget, mapped?: Mapped): CellRecord {
  const extracted = mapped && cell.figures(mapped.values);
  return {
    name,
    values: Object.entries(cell.figures(values)).map(([figure, target]) => ({
      name: figure,
      unit: cell.units[figure],
      target,
      tuned: tuned.includes(figure),
      extracted: extracted?.[figure],
    })),
    errors: mapped?.errors ?? [],
  };
}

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
    const figures = cell.figures(target.values);
    const targets = Object.fromEntries(target.tuned.map((figure) => [figure, figures[figure]]));
    const mapped = mapCell({
      cell,
      targets,
      start: dimensionsOf(target, dimensions),
      free,
      coarse: correctedModel(extractions),
      fine: (at, expected) => extract(cell, at, expected, options),
    });
    const errors = mapped.errors.map((error) => `${(100 * error).toFixed(2)} %`);
    progress(`  ${name}: ${target.tuned.join(", ")} off by ${errors.join(", then ")}`);
    extractions.push({ cell, dimensions: mapped.dimensions, values: mapped.values });
    for (const dimension of free) dimensions[wiring[dimension]] = mapped.dimensions[dimension];
    return recordOf(target, mapped);
  });
  return { dimensions, records, extractions };
}
