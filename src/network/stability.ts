// Whether a circuit with several active parts, or a loop, oscillates: Nyquist's criterion on its return difference.
import { abs, abs2, add, arg, complex, div, mul, ONE, scale, sub } from "../numeric/complex.ts";
import type { Complex, ComplexMatrix } from "../numeric/complex.ts";
import { determinant } from "../numeric/determinant.ts";
import { memoized } from "../numeric/memoized.ts";
import { geomspace, largest, linspace } from "../numeric/ranges.ts";
import type { Range } from "../numeric/ranges.ts";
import type { Network } from "./response.ts";

/** Equal two-ports in a passive circuit. */
export interface Loop {
  /** Between the pins, with the ports terminated: each part's input and output in turn. */
  readonly passive: Network;
  /** It must be stable between 50 Ω terminations, as any part is whose S-parameters could be measured. */
  readonly part: Network;
  readonly band: Range;
}

export interface LocusPoint {
  readonly frequency: number;
  readonly value: Complex;
  /** Unwrapped, in degrees. */
  readonly phase: number;
}

export interface Locus {
  /** Clockwise about the origin. Each is a pair of natural frequencies in the band that grow. */
  readonly encirclements: number;
  readonly points: readonly LocusPoint[];
}

/** A step of 1.2 % in frequency, which is then halved while the value changes by more than this share. */
const [POINTS_PER_DECADE, LARGEST_CHANGE, MOST_HALVINGS] = [200, 0.3, 24];
const CLOSING_POINTS = 41;

/** det(1 − S_circuit · S_parts), with the parts' matrices multiplied by `share`, and their S21 by `gain` too. */
function returnDifference({ passive, part }: Omit<Loop, "band">, frequency: number, gain: number, share = 1): Complex {
  const [[s11, s12], [s21, s22]] = part(frequency);
  const columns = [
    [s11, scale(s21, gain)],
    [s12, s22],
  ];
  return determinant(
    passive(frequency).map((row, i) =>
      row.map((_, j) => {
        const [[fromInput, fromOutput], input] = [columns[j % 2], j - (j % 2)];
        const returned = add(mul(row[input], fromInput), mul(row[input + 1], fromOutput));
        return sub(complex(Number(i === j)), scale(returned, share));
      }),
    ),
  );
}

/** For a loop with one part: what comes back round it through the part's S21. The book's (4.62) makes its phase zero. */
export const loopGain = (loop: Omit<Loop, "band">, frequency: number): Complex =>
  sub(ONE, div(returnDifference(loop, frequency, 1), returnDifference(loop, frequency, 0)));

/** Edwards and Sinsky's μ of a two-port. Above 1, no passive source and load make it oscillate, if it does not between 50 Ω. */
export function muOf([[s11, s12], [s21, s22]]: ComplexMatrix): number {
  const delta = sub(mul(s11, s22), mul(s12, s21));
  return (1 - abs2(s11)) / (abs(sub(s22, mul(delta, complex(s11.re, -s11.im)))) + abs(mul(s12, s21)));
}

type Sample = readonly [at: number, value: Complex];

/** A function on a grid, and between its points wherever it moves fast. */
function follow(valueAt: (at: number) => Complex, grid: readonly number[]): Sample[] {
  const sampleAt = (at: number): Sample => [at, valueAt(at)];
  function upTo(from: Sample, to: Sample, halvings: number): Sample[] {
    const isClose = abs(sub(to[1], from[1])) <= LARGEST_CHANGE * Math.min(abs(from[1]), abs(to[1]));
    if (isClose || halvings === MOST_HALVINGS) return [to];
    const middle = sampleAt((from[0] + to[0]) / 2);
    return [...upTo(from, middle, halvings + 1), ...upTo(middle, to, halvings + 1)];
  }
  return grid.map(sampleAt).flatMap((each, index, all) => (index === 0 ? [each] : upTo(all[index - 1], each, 0)));
}

function phasesOf(samples: readonly Sample[], start = 0): number[] {
  let phase = start;
  return samples.map(
    ([, value], index) => (phase += index && (180 / Math.PI) * arg(div(value, samples[index - 1][1]))),
  );
}

/**
 * The return difference is normalised to the circuit with 50 Ω in place of each pin, which is passive, so its zeros are
 * the natural frequencies and it has no growing pole. At both ends of the band the locus is closed by fading the parts
 * into those loads, which makes the count a whole number and confines it to the band.
 */
export function locusOf(loop: Loop, gainDb = 0): Locus {
  const [gain, [from, to]] = [10 ** (gainDb / 20), loop.band];
  const closing = (frequency: number): number =>
    phasesOf(follow((share) => returnDifference(loop, frequency, gain, share), linspace(0, 1, CLOSING_POINTS))).slice(
      -1,
    )[0];
  const grid = geomspace(from, to, Math.ceil(POINTS_PER_DECADE * Math.log10(to / from)) + 1);
  const samples = follow((frequency) => returnDifference(loop, frequency, gain), grid);
  const phases = phasesOf(samples, closing(from));
  return {
    encirclements: Math.round((closing(to) - phases[phases.length - 1]) / 360) + 0,
    points: samples.map(([frequency, value], index) => ({ frequency, value, phase: phases[index] })),
  };
}

export interface Stability extends Locus {
  /** How far every part's S21 may rise before the circuit oscillates, in dB. Negative if it does as it stands. */
  readonly margin: number;
  /** Where it then starts to. Absent if the margin is at an end of `MARGINS`. */
  readonly frequency?: number;
}

/** The margins that are told apart, and how finely, in dB. */
export const MARGINS: Range = [-40, 6];
const MARGIN_STEP = 0.1;

export function stabilityOf({ passive, part, band }: Loop): Stability {
  const loop = { passive: memoized(passive), part: memoized(part), band };
  const locusAt = memoized((gainDb: number) => locusOf(loop, gainDb));
  const isStable = (gainDb: number): boolean => locusAt(gainDb).encirclements === 0;
  let [stable, unstable] = isStable(0) ? [0, MARGINS[1]] : [MARGINS[0], 0];
  if (isStable(unstable)) return { ...locusAt(0), margin: unstable };
  if (!isStable(stable)) return { ...locusAt(0), margin: stable };
  while (unstable - stable > MARGIN_STEP) {
    const middle = (stable + unstable) / 2;
    if (isStable(middle)) stable = middle;
    else unstable = middle;
  }
  // The zero that crosses the axis is where the last step in gain changes the locus most.
  const { points } = locusAt(stable);
  const changes = points.map(({ frequency, value }) =>
    abs(sub(div(returnDifference(loop, frequency, 10 ** (unstable / 20)), value), ONE)),
  );
  return { ...locusAt(0), margin: stable, frequency: points[changes.indexOf(largest(changes))].frequency };
}
