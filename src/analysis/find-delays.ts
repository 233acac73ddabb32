import type { Measurement } from "../network/measurement.ts";
import { conj, mul } from "../numeric/complex.ts";
import type { ComplexMatrix } from "../numeric/complex.ts";
import { clamp, indices, largest } from "../numeric/ranges.ts";
import { quantile } from "../numeric/statistics.ts";

/** In seconds: 0.4 m of cable. */
const LONGEST_DELAY = 2e-9;
/** Steps in a period of the highest frequency, and the steps below 0, for a plane that was set too far in. */
const [STEPS_A_PERIOD, NEGATIVE_STEPS, MOST_STEPS] = [24, 4, 1200];

/**
 * The delay before each port, in seconds, that best turns the model's phases into the measured ones. A fit cannot find
 * these by itself, since every further turn of phase is a minimum.
 */
export function findDelays({ frequencies, s, entries }: Measurement, model: readonly ComplexMatrix[]): number[] {
  const step = 1 / (STEPS_A_PERIOD * largest(frequencies));
  const spacings = frequencies.slice(1).map((frequency, index) => frequency - frequencies[index]);
  const longest = Math.min(LONGEST_DELAY, 1 / (4 * quantile(spacings, 0.5)));
  const count = NEGATIVE_STEPS + clamp(Math.ceil(longest / step), 1, MOST_STEPS);
  // How well each entry agrees, by the steps of its two ports together.
  const agreements = entries.map(([to, from]) => {
    const agreement = new Float64Array(2 * count);
    frequencies.forEach((frequency, index) => {
      const angle = 2 * Math.PI * frequency * step;
      const turn = { re: Math.cos(angle), im: Math.sin(angle) };
      const first = { re: Math.cos(2 * NEGATIVE_STEPS * angle), im: -Math.sin(2 * NEGATIVE_STEPS * angle) };
      let product = mul(mul(s[index][to][from], conj(model[index][to][from])), first);
      for (let steps = 0; steps < agreement.length; steps++, product = mul(product, turn))
        agreement[steps] += product.re;
    });
    return agreement;
  });
  /** Of the entries whose ports both have their steps. */
  const scoreOf = (steps: readonly number[]): number => {
    let score = 0;
    entries.forEach(([to, from], entry) => {
      if (Math.max(to, from) < steps.length) score += agreements[entry][steps[to] + steps[from]];
    });
    return score;
  };
  const bestOf = (candidateAt: (steps: number) => number[]): number[] => {
    const scores = indices(count).map((steps) => scoreOf(candidateAt(steps)));
    return candidateAt(scores.indexOf(largest(scores)));
  };
  const completed = (known: number[]): number[] =>
    known.length === s[0].length ? known : completed(bestOf((steps) => [...known, steps]));
  return bestOf((steps) => completed([steps])).map((steps) => (steps - NEGATIVE_STEPS) * step);
}
