import { withRoomForEtching } from "../../materials/fab-rules.ts";
import type { Explanation, SecondBoard } from "../../report/comparison.ts";
import type { FinalBoard } from "../deviated-board.ts";
import { writeResolvedDesign } from "../../design/resolved-design.ts";

/** In mm: the most that `fab.etchCompensation` takes. */
export const MOST_COMPENSATION = 0.1;

/** The first board's specification on the laminate and with the etching that were found, and with its dimensions open again. */
export function secondBoardOf({ design, dimensions }: FinalBoard, explanation: Explanation): SecondBoard {
  const { device, substrate, fab } = design;
  const er = Number(explanation.er.toPrecision(4));
  const wanted = (fab.etchCompensation ?? 0) + explanation.deviation.etch;
  const etchCompensation = Number(Math.max(-MOST_COMPENSATION, Math.min(MOST_COMPENSATION, wanted)).toFixed(4)) + 0;
  const retunes = device.name !== "custom" && !device.record;
  const changed = { ...design, substrate: { ...substrate, er }, fab: withRoomForEtching({ ...fab, etchCompensation }) };
  // A script is not run again: it would draw other copper on another εr, with nothing to tune it.
  const drawn = device.record && { ...device, restore: () => device.restore(design, dimensions) };
  const text = writeResolvedDesign({ ...changed, device: drawn ?? device }, drawn ? dimensions : {});
  const heading = `# The second board, with the εr and the etching that were measured on the first. ${
    retunes ? "Building it tunes it anew." : "Its copper is the first's: nothing in it can be tuned."
  }`;
  return { er, etchCompensation, retunes, design: text.replace(/^#.*/, heading) };
}
