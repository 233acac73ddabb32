import { abs } from "../numeric/complex.ts";
import { clamp, geomspace, largest } from "../numeric/ranges.ts";
import type { Range } from "../numeric/ranges.ts";
import { decibels } from "./limits.ts";
import type { Entry } from "./limits.ts";
import type { Network } from "./response.ts";

const [POINTS, HALVINGS] = [41, 10];

/** The highest point of one S-parameter in a band, with its level in dB. Its skirts must be wider than a fortieth of the band. */
export function peakOf(network: Network, [to, from]: Entry, band: Range): { frequency: number; level: number } {
  const pointAt = (frequency: number) => ({ frequency, value: network(frequency)[to - 1][from - 1] });
  function highest(points: readonly ReturnType<typeof pointAt>[]) {
    const sizes = points.map(({ value }) => abs(value));
    return points[Math.max(0, sizes.indexOf(largest(sizes)))];
  }
  let top = highest(geomspace(...band, POINTS).map(pointAt));
  for (let halving = 1; halving <= HALVINGS; halving++) {
    const step = (band[1] / band[0]) ** (0.5 ** halving / (POINTS - 1));
    const beside = [top.frequency / step, top.frequency * step].map((frequency) => clamp(frequency, ...band));
    top = highest([top, ...beside.map(pointAt)]);
  }
  return { frequency: top.frequency, level: decibels(top.value) };
}
