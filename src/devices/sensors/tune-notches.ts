// Putting resonators' notches where they are wanted: by the closed forms, then each solved alone, then all on their board.
import { OutOfReachError } from "../../errors/errors.ts";
import type { Layout } from "../../geometry/layout.ts";
import { toMicrometres } from "../../mapping/plan.ts";
import type { Progress } from "../../mapping/records.ts";
import type { Substrate } from "../../materials/substrate.ts";
import { clamp, largest } from "../../numeric/ranges.ts";
import type { Range } from "../../numeric/ranges.ts";
import type { Values } from "../../numeric/values.ts";
import { solveLayout } from "../../solver/solve.ts";
import type { SolveOptions } from "../../solver/solve.ts";
import { formatQuantity } from "../../units/format.ts";
import { around, channelsOf, couplingOf, notchesIn, spanning } from "./notches.ts";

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

const [NEWTON_STEPS, MOST_ALONE, MOST_WHOLE] = [5, 4, 4];
/** How far from where it is expected a notch is sought, at first and once one is found. */
const [WIDE, NARROW] = [0.5, 0.15];
/** Errors in frequency and in coupling so small that their correction needs no solution to confirm it. */
const [NEAR, NEAR_COUPLING, NEAR_ON_BOARD] = [0.02, 1.3, 0.004];
/** In dB: a shallower dip may be the line's own ripple. */
const LEAST_DEPTH = 0.3;

export const SCOUTING: SolveOptions = { mesh: "coarse", rough: true };
/** On the mesh that will verify the board. */
export const roughly = (options: SolveOptions): SolveOptions => ({ ...options, through: [], rough: true });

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

/** The lowest notch of a resonator on its own line, which is sought within a share of `expected`. */
export function solveAlone(resonator: Resonator, at: Values, substrate: Substrate, expected: number, share = WIDE) {
  const band = around(expected, share);
  const { network } = solveLayout(resonator.alone(at), substrate, band, SCOUTING);
  const dips = notchesIn(network, band);
  const notch = dips
    .filter(({ depth }) => depth > Math.max(LEAST_DEPTH, dips[0].depth / 4))
    .sort((a, b) => a.frequency - b.frequency)
    .at(0);
  if (notch) return { notch, coupling: couplingOf(network, notch, band) };
  throw new OutOfReachError(
    `The ${resonator.name} makes no notch of ${LEAST_DEPTH} dB near ${formatQuantity(expected, "Hz")}: the line drives it too weakly. ` +
      "Take a laminate of less loss, or of another height.",
  );
}

/** Each starts from what the one before it has taught. */
export function tuneAlone(resonators: readonly Resonator[], start: Values, substrate: Substrate, progress: Progress) {
  let at = start;
  let correction: number | undefined;
  for (const [index, resonator] of resonators.entries()) {
    const { name, frequency, coupler, isGiven = false } = resonator;
    if (isGiven && !coupler) continue;
    const before = index > 0 ? resonators[index - 1].coupler : undefined;
    if (coupler && before) at = { ...at, [coupler.dimension]: at[before.dimension] };
    at = sized(resonator, at, correction);
    const errors: number[] = [];
    for (let isNear = false; !isNear && errors.length < MOST_ALONE;) {
      const share = errors.length > 0 && !isGiven ? NARROW : WIDE;
      const { notch, coupling } = solveAlone(resonator, at, substrate, frequency, share);
      errors.push(notch.frequency / frequency - 1);
      correction = notch.frequency / resonator.estimate(at);
      isNear = isGiven || Math.abs(notch.frequency / frequency - 1) < NEAR;
      if (coupler) {
        const { dimension, power, range } = coupler;
        const value = clamp(
          at[dimension] * (coupler.wanted(coupling, notch.depth) / coupling) ** (1 / power),
          ...range,
        );
        isNear &&= Math.abs(power * Math.log(value / at[dimension])) < Math.log(NEAR_COUPLING);
        at = { ...at, [dimension]: value };
      }
      at = sized(resonator, at, correction);
    }
    progress(`  ${name}: ${isGiven ? "placed" : `notch off by ${errors.map(percent).join(", then ")}`}`);
  }
  return at;
}

/** Corrects all the sizes at once from each solution of `board`, on which every resonator must be driven. */
export function tuneOnBoard(
  resonators: readonly Resonator[],
  start: Values,
  board: { layout(at: Values): Layout; readonly substrate: Substrate; readonly options: SolveOptions },
  progress: Progress,
): Values {
  const channels = channelsOf(
    resonators.map(({ frequency }) => frequency),
    NARROW / 2,
  );
  const band = spanning(channels);
  let at = start;
  for (let count = 1; count <= MOST_WHOLE; count++) {
    const { network } = solveLayout(board.layout(at), board.substrate, band, roughly(board.options));
    // Neighbours can push a notch out of its channel, but not past another.
    const deepest = notchesIn(network, band)
      .slice(0, resonators.length)
      .filter(({ depth }) => depth > LEAST_DEPTH)
      .sort((a, b) => a.frequency - b.frequency);
    const errors = resonators.map((resonator, index) => {
      const rank = resonators.filter(({ frequency }) => frequency < resonator.frequency).length;
      const notch = deepest.length === resonators.length ? deepest[rank] : notchesIn(network, channels[index]).at(0);
      if (!notch || resonator.isGiven) return 0;
      at = sized(resonator, at, notch.frequency / resonator.estimate(at));
      return Math.abs(notch.frequency / resonator.frequency - 1);
    });
    progress(`  together ${count}: ${deepest.length} found, off by up to ${percent(largest(errors))}`);
    if (largest(errors) < NEAR_ON_BOARD) break;
  }
  return at;
}
