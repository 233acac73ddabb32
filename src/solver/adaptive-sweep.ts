import type { Band, Network } from "../network/response.ts";
import { abs, sub } from "../numeric/complex.ts";
import type { Complex } from "../numeric/complex.ts";
import { indices, largest, linspace, smallest } from "../numeric/ranges.ts";
import { fitRational } from "../numeric/rational.ts";
import type { Interpolant, Sample } from "../numeric/rational.ts";

export interface SweepOptions {
  /** Interpolates between fewer frequencies, to about 0.005 in S: for tuning, never for a verdict. */
  readonly rough?: boolean;
  /** Frequencies that are solved whatever the fit needs, so that no narrow resonance hides at one. */
  readonly through?: readonly number[];
}

export interface AdaptiveSweep {
  /** Holds at every frequency of the band. */
  readonly network: Network;
  readonly solvedFrequencies: number;
  /** False if the most frequencies were spent first. */
  readonly converged: boolean;
}

/** The error allowed at 0 dB. It shrinks with the root of the level, so that stop bands are resolved too. */
const TOLERANCE = 1e-3;
const DEEPEST_LEVEL = 1e-3;
const FIT_TOLERANCE = 2e-5;
const CANDIDATES = 801;
const FIRST_SAMPLES = 4;
const MOST_SAMPLES = 120;
/** A rough sweep allows so many times that error, and believes the first solution that it has predicted. */
const ROUGH = 5;
/** So many new solutions in a row must have been predicted. */
const CONFIRMATIONS = 2;

/** The largest difference, in tolerances. */
function misfit(a: readonly Complex[], b: readonly Complex[]): number {
  return largest(
    a.map(
      (value, entry) => abs(sub(value, b[entry])) / (TOLERANCE * Math.sqrt(Math.min(1, abs(value) + DEEPEST_LEVEL))),
    ),
  );
}

/**
 * Interpolates a reciprocal network rationally between a few solutions. Each next frequency is where the last two fits
 * differ most; once they agree it is the one furthest from any solved, as a check.
 */
export function adaptiveSweep(
  solve: Network,
  { from, to }: Band,
  { rough = false, through = [] }: SweepOptions = {},
): AdaptiveSweep {
  const [allowed, needed] = rough ? [ROUGH, 1] : [1, CONFIRMATIONS];
  let ports = 0;
  const sampleAt = (frequency: number): Sample => {
    const s = solve(frequency);
    ports = s.length;
    return { at: frequency / to, values: s.flatMap((row, index) => row.slice(0, index + 1)) };
  };
  const candidates = linspace(from / to, 1, CANDIDATES);
  const named = through.filter((frequency) => frequency > from && frequency < to);
  const spacing = (to - from) / (FIRST_SAMPLES - 1);
  const even = linspace(to, from, FIRST_SAMPLES).filter(
    (at) => at === from || at === to || named.every((frequency) => Math.abs(frequency - at) > spacing / 4),
  );
  const samples = [...new Set([...even, ...named])].map(sampleAt);
  const tabulate = (fit: Interpolant): (readonly Complex[])[] => candidates.map((at) => fit(at));

  let fit = fitRational(samples, FIT_TOLERANCE);
  let earlier = tabulate(fitRational(samples.slice(0, Math.max(1, samples.length - 1)), FIT_TOLERANCE));
  let confirmed = from === to ? CONFIRMATIONS : 0;
  let converged = false;
  while (samples.length < MOST_SAMPLES) {
    const current = tabulate(fit);
    const doubts = current.map((values, index) => misfit(values, earlier[index]));
    const agreed = largest(doubts) < allowed;
    converged = agreed && confirmed >= needed;
    if (converged) break;
    const room = candidates.map((at) => smallest(samples.map((sample) => Math.abs(sample.at - at))));
    const scores = agreed ? room : doubts.map((doubt, index) => (room[index] > 1e-12 ? doubt : 0));
    const next = scores.indexOf(largest(scores));
    const sample = sampleAt(candidates[next] * to);
    confirmed = misfit(sample.values, current[next]) < allowed ? confirmed + 1 : 0;
    samples.push(sample);
    [earlier, fit] = [current, fitRational(samples, FIT_TOLERANCE)];
  }

  const network: Network = (frequency) => {
    const values = fit(frequency / to);
    const entry = (row: number, column: number): Complex => values[(row * (row + 1)) / 2 + column];
    return indices(ports).map((i) => indices(ports).map((j) => entry(Math.max(i, j), Math.min(i, j))));
  };
  return { network, solvedFrequencies: samples.length, converged };
}
