// From a lot of drawn boards to shares, and to how far they can be trusted.
import type { Distribution } from "../../materials/deviation.ts";
import { describeLimit } from "../../network/limits.ts";
import type { Limit, Verdict } from "../../network/limits.ts";
import { normalFrom } from "../../numeric/random.ts";
import { largest, smallest } from "../../numeric/ranges.ts";
import { shareInterval } from "../../numeric/statistics.ts";
import { percent } from "../../report/deviations.ts";
import { passes } from "../../report/yield-result.ts";
import type { CornerBoard, DrawnBoard, LimitYield, Sensitivity, YieldResult } from "../../report/yield-result.ts";
import type { FinalBoard } from "../deviated-board.ts";

const CHECKED_BOARDS = 4;
/** An error in the share that changes nobody's mind, however many boards are drawn. */
const HARMLESS = 0.02;

/** In tolerances, from −1 to 1. */
export function drawStep(random: () => number, distribution: Distribution): number {
  if (distribution === "uniform") return 2 * random() - 1;
  const step = normalFrom(random) / 3;
  return Math.abs(step) <= 1 ? step : drawStep(random, distribution);
}

export const shareOf = <Item>(items: readonly Item[], counts: (item: Item) => boolean): number =>
  items.filter(counts).length / items.length;

/** The boards whose verdict an error would turn first, by their index. Each limit that decides has one before any has two. */
export function nearestToLimits(boards: readonly DrawnBoard[]): number[] {
  if (boards[0].margins.length === 0) return [];
  const ranked = boards
    .map(({ margins }, index) => ({ index, off: Math.abs(smallest(margins)), by: margins.indexOf(smallest(margins)) }))
    .sort((a, b) => a.off - b.off);
  const firsts = boards[0].margins.flatMap((_, limit) => ranked.find(({ by }) => by === limit) ?? []);
  const chosen = new Set([...firsts.sort((a, b) => a.off - b.off), ...ranked]);
  return [...chosen].slice(0, CHECKED_BOARDS).map(({ index }) => index);
}

/** Far under a ceiling a tiny error is many decibels. So it is taken as an amplitude, and laid on the limit's own. */
export function errorAtLimit({ bound }: Limit, solved: number, predicted: number): number {
  if (bound.kind !== "below") return Math.abs(solved - predicted);
  const [a, b] = [solved, predicted].map((margin) => 10 ** (-margin / 20));
  return 20 * Math.log10(1 + Math.abs(a - b) / Math.max(1, Math.min(a, b)));
}

export const limitYields = (
  verdicts: readonly Verdict[],
  boards: readonly DrawnBoard[],
  checked: readonly CornerBoard[],
): LimitYield[] =>
  verdicts.map((nominal, index) => ({
    nominal,
    failing: shareOf(boards, ({ margins }) => margins[index] < 0),
    worstMargin: smallest(boards.map(({ margins }) => margins[index])),
    error: largest(checked.map((board) => errorAtLimit(nominal.limit, board.margins[index], board.predicted[index]))),
  }));

export function passingOf(boards: readonly DrawnBoard[], limits: readonly LimitYield[]): YieldResult["passing"] {
  const shareWith = (side: number): number =>
    shareOf(boards, ({ margins }) => margins.every((margin, index) => margin + side * limits[index].error >= 0));
  const [fewest, share, most] = [-1, 0, 1].map(shareWith);
  const interval = shareInterval(share, boards.length);
  const settled = fewest >= Math.min(interval[0], share - HARMLESS) && most <= Math.max(interval[1], share + HARMLESS);
  return { share, interval, withError: [fewest, most], settled };
}

/** By how much each changes the share that pass; then by the most that it takes of a margin; then by its shift. */
export function byWeight(
  sensitivities: readonly Sensitivity[],
  limits: readonly LimitYield[],
  share: number,
): Sensitivity[] {
  const turned = ({ passingWithout = share }: Sensitivity): number => Math.abs(passingWithout - share);
  const taken = ({ margins }: Sensitivity): number =>
    largest([0, ...limits.map(({ nominal }, index) => (nominal.margin - margins[index]) / Math.abs(nominal.margin))]);
  const moved = ({ shifts }: Sensitivity): number => largest(shifts.map(Math.abs));
  return sensitivities.toSorted((a, b) => turned(b) - turned(a) || taken(b) - taken(a) || moved(b) - moved(a));
}

export function yieldNotes(
  { passing, limits, corners }: Omit<YieldResult, "notes">,
  { board, plan }: FinalBoard,
): string[] {
  const missed = limits.filter(({ nominal }) => nominal.margin < 0).map(({ nominal }) => describeLimit(nominal.limit));
  const failed = corners.filter((corner) => !passes(corner)).length;
  return [
    !passing && "The design has no limits, so no board can fail. Give them under require.",
    missed.length > 0 && `The board misses ${missed.join(", and ")} even as designed.`,
    passing?.settled === false &&
      `The share is in doubt: the surrogate's error could put it anywhere from ${passing.withError.map((share) => percent(share)).join(" to ")}. Smaller tolerances or a finer mesh lessen that error.`,
    passing?.share === 1 &&
      failed > 0 &&
      `No drawn board fails, but ${failed} of the solved corners ${failed === 1 ? "does" : "do"}: a board can fail within these tolerances.`,
    plan.studies !== undefined && "Only the limits on S-parameters are judged, and not what else the build checks.",
    board.parts.length > 0 && "The values of the parts are held exact. Their own tolerances come on top.",
  ].filter((note) => note !== false);
}
