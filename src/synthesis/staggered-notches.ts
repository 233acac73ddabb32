import { checkpointsOf, GUARD, worstViolation } from "../network/goal.ts";
import { ladder, lineStage } from "../network/ladder.ts";
import type { Stage } from "../network/ladder.ts";
import type { Limit } from "../network/limits.ts";
import type { Netlist } from "../network/netlist.ts";
import { relax, minimax, widestGuard } from "../network/optimise.ts";
import type { Family } from "../network/optimise.ts";
import { simulateNetlist } from "../network/simulate-netlist.ts";
import { clamp, indices } from "../numeric/ranges.ts";
import type { Range } from "../numeric/ranges.ts";
import { REFERENCE_IMPEDANCE } from "../units/constants.ts";

export interface NotchFilter {
  /** The stop band. */
  readonly from: number;
  readonly to: number;
  readonly limits: readonly Limit[];
  /** Held where that costs the limits nothing. */
  readonly softLimits: readonly Limit[];
  /** The resonator of this place in the row, with its notch at a given frequency. */
  readonly resonator: (index: number, notch: number) => Stage;
  /** The notches that can be made. */
  readonly notches: Range;
  /** The delay of a resonator's own stretch of line, and the least delay between two. */
  readonly ownDelay: number;
  readonly leastDelay: number;
}

export interface Stagger {
  readonly notches: readonly number[];
  /** Of the lines between the resonators. */
  readonly delays: readonly number[];
  readonly circuit: Netlist;
  /** The guard band with which the circuit meets the limits. Absent if it misses them. */
  readonly guard?: number;
  /** At most 1 if the reserve is held too. */
  readonly violation: number;
}

/** The lines are shortened until the violation is this: 2 dB in hand for what the circuit leaves out. */
const COMFORTABLE = 0.8;
/** How far from the band's centre a notch may lie, in guarded bandwidths. */
const FURTHEST_NOTCH = 0.7;
/** More resonators are worth their place if they lower the violation to this share. */
const WORTHWHILE = 0.97;
/** The search ends after this many counts in a row that were not, */
const PATIENCE = 2;
/** but not above this violation, where the first notches may be too far apart to show any gain. */
const FAR_OFF = 1.8;

export const holdsInFull = ({ guard, violation }: Stagger): boolean => guard === GUARD && violation <= 1;

/** A row of resonators as a family: its notches in bandwidths from the centre, then its delays in half periods. */
function rowOf(filter: NotchFilter, count: number) {
  const { from, to, resonator, ownDelay, leastDelay } = filter;
  const [center, width] = [Math.sqrt(from * to), Math.log(to / from) + 2 * GUARD];
  const read = (parameters: readonly number[]): Pick<Stagger, "notches" | "delays" | "circuit"> => {
    const notches = parameters.slice(0, count).map((offset) => center * Math.exp(offset * width));
    const delays = parameters.slice(count).map((halves) => halves / (2 * center));
    const stages = notches.flatMap((notch, index) => [
      ...(index > 0 ? [lineStage(`gap${String(index)}`, REFERENCE_IMPEDANCE, delays[index - 1])] : []),
      resonator(index, notch),
    ]);
    return { notches, delays, circuit: ladder(stages) };
  };
  const each = <Value>(notch: (index: number) => Value, delay: Value): Value[] => [
    ...indices(count).map(notch),
    ...indices(count - 1).map(() => delay),
  ];

  const [lowest, highest] = filter.notches.map((notch) => Math.log(notch / center) / width);
  const offsets: Range = [clamp(-FURTHEST_NOTCH, lowest, highest), clamp(FURTHEST_NOTCH, lowest, highest)];
  const shortest = 2 * center * leastDelay;
  // A quarter wave from one resonator to the next turns each short into an open; much more only costs board.
  const quarterWave = Math.max(shortest, 0.5 - 2 * center * ownDelay);
  const family: Family = {
    networkOf: (parameters) => simulateNetlist(read(parameters).circuit),
    ranges: each<Range>(() => offsets, [shortest, quarterWave + 0.1]),
  };
  return {
    family,
    read,
    // Zeros at Chebyshev's nodes give an even ripple between them.
    start: each((index) => -Math.cos((Math.PI * (index + 0.5)) / count) / 2, quarterWave),
    compact: each<number | undefined>(() => undefined, shortest),
  };
}

/** The best tuning of `count` notches along a line, and the shortest lines between them that do. */
export function staggerNotches(filter: NotchFilter, count: number): Stagger {
  const { family, read, start, compact } = rowOf(filter, count);
  const best = widestGuard(family, (guard) => checkpointsOf(filter.limits, guard), start);
  const checkpoints = [...best.checkpoints, ...checkpointsOf(filter.softLimits, 0)];
  const violationOf = (parameters: readonly number[]): number =>
    worstViolation(best.checkpoints, family.networkOf(parameters));
  const soft = filter.softLimits.length > 0 ? minimax(family, checkpoints, best.parameters) : best;
  const chosen = violationOf(soft.parameters) <= Math.max(1, best.violation) ? soft : best;
  const { parameters } = relax(family, chosen, COMFORTABLE, compact);
  return { ...read(parameters), guard: best.guard, violation: violationOf(parameters) };
}

/** The fewest notches, up to `most`, that hold the limits with the guard band; or else the number that comes nearest. */
function bestCount(filter: NotchFilter, most: number): number {
  const checkpoints = checkpointsOf(filter.limits, GUARD);
  let best = { count: 0, violation: Infinity };
  for (let count = 1; count <= most && best.violation > 1; count++) {
    const { family, start } = rowOf(filter, count);
    const { violation } = minimax(family, checkpoints, start);
    if (violation <= Math.max(1, WORTHWHILE * best.violation)) best = { count, violation };
    else if (count >= best.count + PATIENCE && best.violation < FAR_OFF) break;
  }
  return best.count;
}

/** The widest guard band that up to `most` notches hold, with the fewest that hold it. */
export function fewestNotches(filter: NotchFilter, most: number): Stagger {
  let best = staggerNotches(filter, bestCount(filter, most));
  while (best.guard !== undefined && !holdsInFull(best) && best.notches.length > 1) {
    const fewer = staggerNotches(filter, best.notches.length - 1);
    if (fewer.guard === undefined || fewer.guard < best.guard || fewer.violation > Math.max(1, best.violation)) break;
    best = fewer;
  }
  return best;
}
