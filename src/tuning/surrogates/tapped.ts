// The surrogate of port tuning: the field solution of the tapped body, linear in the body's numbers, and its tanks.
// Swanson and Wenzel, "Fast analysis and optimization of combline filters using FEM", IEEE MTT-S Digest, 2001.
import { sample } from "../../network/response.ts";
import type { Band, Network } from "../../network/response.ts";
import { casesOf } from "../../network/tanks.ts";
import type { Tank } from "../../network/tanks.ts";
import { movesFrom } from "../../numeric/fit-values.ts";
import { leastSquares } from "../../numeric/least-squares.ts";
import { sortedBy } from "../../numeric/lists.ts";
import { memoized } from "../../numeric/memoized.ts";
import { geomspace, indices, linspace } from "../../numeric/ranges.ts";
import { logDistance, mapValues } from "../../numeric/values.ts";
import type { Values } from "../../numeric/values.ts";
import type { TappedBody } from "../subproblem.ts";
import { misalignment, withDifference } from "./aligned.ts";
import type { Alignable } from "./aligned.ts";

/** In logarithms: a finite difference well above the mesh's noise. */
const PROBE = 0.04;
/** What a factor of e costs in the fit, against the sum of squares over its points, for a tank and for the body. */
const STIFFNESS = { tanks: 0.15, body: 2.5 };
const FIT_POINTS = 120;

/** Its corrections are each tank's resonance, L/C and loss, and then the body's numbers. */
export interface TappedModel extends Alignable {
  /** How far the body at some dimensions lies from that at others, in logarithms. By default, from where it was solved. */
  readonly drift: (dimensions: Values, from?: Values) => number;
  /** The response, and then the same with each of the tanks' errors. */
  readonly casesAt: (dimensions: Values, corrections: readonly number[]) => Network[];
  readonly tankCount: number;
}

export const correctedTanks = (tanks: readonly Tank[], corrections: readonly number[]): Tank[] =>
  tanks.map(({ L, C, R }, index) => {
    const [resonance, level, loss] = indices(3).map((part) => Math.exp(corrections.at(3 * index + part) ?? 0));
    return { L: (L * level) / resonance, C: C / level / resonance, R: (R * level) / loss };
  });

/** From a solution at `center`, and one for each of the body's numbers that the variables move. */
export function tappedModel(
  { variables, body, tanks }: TappedBody,
  solve: (body: Values) => Network,
  center: Values,
): TappedModel {
  const [solvedAt, tankCount] = [body(center), tanks(center).length];
  const nudged = body({ ...center, ...mapValues(variables, (_, name) => 1.01 * center[name]) });
  const names = Object.keys(solvedAt).filter((name) => nudged[name] !== solvedAt[name]);
  const base = solve(solvedAt);
  const slopes = names.map((name) =>
    withDifference(solve({ ...solvedAt, [name]: solvedAt[name] * Math.exp(PROBE) }), base),
  );
  function casesAt(dimensions: Values, corrections: readonly number[]): Network[] {
    const moves = movesFrom(solvedAt, body(dimensions), names, 1);
    const moved = slopes.reduce(
      (network, added, index) => added(network, (moves[index] + (corrections.at(3 * tankCount + index) ?? 0)) / PROBE),
      base,
    );
    return casesOf(memoized(moved), correctedTanks(tanks(dimensions), corrections));
  }
  return {
    tankCount,
    stiffness: [...indices(3 * tankCount).map(() => STIFFNESS.tanks), ...names.map(() => STIFFNESS.body)],
    drift: (dimensions, from = center) => logDistance(body(from), body(dimensions)),
    casesAt,
    networkAt: (...at) => casesAt(...at)[0],
  };
}

/** The corrections that lay the model on a solution of the drawn board. Without `known` ones, each tank is sought afar. */
export function alignTanks(
  model: TappedModel,
  dimensions: Values,
  solved: Network,
  { from, to }: Band,
  known: readonly number[],
): number[] {
  const misfit = misalignment(model, dimensions, sample(solved, geomspace(from, to, FIT_POINTS)));
  const sought = known.length > 0 ? [] : indices(model.tankCount);
  // A narrow resonance gives no slope to follow from afar.
  const start = [...sought, ...sought].reduce(
    (logs, tank) =>
      sortedBy(
        linspace(-0.4, 0.4, 81).map((log) => logs.with(3 * tank, log)),
        (each) => Math.hypot(...misfit(each)),
      )[0],
    model.stiffness.map((_, index) => known.at(index) ?? 0),
  );
  return leastSquares(misfit, start, { steps: 25, settled: 1e-3 });
}
