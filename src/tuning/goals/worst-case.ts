// A one-port's limits as it is, over a guard band that may be lopsided, and with its resonators off.
import { checkpointAt, violationAt } from "../../network/goal.ts";
import type { Checkpoint } from "../../network/goal.ts";
import type { Limit } from "../../network/limits.ts";
import { minimax } from "../../network/optimise.ts";
import type { Network } from "../../network/response.ts";
import { TANK_ERRORS } from "../../network/tanks.ts";
import { geomspace, largest } from "../../numeric/ranges.ts";
import { mapValues } from "../../numeric/values.ts";
import type { Ranges, Values } from "../../numeric/values.ts";
import type { Goal, Trial } from "../engine.ts";
import type { TappedBody } from "../subproblem.ts";
import { familyOf, fenced } from "../variables.ts";

/** A response as it is, and then, if it has resonators, with each of their errors. */
export type Cases = readonly Network[];

/** A miss within the guard band, or with the resonators off, counts this much against one in the band, which has a reserve too. */
const GUARD_WEIGHT = 0.9;
const SPACING = 0.015;
/** Tuning ends at this violation, or when a step promises more than this share of it. */
const [AIM, LEAST_PROMISE] = [0.88, 0.99];

/** `seenBy` gives the reflection that is judged. The cases become the rows of one matrix, which the optimiser takes as ports. */
export function worstCaseOf({ limits, guard: [down, up] }: TappedBody, seenBy: (network: Network) => Network) {
  const within = ({ from, to }: Limit): number[] => geomspace(from, to, Math.ceil(Math.log(to / from) / SPACING) + 1);
  const guarded = (limit: Limit) => (frequency: number) => ({ limit, frequency, weight: GUARD_WEIGHT });
  const asItIs = limits.flatMap((limit): Checkpoint[] => [
    ...within(limit).map((frequency) => checkpointAt({ limit, frequency })),
    ...[limit.from / (1 + up), limit.to / (1 - down)].map(guarded(limit)),
  ]);
  const withErrors = TANK_ERRORS.flatMap((_, error) =>
    limits.flatMap((limit) => geomspace(limit.from, limit.to, 3).map(guarded({ ...limit, s: [error + 2, 1] }))),
  );
  const checkpointsFor = (cases: Cases): Checkpoint[] => (cases.length > 1 ? [...asItIs, ...withErrors] : asItIs);
  const stacked =
    (cases: Cases): Network =>
    (frequency) =>
      cases.map((each) => seenBy(each)(frequency)[0]);
  const violationsOf = (cases: Cases): number[] =>
    checkpointsFor(cases).map((each) => violationAt(each, stacked(cases)));

  /** `casesAt` adds the cases to a response, and `reachOf` says how many trust radii a variable may move. */
  function goal<Solved extends Trial & { readonly network: Network }>(
    variables: Ranges,
    casesAt: (dimensions: Values, network: Network) => Cases,
    reachOf: (dimensions: Values, name: string) => number,
  ): Goal<Solved, Network> {
    const costOf = ({ dimensions, network }: Solved): number => largest(violationsOf(casesAt(dimensions, network)));
    return {
      isMet: (trial) => costOf(trial) <= AIM,
      stallShare: 1,
      step(predict, base, { radius }) {
        const at = base.dimensions;
        const ranges = mapValues(variables, (_, name) => fenced(variables, at, radius * reachOf(at, name))[name]);
        const { family, from, dimensionsAt } = familyOf(
          (moved) => stacked(casesAt(moved, predict(moved))),
          ranges,
          at,
          0.02 / radius,
        );
        const { parameters, violation } = minimax(family, checkpointsFor(casesAt(at, base.network)), from);
        if (violation > LEAST_PROMISE * costOf(base)) return undefined;
        return { dimensions: dimensionsAt(parameters), promised: violation, costOf };
      },
    };
  }
  return { violationsOf, goal };
}
