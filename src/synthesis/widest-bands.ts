// Four bands are narrow, and the exact inverter is not the widest in band.
import { unlessOutOfReach } from "../errors/errors.ts";
import type { Bloch } from "../network/bloch.ts";
import { checkpointsOf, GUARD } from "../network/goal.ts";
import type { Limit } from "../network/limits.ts";
import type { Netlist } from "../network/netlist.ts";
import { widestGuard } from "../network/optimise.ts";
import { simulateNetlist } from "../network/simulate-netlist.ts";
import type { Range } from "../numeric/ranges.ts";

/** How far a band's impedance may move, in its logarithm, and its phase, in radians. */
const LEEWAY: Range = [-0.6, 0.6];
/** Loss and parasitics narrow the bands, so the ideal circuit is given so many times the guard band. */
const SPARE = 1.5;
/** Keeps the elements of a circuit that gains little by moving near those of the exact one. */
const STEP_PENALTY = 0.1;

/**
 * Impedances and phases near the given ones, with which an ideal circuit keeps its limits over a wider guard band.
 * `circuitOf` may throw `OutOfReachError` for any but the given bands.
 */
export function widestBands(
  bands: readonly Bloch[],
  circuitOf: (bands: readonly Bloch[]) => Netlist,
  limits: readonly Limit[],
): readonly Bloch[] {
  const moved = (by: readonly number[]): Bloch[] =>
    bands.map(({ frequency, impedance, phase }, band) => ({
      frequency,
      impedance: impedance * Math.exp(by[2 * band]),
      phase: phase + (180 / Math.PI) * by[2 * band + 1],
    }));
  const exact = simulateNetlist(circuitOf(bands));
  const networkOf = (by: readonly number[]) => unlessOutOfReach(() => simulateNetlist(circuitOf(moved(by)))) ?? exact;
  const center = bands.flatMap(() => [0, 0]);
  const family = { networkOf, ranges: center.map(() => LEEWAY), trust: { center, stepPenalty: STEP_PENALTY } };
  const { guard = 0, parameters } = widestGuard(family, (each) => checkpointsOf(limits, SPARE * each), center);
  return guard >= GUARD / 2 && networkOf(parameters) !== exact ? moved(parameters) : bands;
}
