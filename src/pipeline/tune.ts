import type { Design } from "../devices/design.ts";
import { correctedModel } from "../mapping/corrected-model.ts";
import type { Extraction } from "../mapping/corrected-model.ts";
import { mapCells } from "../mapping/map-cells.ts";
import { mapOpenCells } from "../mapping/map-open-cells.ts";
import type { Plan } from "../mapping/plan.ts";
import type { Progress } from "../mapping/records.ts";
import { bestOf, ENOUGH_ROOM } from "../mapping/trial.ts";
import type { Trial } from "../mapping/trial.ts";
import { unlessRefused } from "../mapping/tune-board.ts";
import { firstPlan } from "./first-plan.ts";
import { plausiblePlan } from "./plausible-plan.ts";
import { tuneElement } from "./tune-element.ts";
import { tuneTogether } from "./tune-together.ts";
import { aroundLimits, bandOf, boardOptions, cellOptions, checked, tuneWhole } from "./whole-board.ts";
import type { SolvedBoard } from "./whole-board.ts";

/** The plan, or the first of its smaller ones that the solver takes. */
function solvable(design: Design, plan: Plan, progress: Progress): Plan {
  if (!plan.smaller) return checked(design, plan);
  const skipped: Progress = (message) => progress(`${message} (${plan.description})`);
  return unlessRefused(() => checked(design, plan), skipped) ?? solvable(design, plan.smaller(), progress);
}

/** Maps the first and the last cell of a plan, to plan again with better than the closed forms. */
function learnFrom(design: Design, plan: Plan, progress: Progress): readonly Extraction[] {
  progress("Learning how the cells differ from their closed forms");
  const ends = plan.cells.filter((_, index, all) => index === 0 || index === all.length - 1);
  return mapCells({ ...plan, cells: ends }, [], cellOptions(design), progress).extractions;
}

/** Maps a plan's cells, and then tunes its whole board. */
function tunePlan(design: Design, plan: Plan, known: readonly Extraction[], progress: Progress) {
  if (plan.cells.length > 0) progress(`Mapping ${plan.description}`);
  const { dimensions, records, extractions } = mapCells(plan, known, cellOptions(design), progress);
  const trials = tuneWhole(
    design,
    plan,
    { dimensions, records, model: correctedModel(extractions) },
    { rough: false, band: bandOf(design) },
    progress,
  );
  return { trials, extractions };
}

/** Tunes a plan whose cells are open, and the device's next plan too if that leaves too little room. */
function tuneOpen(design: Design, rough: Plan, attempt: number, progress: Progress): Trial<SolvedBoard>[] {
  const { open } = checked(design, rough);
  if (!open) return [];
  const { plan, ...mapped } = mapOpenCells(open, cellOptions(design), progress);
  const trials = tuneWhole(design, plan, mapped, { rough: true, band: aroundLimits(design) }, progress);
  const next = bestOf(trials).room < ENOUGH_ROOM / 2 && design.device.plan(design, mapped.model, attempt + 1);
  const more = next && unlessRefused(() => tuneOpen(design, next, attempt + 1, progress), progress);
  return more ? [...trials, ...more] : trials;
}

function tuneDesign(design: Design, progress: Progress): Trial<SolvedBoard>[] {
  const drafted = plausiblePlan(design);
  const rough = drafted.prepare?.(progress, boardOptions(design)) ?? drafted;
  if (rough.open) return tuneOpen(design, rough, 0, progress);
  if (rough.together) return tuneTogether(design, rough, 0, progress);
  if (rough.cells.length > 0 && !rough.smaller) checked(design, rough);
  const learnt = rough.cells.length > 0 ? learnFrom(design, rough, progress) : [];
  const model = correctedModel(learnt);
  const first = solvable(design, learnt.length > 0 ? firstPlan(design, model) : rough, progress);

  let { trials, extractions } = tunePlan(design, first, learnt, progress);
  for (let attempt = 1; !design.dimensions && bestOf(trials).room < ENOUGH_ROOM; attempt++) {
    const stronger = design.device.plan(design, model, attempt);
    const more =
      stronger && unlessRefused(() => tunePlan(design, checked(design, stronger), extractions, progress), progress);
    if (!more) break;
    [trials, extractions] = [[...trials, ...more.trials], more.extractions];
    if (bestOf(trials).solved.plan !== stronger) break;
  }
  return trials;
}

/** Every board that is solved on the way to meeting a design's limits or targets. */
export function trialsOf(design: Design, progress: Progress): Trial<SolvedBoard>[] {
  const request = design.device.cellRequest?.(design);
  return request ? [tuneElement(design, request, progress)] : tuneDesign(design, progress);
}
