import { layoutBetweenPorts } from "../board/assemble.ts";
import type { Design } from "../devices/design.ts";
import { unlessRefused } from "../mapping/tune-board.ts";
import type { Progress } from "../mapping/records.ts";
import { judge } from "../network/judge.ts";
import { describeLimit } from "../network/limits.ts";
import { meshError } from "../solver/mesh-error.ts";
import type { Discrepancy } from "../solver/mesh-error.ts";
import { boardOptions } from "./whole-board.ts";
import type { SolvedBoard } from "./whole-board.ts";

/** A larger error is worth a warning. */
const NOTABLE: Discrepancy = { frequency: 0.01, s: 0.04 };

/** Solves a board again on another mesh: what its own mesh costs, and a note for each limit that this leaves in doubt. */
export function checkMesh(
  design: Design,
  { board, band, network, rough, plan }: SolvedBoard,
  progress: Progress,
): { error?: Discrepancy; notes: string[] } {
  const { substrate, limits } = design;
  if (plan.inParts) return { notes: ["The mesh's error is not estimated, as the board was not solved whole."] };
  progress("Solving it on another mesh, to estimate the error");
  const found = unlessRefused(
    () => meshError(layoutBetweenPorts(board), substrate, band, { ...boardOptions(design), rough }),
    progress,
  );
  if (!found) return { notes: ["The mesh's error is not estimated, as the board is too large for a finer mesh."] };
  const { other, ...error } = found;
  const elsewhere = judge(limits, other);
  const doubtful = judge(limits, network).filter(({ margin }, index) => margin >= 0 && elsewhere[index].margin < 0);
  const doubts = [
    ...(error.frequency > NOTABLE.frequency || error.s > NOTABLE.s
      ? [
          `The mesh costs an estimated ${(100 * error.frequency).toFixed(1)} % in frequency and ${error.s.toFixed(2)} rms in S`,
        ]
      : []),
    ...doubtful.map(({ limit }) => `${describeLimit(limit)} holds by less than the mesh's error`),
  ];
  return { error, notes: doubts.map((doubt) => `${doubt}. Build again with a finer mesh before you order.`) };
}
