import { leastSquares } from "../numeric/least-squares.ts";
import { clamp } from "../numeric/ranges.ts";
import type { Range } from "../numeric/ranges.ts";
import { GUARD, holdsAt, violationAt, worstViolation } from "./goal.ts";
import type { Checkpoint } from "./goal.ts";
import type { Network } from "./response.ts";

/** A family of networks. Its parameters should be of about the same scale, near 1. */
export interface Family {
  readonly networkOf: (parameters: readonly number[]) => Network;
  readonly ranges: readonly Range[];
  /** Where the family is known best, and the rise in the logarithm of violation that a squared distance from it counts as. */
  readonly trust?: { readonly center: readonly number[]; readonly stepPenalty: number };
}

/** One network of a family, and how it stands against some checkpoints. */
export interface Choice {
  readonly parameters: readonly number[];
  readonly checkpoints: readonly Checkpoint[];
  readonly violation: number;
}

/** The guard band is given up in these steps where it would cost the limits themselves. */
const GUARDS = [GUARD, 0.75 * GUARD, GUARD / 2, GUARD / 4, 0];
/** The weights of the distance from a preferred point, against an excess of violation. */
const PULLS = [0.3, 0.05];
/** How far a penalty may leave the violation above its aim. */
const OVERSHOOT = 1.03;

const choose = (family: Family, checkpoints: readonly Checkpoint[], parameters: readonly number[]): Choice => ({
  parameters,
  checkpoints,
  violation: worstViolation(checkpoints, family.networkOf(parameters)),
});

function violationsOf(family: Family, checkpoints: readonly Checkpoint[], parameters: readonly number[]): number[] {
  const network = family.networkOf(parameters);
  return checkpoints.map((checkpoint) => violationAt(checkpoint, network));
}

/** The least worst violation near `start`, by ever higher powers of the violations (Bandler's least pth). */
export function minimax(family: Family, checkpoints: readonly Checkpoint[], start: readonly number[]): Choice {
  const { ranges, trust } = family;
  const inRange = start.map((value, index) => clamp(value, ...ranges[index]));
  let latest = choose(family, checkpoints, inRange);
  let best = latest;
  for (const power of [2, 6, 20]) {
    const { parameters, violation } = latest;
    const raised = (point: readonly number[]): number[] =>
      violationsOf(family, checkpoints, point).map((each) => (each / violation) ** power);
    const weight = Math.sqrt(2 * power * (trust?.stepPenalty ?? 0)) * Math.hypot(...raised(parameters));
    const powers = (point: readonly number[]): number[] => [
      ...raised(point),
      ...(trust?.center.map((value, index) => weight * (point[index] - value)) ?? []),
    ];
    latest = choose(
      family,
      checkpoints,
      leastSquares(powers, parameters, { ranges, steps: 12, settled: 0.004 * power }),
    );
    if (latest.violation < best.violation) best = latest;
  }
  return best;
}

/** `minimax` with the widest guard band that can be held. Where the limits cannot be met at all, `guard` is absent. */
export function widestGuard(
  family: Family,
  checkpointsFor: (guard: number) => readonly Checkpoint[],
  start: readonly number[],
): Choice & { readonly guard?: number } {
  let choice = choose(family, checkpointsFor(0), start);
  for (const guard of GUARDS) {
    choice = minimax(family, checkpointsFor(guard), choice.parameters);
    if (holdsAt(choice.checkpoints, family.networkOf(choice.parameters))) return { ...choice, guard };
  }
  return choice;
}

/**
 * Spends the violation between a choice's and `aim` on coming nearer to preferred parameters. A parameter with no
 * preference moves freely.
 */
export function relax(family: Family, choice: Choice, aim: number, preferred: readonly (number | undefined)[]): Choice {
  if (aim <= choice.violation) return choice;
  let point = choice.parameters;
  for (const pull of PULLS) {
    const costs = (parameters: readonly number[]): number[] => [
      ...violationsOf(family, choice.checkpoints, parameters).map((violation) => Math.max(0, violation / aim - 1)),
      ...parameters.map((value, index) => pull * (value - (preferred[index] ?? value))),
    ];
    point = leastSquares(costs, point, { ranges: family.ranges, steps: 15, settled: 0.005 });
    const relaxed = choose(family, choice.checkpoints, point);
    if (relaxed.violation <= OVERSHOOT * aim) return relaxed;
  }
  return choice;
}
