import { checkpointAt, checkpointsOf, downwardShare, GUARD, worstViolation } from "../network/goal.ts";
import type { GuardedLimit } from "../network/goal.ts";
import { frequencyTolerance, judge } from "../network/judge.ts";
import { subjectOf } from "../network/limits.ts";
import type { Verdict } from "../network/limits.ts";
import type { Network } from "../network/response.ts";
import { largest, smallest } from "../numeric/ranges.ts";
import type { Values } from "../numeric/values.ts";
import { formatQuantity } from "../units/format.ts";
import type { Trial } from "./engine.ts";

/** One solved board, and how it stands against the limits. */
export interface BoardTrial<Solved> extends Trial {
  readonly solved: Solved;
  readonly verdicts: readonly Verdict[];
  /** The worst margin over the limits, in dB or degrees. */
  readonly margin: number;
  /** How far the response may move either way with every limit holding, up to the guard band. 0 if one is missed. */
  readonly frequencyMargin: number;
  /** At most 1 if the limits hold with the guard band and the reserve. If one is missed, that of the limits alone. */
  readonly violation: number;
}

export function trialOf<Solved extends { readonly network: Network }>(
  limits: readonly GuardedLimit[],
  dimensions: Values,
  solved: Solved,
): BoardTrial<Solved> {
  const { network } = solved;
  const verdicts = judge(limits, network);
  const margin = smallest(verdicts.map((verdict) => verdict.margin));
  const [down, up] = frequencyTolerance(limits, network, 2.2 * GUARD) ?? [-Infinity, Infinity];
  const frequencyMargin = margin < 0 ? 0 : Math.min(GUARD, up, -down / largest([1, ...limits.map(downwardShare)]));
  const checkpoints = [...verdicts.map(checkpointAt), ...(margin < 0 ? [] : checkpointsOf(limits, GUARD))];
  return { dimensions, solved, verdicts, margin, frequencyMargin, violation: worstViolation(checkpoints, network) };
}

/** A board that meets its limits beats any that does not; then the one with more frequency margin; then the one with less violation. */
export function bestOf<Solved>(trials: readonly BoardTrial<Solved>[]): BoardTrial<Solved> {
  const meets = ({ margin }: BoardTrial<Solved>): number => Number(margin >= 0);
  return trials.toSorted(
    (a, b) => meets(b) - meets(a) || b.frequencyMargin - a.frequencyMargin || a.violation - b.violation,
  )[0];
}

function describeMargin({ limit, frequency, margin }: Verdict): string {
  const amount = `${margin < 0 ? "" : "+"}${margin.toFixed(2)}${limit.bound.kind === "phase" ? "°" : " dB"}`;
  return `${amount} (${subjectOf(limit)} at ${formatQuantity(frequency, "Hz", 3)})`;
}

/** "margins +5.38 dB (S21 at 2.36 GHz), +1.40 dB (S21 at 1.2 GHz); 2.0 % to spare in frequency" */
export function describeTrial({ verdicts, margin, frequencyMargin }: BoardTrial<unknown>): string {
  if (verdicts.length === 0) return "solved";
  const spare = margin < 0 ? "" : `; ${(100 * frequencyMargin).toFixed(1)} % to spare in frequency`;
  return `${verdicts.length > 1 ? "margins" : "margin"} ${verdicts.map(describeMargin).join(", ")}${spare}`;
}
