import { roundToSeries } from "../../cells/sizing/round-to-series.ts";
import { checkpointsOf } from "../../network/goal.ts";
import type { Checkpoint } from "../../network/goal.ts";
import { marginAt } from "../../network/limits.ts";
import { withPackages } from "../../network/packages.ts";
import type { Network } from "../../network/response.ts";
import { movesFrom } from "../../numeric/fit-values.ts";
import { memoized } from "../../numeric/memoized.ts";
import { mapValues, toMicrometres } from "../../numeric/values.ts";
import type { Values } from "../../numeric/values.ts";
import type { Predictor } from "../engine.ts";
import type { ChipFit } from "../subproblem.ts";

/** In dB or degrees: the margin that is wanted on each kind of limit. Having none counts as a miss of `AT_LIMIT`. */
const [RESERVES, AT_LIMIT] = [{ above: 1.5, below: 4, phase: 5 }, 2];
/** What a change by a factor of e counts as: on the closed forms, and from a solved board, near which its surrogate holds. */
export const CHIP_PULL = { modelled: 1.5, solved: 4 };

/** How far a board is from its aims, given its copper with a port at each pin. */
export function chipMisses({ start, assembled, limits, misses }: ChipFit): (copper: Network) => number[] {
  const [checkpoints, { parts = [] }] = [checkpointsOf(limits, 0), assembled.layout(start)];
  return (bare) => {
    const copper = memoized(bare);
    const network = memoized(withPackages(copper, parts));
    const shortfall = ({ limit, frequency }: Checkpoint): number =>
      AT_LIMIT * Math.max(0, 1 - marginAt(limit, network(frequency)).margin / RESERVES[limit.bound.kind]);
    return [...misses(network, copper), ...checkpoints.map(shortfall)];
  };
}

/** The chips and lengths near `start` that miss least, by a model of the copper. */
export function fitChips(fit: ChipFit, copperAt: Predictor<Network>, start: Values, pull: number): Values {
  const [missesOf, names] = [chipMisses(fit), Object.keys({ ...fit.chips, ...fit.lengths })];
  const residualsAt = (at: Values) => [...missesOf(copperAt(at)), ...movesFrom(start, at, names, pull)];
  const found = roundToSeries(residualsAt, start, fit, { beam: 1, steps: 2 });
  return { ...found, ...toMicrometres(mapValues(fit.lengths, (_, name) => found[name])) };
}
