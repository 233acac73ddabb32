// What an antenna is tuned for: its limits, as solved and with its resonators off.
import { checkpointAt, strainAt, worstStrain } from "../../network/goal.ts";
import type { Checkpoint } from "../../network/goal.ts";
import type { Limit } from "../../network/limits.ts";
import type { Network } from "../../network/response.ts";
import { geomspace } from "../../numeric/ranges.ts";
import { TANK_ERRORS } from "./taps.ts";

/** An antenna as it is, and then, if it has resonators, with each of their errors. */
export type Cases = readonly Network[];

/** A miss within the guard band, or with the resonators off, counts this much against one in the band, which has a reserve too. */
const GUARD_WEIGHT = 0.9;
const SPACING = 0.015;

/** `guard` is how far the response should be free to fall and to rise, and `seenBy` gives the reflection that is judged. */
export function aimsOf(
  limits: readonly Limit[],
  [down, up]: readonly [number, number],
  seenBy: (network: Network) => Network,
) {
  const within = ({ from, to }: Limit): number[] => geomspace(from, to, Math.ceil(Math.log(to / from) / SPACING) + 1);
  const asItIs = limits.flatMap((limit): Checkpoint[] => [
    ...within(limit).map((frequency) => checkpointAt({ limit, frequency })),
    ...[limit.from / (1 + up), limit.to / (1 - down)].map((frequency) => ({ limit, frequency, weight: GUARD_WEIGHT })),
  ]);
  // The cases are the rows of one matrix, so that the optimiser takes them as ports.
  const withErrors = TANK_ERRORS.flatMap((_, error) =>
    limits.flatMap((limit) =>
      geomspace(limit.from, limit.to, 3).map((frequency): Checkpoint => ({
        limit: { ...limit, s: [error + 2, 1] },
        frequency,
        weight: GUARD_WEIGHT,
      })),
    ),
  );
  const checkpointsFor = (cases: Cases): Checkpoint[] => (cases.length > 1 ? [...asItIs, ...withErrors] : asItIs);
  const stacked =
    (cases: Cases): Network =>
    (frequency) =>
      cases.map((each) => seenBy(each)(frequency)[0]);
  return {
    checkpointsFor,
    stacked,
    strainOf: (cases: Cases): number => worstStrain(checkpointsFor(cases), stacked(cases)),
    costOf: (cases: Cases): number[] => checkpointsFor(cases).map((each) => strainAt(each, stacked(cases)) ** 2),
  };
}
