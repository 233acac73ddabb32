import type { Network } from "../network/response.ts";
import { abs } from "../numeric/complex.ts";
import { geomspace, indices, smallest } from "../numeric/ranges.ts";
import type { Band } from "../solver/adaptive-sweep.ts";

/** In logarithms of frequency. */
export const FURTHEST_SHIFT = 0.12;
const POINTS = 1501;
/** What a shift costs, so that a response with no features has none. */
const RELUCTANCE = 0.03;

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
