// Where resonators' notches are wanted: by the closed forms, then for each alone, then for all on their board.
import { OutOfReachError } from "../../errors/errors.ts";
import type { Layout } from "../../geometry/layout.ts";
import type { Band } from "../../network/response.ts";
import { sortedBy } from "../../numeric/lists.ts";
import { clamp } from "../../numeric/ranges.ts";
import type { Range } from "../../numeric/ranges.ts";
import { toMicrometres } from "../../numeric/values.ts";
import type { Ranges, Values } from "../../numeric/values.ts";
import type { SolvedCopper, Targets } from "../../tuning/subproblem.ts";
import { formatQuantity } from "../../units/format.ts";
import { around, channelsOf, couplingOf, notchesIn, spanning } from "./notches.ts";
import type { Notch } from "./notches.ts";

export interface Resonator {
  readonly name: string;
  /** Where its notch belongs. */
  readonly frequency: number;
  /** The dimension that lowers the notch as it grows, and its least value. */
  readonly size: string;
  readonly smallest: number;
  /** Whether the design gives that dimension outright. Its frequency is then only an estimate. */
  readonly isGiven?: boolean;
  /** Its resonance by the closed forms. */
  estimate(at: Values): number;
  /** On a short line of its own, placed so that it is driven. */
  alone(at: Values): Layout;
  /** The dimension that sets its coupling, which goes with about this power of it. */
  readonly coupler?: {
    readonly dimension: string;
    readonly range: Range;
    readonly power: number;
    wanted(coupling: number, depth: number): number;
  };
}

const NEWTON_STEPS = 5;
/** How far from where it is expected a notch is sought, alone and among others. */
const [WIDE, CHANNEL] = [0.5, 0.075];
/** Errors in frequency and in coupling so small that their correction needs no solution to confirm it. */
const [NEAR, NEAR_COUPLING, NEAR_ON_BOARD] = [0.02, 1.3, 0.004];
/** In dB: a shallower dip may be the line's own ripple. */
const LEAST_DEPTH = 0.3;

export const percent = (share: number): string => `${(100 * share).toFixed(2)} %`;

/** With the size at which the closed forms, times `correction`, give the resonator's frequency. */
export function sized(resonator: Omit<Resonator, "alone">, start: Values, correction = 1): Values {
  const { name, frequency, size, smallest, isGiven } = resonator;
  if (isGiven) return toMicrometres(start);
  const errorAt = (value: number): number =>
    Math.log((correction * resonator.estimate({ ...start, [size]: value })) / frequency);
  const headroom = errorAt(smallest);
  if (headroom < 0) {
    const [wanted, highest] = [frequency, frequency * Math.exp(headroom)].map((each) => formatQuantity(each, "Hz"));
    throw new OutOfReachError(
      `The smallest ${name} that can be drawn resonates at about ${highest}, under the ${wanted} wanted. ` +
        "Take finer fab rules, a laminate of lower εr, or a lower frequency.",
    );
  }
  let value = Math.max(smallest, start[size]);
  for (let step = 0; step < NEWTON_STEPS; step++) {
    const error = errorAt(value);
    const slope = (errorAt(1.01 * value) - error) / Math.log(1.01);
    value = Math.max(smallest, value * Math.exp(clamp(-error / slope, -1, 1)));
  }
  return toMicrometres({ ...start, [size]: value });
}

export const searchBand = (expected: number): Band => around(expected, WIDE);

/** The lowest notch of a resonator on its own line. */
export function notchAlone({ name }: Resonator, { network, band }: SolvedCopper): Notch {
  const dips = notchesIn(network, band);
  const notch = sortedBy(
    dips.filter(({ depth }) => depth > Math.max(LEAST_DEPTH, dips[0].depth / 4)),
    ({ frequency }) => frequency,
  ).at(0);
  if (notch) return notch;
  throw new OutOfReachError(
    `The ${name} makes no notch of ${LEAST_DEPTH} dB near ${formatQuantity(Math.sqrt(band.from * band.to), "Hz")}: the line drives it too weakly. ` +
      "Take a laminate of less loss, or of another height.",
  );
}

