import type { Band, Network } from "../network/response.ts";
import { abs, add, scale, sub } from "../numeric/complex.ts";
import { clamp, geomspace, indices, smallest } from "../numeric/ranges.ts";

/** In logarithms of frequency. */
export const FURTHEST_SHIFT = 0.12;
const POINTS = 1501;
/** What a shift costs, so that a response with no features has none. */
const RELUCTANCE = 0.03;

/** The step that measures a slope, in logarithms of frequency, and the most that S follows one beyond the band. */
const [NUDGE, FURTHEST_RUN] = [1e-4, 0.3];

/** A response with a shift taken back. Beyond the band in which it is known it runs on along its slope, and levels off. */
export function shiftedBack(network: Network, shift: number, { from, to }: Band): Network {
  return (frequency) => {
    const wanted = frequency * Math.exp(shift);
    const edge = clamp(wanted, from, to);
    if (edge === wanted) return network(edge);
    const beyond = Math.log(wanted / edge);
    const inside = network(edge * Math.exp(-Math.sign(beyond) * NUDGE));
    return network(edge).map((row, i) =>
      row.map((value, j) => {
        const run = scale(sub(value, inside[i][j]), Math.abs(beyond) / NUDGE);
        return add(value, scale(run, 1 / Math.hypot(1, abs(run) / FURTHEST_RUN)));
      }),
    );
  };
}

function sizesOf(network: Network, { from, to }: Band): Float64Array {
  const lowerHalfOf = (frequency: number) => network(frequency).flatMap((row, index) => row.slice(0, index + 1));
  return Float64Array.from(geomspace(from, to, POINTS).flatMap(lowerHalfOf), abs);
}

/**
 * A gauge of how far a response as a whole lies above `reference`, as the logarithm of a ratio of frequencies. Every
 * shift is tried, since a resonance that has moved by more than its width exerts no pull on a fit.
 */
export function shiftFrom(reference: Network, band: Band): (moved: Network) => number {
  const known = sizesOf(reference, band);
  const [entries, spacing] = [known.length / POINTS, Math.log(band.to / band.from) / (POINTS - 1)];
  const reach = Math.floor(Math.min(FURTHEST_SHIFT / spacing, POINTS / 2));
  return (moved) => {
    const sizes = sizesOf(moved, band);
    const costs = indices(2 * reach + 1).map((index) => {
      const lag = entries * (index - reach);
      const [first, last] = [Math.max(0, -lag), known.length - Math.max(0, lag)];
      let squares = 0;
      for (let at = first; at < last; at++) squares += (sizes[at + lag] - known[at]) ** 2;
      return squares / (last - first) + RELUCTANCE * (spacing * (index - reach)) ** 2;
    });
    return spacing * (costs.indexOf(smallest(costs)) - reach);
  };
}
