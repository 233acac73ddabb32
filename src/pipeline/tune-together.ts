import type { Design } from "../devices/design.ts";
import { mapTogether } from "../mapping/map-together.ts";
import type { Plan } from "../mapping/plan.ts";
import type { Progress } from "../mapping/records.ts";
import { bestOf } from "../mapping/trial.ts";
import type { Trial } from "../mapping/trial.ts";
import { unlessRefused } from "../mapping/tune-board.ts";
import { bandOf, cellOptions, checked, tuneWhole } from "./whole-board.ts";
import type { SolvedBoard } from "./whole-board.ts";

/** A board that misses by more than this on the coarse mesh, in dB, will not meet its limits on a finer one. */
const HOPELESS_MISS = -1.5;
/** The most solutions on the design's own mesh after that, which stop at this share of the room that the coarse mesh had. */
const [LAST_SOLUTIONS, KEPT_ROOM] = [3, 0.7];

/** Tunes a plan of cells that are sized together: on the coarse mesh, and on the design's own only to finish. */
export function tuneTogether(design: Design, plan: Plan, attempt: number, progress: Progress): Trial<SolvedBoard>[] {
  const [coarse, band] = [{ ...design, mesh: "coarse" as const }, bandOf(design)];
  checked(design.mesh ? design : coarse, plan);
  const mapped = mapTogether(plan, cellOptions(design), progress);
  const scouts = tuneWhole(coarse, plan, mapped, { rough: true, band }, progress);
  const { dimensions, room, margin } = bestOf(scouts);
  const mesh =
    design.mesh ?? (unlessRefused(() => checked(design, { ...plan, dimensions }), progress) ? undefined : coarse.mesh);
  const effort = { rough: false, band, mostSolutions: margin < HOPELESS_MISS ? 1 : LAST_SOLUTIONS };
  const near = { ...plan, enoughRoom: Math.max(Number.MIN_VALUE, KEPT_ROOM * room) };
  const scouted = scouts.map((scout) => scout.margin);
  const trials = tuneWhole({ ...design, mesh }, near, { ...mapped, dimensions }, effort, progress).map(
    (trial, index) => ({
      ...trial,
      solved: { ...trial.solved, mesh, ...(index === 0 && { scouted }) },
    }),
  );
  const next = bestOf(trials).margin < 0 && design.device.plan(design, mapped.model, attempt + 1);
  const more = next && unlessRefused(() => tuneTogether(design, next, attempt + 1, progress), progress);
  return more ? [...trials, ...more] : trials;
}
