import type { Board } from "../board/board.ts";
import type { Design } from "../design/design.ts";
import { ENOUGH_MARGIN } from "../network/goal.ts";
import { describeLimit } from "../network/limits.ts";
import type { Limit, Verdict } from "../network/limits.ts";
import type { Network } from "../network/response.ts";
import { abs } from "../numeric/complex.ts";
import { sum } from "../numeric/ranges.ts";
import { hasVariables } from "../tuning/plan.ts";
import type { Plan } from "../tuning/plan.ts";
import type { Learnt } from "../tuning/subproblem.ts";
import { formatQuantity } from "../units/format.ts";

/** For a transmission that is too low: how much of what it lacks no tuning could bring back. */
function lossNote({ limit, frequency }: Verdict, network: Network): string {
  const [to, from] = limit.s;
  if (limit.bound.kind !== "above" || limit.over || to === from) return "";
  const lost = 1 - sum(network(frequency).map((row) => abs(row[from - 1]) ** 2));
  return ` There, ${(100 * lost).toFixed(0)} % of the power into port ${from} is radiated or turned to heat.`;
}

/** The search has ended, which does not show that no board would do. */
function missNote(verdict: Verdict, plan: Plan, network: Network): string {
  const { limit, value, frequency } = verdict;
  const reached = `${value.toFixed(1)}${limit.bound.kind === "phase" ? "°" : " dB"} at ${formatQuantity(frequency, "Hz")}`;
  return `Missed: ${describeLimit(limit)}. The best board that the search found, with ${plan.description}, gives ${reached}.${lossNote(verdict, network)}`;
}

/** What a user should know before ordering: what tuning did not reach, or how little frequency margin it left. */
export function adviceOn(
  plan: Plan & Pick<Learnt, "isTuned">,
  verdicts: readonly Verdict[],
  tolerance: readonly number[] | undefined,
  network: Network,
): string[] {
  const missed = verdicts.filter(({ margin }) => margin < 0);
  if (missed.length > 0 && (plan.isTuned === true || hasVariables(plan))) {
    return [...missed.map((verdict) => missNote(verdict, plan, network)), ...(plan.advice ? [plan.advice] : [])];
  }
  const least = Math.min(...(tolerance ?? []).map(Math.abs));
  if (least >= ENOUGH_MARGIN) return [];
  return [
    `A shift of ${(100 * least).toFixed(1)} % in frequency breaks a limit. The laminate's and the fab's tolerances can cause more.`,
  ];
}

/** A resolved design's idle keys are its record of how it was found. */
function unusedKeyNotes(design: Design, { parts }: Board): string[] {
  const unused = design.dimensions ? {} : (design.device.unusedKeys?.(design, parts) ?? {});
  return Object.entries(unused).flatMap(([key, reason]) => (reason ? [`${key} has no effect, as ${reason}.`] : []));
}

function limitNotes({ limits, sweep }: Design): string[] {
  const named = (some: readonly Limit[]): string => some.map(describeLimit).join("; ");
  const lax = limits.filter(({ isLax }) => isLax);
  const outside = limits.filter(({ from, to }) => from < sweep.from || to > sweep.to);
  return [
    ...(lax.length > 0
      ? [`Lax, as derived from the keys and the laminate: ${named(lax)}. Put what you need in require.`]
      : []),
    ...(outside.length > 0
      ? [`Judged beyond the sweep too, where the plots and the Touchstone file end: ${named(outside)}.`]
      : []),
  ];
}

/** What the user may not expect of the design's keys, and of the limits that its device added. */
export const designNotes = (design: Design, board: Board): string[] => [
  ...unusedKeyNotes(design, board),
  ...limitNotes(design),
];
