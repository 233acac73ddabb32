// From a plan to solved boards: its subproblems, then its whole board on a schedule of meshes, then the next plan.
import type { Design } from "../design/design.ts";
import { bestOf } from "../tuning/board-trial.ts";
import type { BoardTrial } from "../tuning/board-trial.ts";
import { unlessRefused } from "../tuning/engine.ts";
import { fittedPlan } from "../tuning/fits/fit-plan.ts";
import type { Plan } from "../tuning/plan.ts";
import type { Progress } from "../tuning/records.ts";
import { NOTHING_LEARNT, solveSubproblems } from "../tuning/solve-subproblems.ts";
import type { Learnt } from "../tuning/subproblem.ts";
import { plausiblePlan } from "./plausible-plan.ts";
import { aroundLimits, bandOf, benchOf, checked, tuneWhole } from "./whole-board.ts";
import type { BoardSolution, PreparedPlan } from "./whole-board.ts";

/** A board that misses by more than this on the coarse mesh, in dB, will not meet its limits on a finer one. */
const HOPELESS_MISS = -1.5;
/** The most steps on the design's own mesh after the coarse one. They stop at this share of its frequency margin. */
const [LAST_STEPS, KEPT_MARGIN] = [2, 0.7];

type Trials = readonly BoardTrial<BoardSolution>[];
type Known = Omit<Learnt, "dimensions">;

/** The plan, or the first of its smaller ones that the solver takes. One that is to be planned again may yet shrink. */
function solvable(design: Design, plan: Plan, progress: Progress): Plan {
  const isScouted = plan.tuning?.schedule === "coarse first";
  const check = (): Plan => checked({ ...design, mesh: design.mesh ?? (isScouted ? "coarse" : undefined) }, plan);
  if (!plan.smaller) return check();
  if (plan.around) return plan;
  const skipped: Progress = (message) => progress(`${message} (${plan.description})`);
  return unlessRefused(check, skipped) ?? solvable(design, plan.smaller(), progress);
}

/** The plan with its subproblems solved, and those of the plans that follow from them. */
function prepared(design: Design, first: Plan, known: Known, progress: Progress): PreparedPlan {
  const plan = solvable(design, first, progress);
  const learnt = solveSubproblems(plan, known, benchOf(design, progress));
  if (!plan.around) return { plan, learnt };
  return prepared(design, fittedPlan(plan.around(learnt), learnt.model), learnt, progress);
}

/** On the coarse mesh, and on the design's own only to finish. */
function tuneCoarseFirst(design: Design, { plan, learnt }: PreparedPlan, progress: Progress): Trials {
  const band = bandOf(design);
  const scouts = tuneWhole({ ...design, mesh: "coarse" }, { plan, learnt }, { rough: true, band }, progress);
  const { dimensions, frequencyMargin, margin } = bestOf(scouts);
  const mesh =
    design.mesh ?? (unlessRefused(() => checked(design, { ...plan, dimensions }), progress) ? undefined : "coarse");
  const effort = {
    rough: false,
    band,
    mostSteps: margin < HOPELESS_MISS ? 0 : LAST_STEPS,
    mostRestarts: 0,
    enoughMargin: Math.max(Number.MIN_VALUE, KEPT_MARGIN * frequencyMargin),
  };
  const scouted = scouts.map((scout) => scout.margin);
  return tuneWhole({ ...design, mesh }, { plan, learnt: { ...learnt, dimensions } }, effort, progress).map(
    (trial, index) => ({
      ...trial,
      solved: { ...trial.solved, mesh, ...(index === 0 && { scouted }) },
    }),
  );
}

function tuneOnSchedule(design: Design, ready: PreparedPlan, progress: Progress): Trials {
  const { plan, learnt } = ready;
  if (plan.tuning?.schedule === "coarse first") return tuneCoarseFirst(design, ready, progress);
  const rough = plan.tuning?.schedule === "around the limits";
  const effort = { rough, band: rough ? aroundLimits(design) : (learnt.solved?.band ?? bandOf(design)) };
  const trials = tuneWhole(design, ready, effort, progress);

  const [{ kept = [] }, { dimensions }] = [plan, bestOf(trials)];
  if (kept.length === 0 || dimensions === trials[0].dimensions) return trials;
  const again = solveSubproblems({ ...plan, dimensions, subproblems: kept }, learnt, benchOf(design, progress));
  return [trials[0], ...tuneWhole(design, { plan, learnt: again }, { ...effort, mostRestarts: 0 }, progress)];
}

/** Tunes a plan, and the ones after it for as long as each gives a better board that still falls short. */
function tunePlans(design: Design, first: Plan, known: Known, earlier: Trials, progress: Progress): Trials {
  const { plan, learnt } = prepared(design, first, known, progress);
  const trials = [...earlier, ...tuneOnSchedule(design, { plan, learnt }, progress)];
  const best = bestOf(trials);
  const isEnough = best.margin >= 0 && best.frequencyMargin >= (plan.tuning?.settlesFor ?? 0);
  const next = isEnough || earlier.includes(best) ? undefined : plan.next?.();
  const carried = { ...NOTHING_LEARNT, extractions: learnt.extractions };
  return (
    (next && unlessRefused(() => tunePlans(design, fittedPlan(next), carried, trials, progress), progress)) ?? trials
  );
}

/** Every board that is solved on the way to meeting a design's limits or targets. */
export const trialsOf = (design: Design, progress: Progress): Trials =>
  tunePlans(design, plausiblePlan(design), NOTHING_LEARNT, [], progress);
