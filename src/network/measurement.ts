// A measured response, and how a model differs from it.
import { abs, abs2, add, scale, sub } from "../numeric/complex.ts";
import type { Complex, ComplexMatrix } from "../numeric/complex.ts";
import { indices, largest, sum } from "../numeric/ranges.ts";
import type { Range } from "../numeric/ranges.ts";
import { quantile } from "../numeric/statistics.ts";
import type { Response } from "./response.ts";
import { entriesOf, hasPhase, isMeasured, namesOf, traceOf } from "./unmeasured.ts";
import type { MatrixEntry } from "./unmeasured.ts";

export interface Measurement extends Response {
  /** Those that were measured, since an analyser writes placeholders for the others. */
  readonly entries: readonly MatrixEntry[];
}

/** In S, as root mean squares over the measured entries. */
export interface Misfit {
  readonly rms: number;
  /** The part that changes from each frequency to the next. */
  readonly noise: number;
  /** The rest, which is what the model lacks. */
  readonly systematic: number;
  /** The most that is left anywhere, once the noise is averaged out. */
  readonly worst: number;
}

/** More than this is not excused as noise: a response that is sampled too sparsely looks like it. */
const LOUDEST_NOISE = 0.06;
/** A smooth misfit repeats itself from point to point, and counts as so many independent numbers in all. */
const INDEPENDENT = 12;
const SMOOTHED = 5;

function picked<Whole extends Response>(whole: Whole, kept: readonly number[]): Whole {
  return {
    ...whole,
    frequencies: kept.map((index) => whole.frequencies[index]),
    s: kept.map((index) => whole.s[index]),
  };
}

/** Leaves out 0 Hz, where no model here has a value. */
export const within = <Whole extends Response>(whole: Whole, [from, to]: Range): Whole =>
  picked(
    whole,
    whole.frequencies.flatMap((frequency, index) =>
      frequency > 0 && frequency >= from && frequency <= to ? [index] : [],
    ),
  );

export function measurementOf({ frequencies, s }: Response): Measurement {
  return { frequencies, s, entries: entriesOf(s[0].length).filter((entry) => isMeasured({ frequencies, s }, entry)) };
}

export const unmeasuredIn = ({ s, entries }: Measurement): MatrixEntry[] =>
  entriesOf(s[0].length).filter(([to, from]) => !entries.some(([i, j]) => i === to && j === from));

/** The ports, counted from 0, whose own reflection was not measured: nothing tells their feeds' delays from the board's. */
export const unreflectedPorts = (measurement: Measurement): number[] =>
  unmeasuredIn(measurement).flatMap(([to, from]) => (to === from ? [to] : []));

/** Those of the measured entries that are magnitudes alone. */
export const phaselessIn = (measurement: Measurement): MatrixEntry[] =>
  measurement.entries.filter((entry) => !hasPhase(traceOf(measurement, entry)));

/** `ports` has the number that each port goes by. */
export function unmeasuredNote(measurement: Measurement, ports?: readonly number[]): string | false {
  const entries = unmeasuredIn(measurement);
  const [verb, them] = entries.length === 1 ? ["was", "it"] : ["were", "them"];
  return (
    entries.length > 0 &&
    `${namesOf(entries, ports)} ${verb} not measured: for ${them} the file has no column, a constant such as zero, or a copy of another.`
  );
}

/** About `count` of the points: half of them evenly spread, and half where the magnitudes change. */
export function thinned(measurement: Measurement, count: number): Measurement {
  const { s, entries } = measurement;
  if (s.length <= count) return measurement;
  const changes = s.map((matrix, index) =>
    sum(entries.map(([to, from]) => Math.abs(abs(matrix[to][from]) - abs(s[Math.max(0, index - 1)][to][from])))),
  );
  const total = sum(changes) || 1;
  let reached = 0;
  const marks = changes.map((change) => Math.floor((reached += (count / 2) * (change / total + 1 / s.length))));
  return picked(
    measurement,
    indices(s.length).filter((index) => marks[index] !== marks[index - 1]),
  );
}

/** The real and imaginary differences, times `weight`, and then `more`. The model has a matrix for each frequency. */
export function residualsOf(
  { s, entries }: Measurement,
  model: readonly ComplexMatrix[],
  weight: number,
  more: readonly number[],
): Float64Array {
  const residuals = new Float64Array(2 * s.length * entries.length + more.length);
  let row = 0;
  model.forEach((matrix, index) => {
    for (const [to, from] of entries) {
      residuals[row++] = weight * (matrix[to][from].re - s[index][to][from].re);
      residuals[row++] = weight * (matrix[to][from].im - s[index][to][from].im);
    }
  });
  residuals.set(more, row);
  return residuals;
}

/** The rms of the noise on a curve. A second difference has six times its variance, and a median ignores resonances. */
export function noiseOn(curve: readonly Complex[]): number {
  const bends = curve.slice(2).map((value, index) => abs2(sub(add(value, curve[index]), scale(curve[index + 1], 2))));
  return bends.length > 0 ? Math.min(LOUDEST_NOISE, Math.sqrt(quantile(bends, 0.5) / (6 * Math.LN2))) : 0;
}

export function misfitOf({ s, entries }: Measurement, model: readonly ComplexMatrix[]): Misfit {
  const curves = entries.map(([to, from]) => model.map((matrix, index) => sub(matrix[to][from], s[index][to][from])));
  const rms = Math.sqrt(sum(curves.flat().map(abs2)) / (s.length * entries.length));
  const noise = Math.min(rms, Math.hypot(...curves.map(noiseOn)) / Math.sqrt(entries.length));
  const smoothed = curves.flatMap((curve) =>
    curve.slice(SMOOTHED - 1).map((_, index) => abs(curve.slice(index, index + SMOOTHED).reduce(add)) / SMOOTHED),
  );
  return { rms, noise, systematic: Math.sqrt(rms ** 2 - noise ** 2), worst: largest([0, ...smoothed]) };
}

/** The weight that makes residuals standard deviations, for a model that is never better than `floor`. */
export function weightOf({ s, entries }: Measurement, { noise, systematic }: Misfit, floor: number): number {
  const repeats = Math.max(1, (2 * s.length * entries.length) / INDEPENDENT);
  return Math.sqrt(2 / (noise ** 2 + repeats * (systematic ** 2 + floor ** 2)));
}