export const sizeRanges = (resonators: readonly Omit<Resonator, "alone">[]): Ranges =>
  Object.fromEntries(
    resonators.filter(({ isGiven }) => !isGiven).map(({ size, smallest }) => [size, [smallest, Infinity]]),
  );

export const couplerRanges = (resonators: readonly Resonator[]): Ranges =>
  Object.fromEntries(resonators.flatMap(({ coupler }) => (coupler ? [[coupler.dimension, coupler.range]] : [])));

/** Each resonator on a line of its own. Each starts from what the ones before it have taught. */
export function targetsAlone(resonators: readonly Resonator[]): Targets[] {
  return resonators.flatMap((resonator, index): Targets[] => {
    const { name, frequency, coupler, isGiven } = resonator;
    if (isGiven && !coupler) return [];
    const [before, tuned] = [
      resonators.slice(0, index).at(-1)?.coupler,
      resonators.slice(0, index).findLast((each) => !each.isGiven),
    ];
    const inTerms = (notch: number, coupling: number): number[] => [
      isGiven ? 0 : Math.log(notch / frequency),
      (NEAR / Math.log(NEAR_COUPLING)) * Math.log(coupling),
    ];
    return [
      {
        kind: "targets",
        description: name,
        variables: { ...sizeRanges([resonator]), ...couplerRanges([resonator]) },
        startFrom(at) {
          const coupled = coupler && before ? { ...at, [coupler.dimension]: at[before.dimension] } : at;
          return sized(resonator, coupled, tuned && tuned.frequency / tuned.estimate(at));
        },
        layouts: (at) => [resonator.alone(at)],
        band: searchBand(frequency),
        isCoarse: true,
        misses([solved]) {
          const notch = notchAlone(resonator, solved);
          const coupling = couplingOf(solved.network, notch, solved.band);
          return inTerms(notch.frequency, coupler ? coupling / coupler.wanted(coupling, notch.depth) : 1);
        },
        model: (at) => inTerms(resonator.estimate(at), coupler ? at[coupler.dimension] ** coupler.power : 1),
        tolerance: NEAR,
        radius: 2,
        mostSteps: 3,
      },
    ];
  });
}

/** All at once on a board on which every resonator is driven. */
export function targetsTogether(resonators: readonly Resonator[], layout: (at: Values) => Layout): Targets {
  const frequencies = resonators.map(({ frequency }) => frequency);
  const channels = channelsOf(frequencies, CHANNEL);
  const missesOf = (notchOf: (resonator: Resonator, index: number) => number | undefined): number[] =>
    resonators.map((each, index) =>
      each.isGiven ? 0 : Math.log((notchOf(each, index) ?? each.frequency) / each.frequency),
    );
  return {
    kind: "targets",
    description: resonators.length > 1 ? `${resonators.length} notches together` : "its notch, on the board",
    variables: sizeRanges(resonators),
    layouts: (at) => [layout(at)],
    band: spanning(channels),
    misses([{ network, band }]) {
      // Neighbours can push a notch out of its channel, but not past another.
      const found = notchesIn(network, band)
        .slice(0, resonators.length)
        .filter(({ depth }) => depth > LEAST_DEPTH);
      const rising = sortedBy(found, ({ frequency }) => frequency);
      return missesOf(({ frequency }, index) =>
        found.length === resonators.length
          ? rising[frequencies.filter((other) => other < frequency).length].frequency
          : notchesIn(network, channels[index]).at(0)?.frequency,
      );
    },
    model: (at) => missesOf((each) => each.estimate(at)),
    tolerance: NEAR_ON_BOARD,
    radius: 0.5,
    mostSteps: 3,
  };
}
