import { quasiStatic } from "../../cells/cell.ts";
import type { Cell } from "../../cells/cell.ts";
import { targetsOf } from "../../cells/sizing/aim.ts";
import type { CellResponse } from "../../cells/sizing/aim.ts";
import { chooseForm, rankForms, searchesOf } from "../../cells/sizing/cell-request.ts";
import type { Candidate, CellRequest } from "../../cells/sizing/cell-request.ts";
import type { Values } from "../../numeric/values.ts";
import { unlessRefused } from "../engine.ts";
import type { Progress } from "../records.ts";
import { correctedKind } from "./corrected-model.ts";
import type { Extraction } from "./corrected-model.ts";
import { mapCell } from "./map-cell.ts";
import type { CellRun, Mapped } from "./map-cell.ts";
import { describeRuns } from "./map-cells.ts";

/** A cell is on target if every value is within this share of it. */
export const ACCEPTED = 0.01;
/** The mapping goes on to this, so that a rebuild on another mesh stays on target. */
const AIMED = 0.004;
const MOST_FORMS = 4;
/** By this much, in the logarithms, a form that was never solved may do better than the model promises. */
const HOPE = 0.1;

export interface MappedForms<Solved extends CellResponse> {
  readonly cell: Cell;
  readonly best: CellRun<Solved>;
  /** Of every form that was tried, in order. */
  readonly runs: readonly (CellRun<Solved> & Extraction)[];
}

/** Maps the form that the closed forms prefer, and then others for as long as the solver shows the aim missed. */
export function mapForms<Solved extends CellResponse>(
  request: CellRequest,
  fine: (cell: Cell, dimensions: Values) => Solved,
  progress: Progress,
): MappedForms<Solved> {
  const runs: (CellRun<Solved> & Extraction)[] = [];
  const map = ({ search }: Candidate): Mapped<Solved> & { cell: Cell } => {
    const { cell, aim } = search;
    progress(`Solving the form "${cell.name}"`);
    const coarse = correctedKind(runs);
    const mapped = mapCell({ ...search, coarse, fine: (at) => fine(cell, at), tolerance: AIMED });
    if (Object.keys(targetsOf(aim)).length > 0) progress(`  ${describeRuns(aim, mapped)}`);
    runs.push(...mapped.runs.map((run) => ({ ...run, cell, values: run.solved.values })));
    return { ...mapped, cell };
  };

  let chosen = map(chooseForm(request, quasiStatic));
  const tried = [chosen.cell.name];
  while (chosen.best.error > ACCEPTED && tried.length < MOST_FORMS) {
    const untried = searchesOf(request).filter(({ cell }) => !tried.includes(cell.name));
    const next = rankForms(untried, correctedKind(runs)).at(0);
    if (!next || next.miss > chosen.best.miss + HOPE) break;
    tried.push(next.search.cell.name);
    const mapped = unlessRefused(() => map(next), progress);
    if (mapped && (mapped.best.error <= ACCEPTED || mapped.best.miss < chosen.best.miss)) chosen = mapped;
  }
  return { cell: chosen.cell, best: chosen.best, runs };
}
