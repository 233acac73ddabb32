import { checkpointsOf, GUARD, relieve, worstStrain } from "../network/goal.ts";
import { ladder, lineStage } from "../network/ladder.ts";
import type { Stage } from "../network/ladder.ts";
import type { Limit } from "../network/limits.ts";
import type { Netlist } from "../network/netlist.ts";
import { simulateNetlist } from "../network/simulate-netlist.ts";
import { indices } from "../numeric/ranges.ts";
import type { Range } from "../numeric/ranges.ts";
import { REFERENCE_IMPEDANCE } from "../units/constants.ts";

export interface NotchFilter {
  readonly from: number;
  readonly to: number;
  readonly limits: readonly Limit[];
  /** A resonator with its notch at a given frequency, as strong as it can be made there. */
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
  /** At most 1 if the circuit meets the limits with the guard band and the reserve. */
  readonly strain: number;
}

/** The best tuning of `count` notches along a line, and the best lines between them. */
export function staggerNotches(filter: NotchFilter, count: number): Stagger {
  const { from, to, resonator, ownDelay, leastDelay } = filter;
  const [center, width] = [Math.sqrt(from * to), Math.log(to / from) + 2 * GUARD];
  const checkpoints = checkpointsOf(filter.limits, GUARD);
  // Notches are in bandwidths from the centre and delays in half periods, which weigh about alike.
  const read = (parameters: readonly number[]): Omit<Stagger, "strain"> => {
    const notches = parameters.slice(0, count).map((offset) => center * Math.exp(offset * width));
    const delays = parameters.slice(count).map((halves) => halves / (2 * center));
    const stages = notches.flatMap((notch, index) => [
      ...(index > 0 ? [lineStage(`gap${String(index)}`, REFERENCE_IMPEDANCE, delays[index - 1])] : []),
      resonator(index, notch),
    ]);
    return { notches, delays, circuit: ladder(stages) };
  };
  const networkOf = (parameters: readonly number[]) => simulateNetlist(read(parameters).circuit);

  const [lowest, highest] = filter.notches.map((notch) => Math.log(notch / center) / width);
  const least = 2 * center * leastDelay;
  // A quarter wave from ring to ring turns each short into an open at the next; much more only costs board.
  const quarterWave = Math.max(least, 0.5 - 2 * center * ownDelay);
  const ranges = [
    ...indices(count).map((): Range => [Math.max(lowest, -0.7), Math.min(highest, 0.7)]),
    ...indices(count - 1).map((): Range => [least, quarterWave + 0.1]),
  ];
  const chebyshev = indices(count).map((index) => -Math.cos((Math.PI * (index + 0.5)) / count) / 2);
  const start = leastWithin([...chebyshev, ...indices(count - 1).map(() => quarterWave)], ranges);
  const best = relieve(checkpoints, networkOf, start, ranges);
  return { ...read(best), strain: worstStrain(checkpoints, networkOf(best)) };
}

const leastWithin = (values: readonly number[], ranges: readonly Range[]): number[] =>
  values.map((value, index) => Math.min(ranges[index][1], Math.max(ranges[index][0], value)));
