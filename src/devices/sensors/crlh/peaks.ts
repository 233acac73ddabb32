import type { Band, Network } from "../../../network/response.ts";
import { geomspace, smallest } from "../../../numeric/ranges.ts";
import { attenuationAt } from "../notches.ts";

const STEP = 1 + 5e-4;
/** In dB below the best: where a pass band ends. */
const EDGE = 10;

/** The top of the transmission peak on whose side `start` lies. There is none if the slope leads out of the band. */
export function peakFrom(network: Network, start: number, { from, to }: Band): number | undefined {
  for (let at = start; at / STEP >= from && at * STEP <= to;) {
    const [below, here, above] = [at / STEP, at, at * STEP].map((frequency) => attenuationAt(network, frequency));
    if (here < below && here <= above) return at * STEP ** ((below - above) / (2 * (below - 2 * here + above)));
    at = below < above ? at / STEP : at * STEP;
  }
  return undefined;
}

/** Of a chain of equal resonators, whose pass band is even in 1/f². */
export function middleOfPassBand(network: Network, { from, to }: Band): number {
  const frequencies = geomspace(from, to, 1001);
  const losses = frequencies.map((frequency) => attenuationAt(network, frequency));
  const least = smallest(losses);
  const passed = frequencies.filter((_, index) => losses[index] < least + EDGE);
  return Math.sqrt(2 / (passed[0] ** -2 + passed[passed.length - 1] ** -2));
}
