import type { Plan } from "../mapping/plan.ts";
import { ENOUGH_ROOM } from "../mapping/trial.ts";
import { describeLimit } from "../network/limits.ts";
import type { Verdict } from "../network/limits.ts";
import { formatQuantity } from "../units/format.ts";

function outOfReach({ limit, value, frequency }: Verdict, plan: Plan): string {
  const reached = `${value.toFixed(1)}${limit.bound.kind === "phase" ? "°" : " dB"} at ${formatQuantity(frequency, "Hz")}`;
  return `Out of reach: ${describeLimit(limit)}. The best board found, with ${plan.description}, gives ${reached}.`;
}

/** What a user should know before ordering: what tuning could not reach, or how little room it left. */
export function adviceOn(plan: Plan, verdicts: readonly Verdict[], tolerance: readonly number[] | undefined): string[] {
  const missed = verdicts.filter(({ margin }) => margin < 0);
  if (missed.length > 0 && Object.keys(plan.tunable).length > 0) {
    return [...missed.map((verdict) => outOfReach(verdict, plan)), ...(plan.advice ? [plan.advice] : [])];
  }
  const room = Math.min(...(tolerance ?? []).map(Math.abs));
  if (room >= ENOUGH_ROOM) return [];
  return [
    `A shift of ${(100 * room).toFixed(1)} % in frequency breaks a limit. The laminate's and the fab's tolerances can cause more.`,
  ];
}
