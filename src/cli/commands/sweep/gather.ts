import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { readTouchstone } from "../../../formats/read-touchstone.ts";
import { sweepPlot } from "../../../report/sweep-plot.ts";
import { emptyRecord, touchstoneOf } from "../../../report/sweep-result.ts";
import type { SweepResult, SweepRow } from "../../../report/sweep-result.ts";
import { sweepTable } from "../../../report/sweep-table.ts";
import { writeAtomically } from "../../files/output-file.ts";
import type { SweepPoint } from "./points.ts";
import { PLOT, POINTS, storedPoint, TABLE } from "./store.ts";

const MOST_TRIES = 5;

export interface Gathered extends SweepResult {
  readonly table: string;
  readonly plot?: string;
}

const rowOf = (folder: string, { choices, ...point }: SweepPoint): SweepRow =>
  "task" in point
    ? { choices, record: storedPoint(folder, point.task.name), folder: `${POINTS}/${point.task.name}` }
    : { choices, record: emptyRecord("failed", point.refusal.message), folder: "" };

function writeSummary(folder: string, result: SweepResult): Gathered {
  const [table, plot] = [join(folder, TABLE), join(folder, PLOT)];
  writeAtomically(table, sweepTable(result));
  const drawn = sweepPlot(result, (row) => {
    const path = join(folder, touchstoneOf(row) ?? "");
    return readTouchstone(readFileSync(path), path).response;
  });
  if (drawn) writeAtomically(plot, `${drawn.toString()}\n`);
  else rmSync(plot, { force: true });
  return { ...result, table, plot: drawn && plot };
}

/**
 * Writes the table and the plot of whatever points are done. Another shard may have finished one meanwhile and had its
 * newer table overwritten by this, so they are written again until they are seen to be up to date.
 */
export function gather(folder: string, sweep: Omit<SweepResult, "rows">, points: readonly SweepPoint[]): Gathered {
  const look = (): SweepRow[] => points.map((point) => rowOf(folder, point));
  let rows = look();
  for (let tries = 1; ; tries++) {
    const written = writeSummary(folder, { ...sweep, rows });
    rows = look();
    const isCurrent = rows.every(({ record }, index) => record.status === written.rows[index].record.status);
    // While points keep coming, the shard that makes them will write the table after this one.
    const isBusy = tries >= MOST_TRIES && rows.some(({ record }) => record.status === "pending");
    if (isCurrent || isBusy) return written;
  }
}
