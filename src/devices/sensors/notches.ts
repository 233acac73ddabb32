// Reading notches off a solved transmission.
import { decibels } from "../../network/limits.ts";
import type { Band, Network } from "../../network/response.ts";
import { bisect, geomspace, largest, smallest } from "../../numeric/ranges.ts";

export interface Notch {
  readonly frequency: number;
  /** The attenuation there, in dB. */
  readonly depth: number;
}

/** Between the frequencies that are looked at, as a share: well under the width of any notch in copper. */
const GRAIN = 2e-4;

export const attenuationAt = (network: Network, frequency: number): number => -decibels(network(frequency)[1][0]);

/** A share of a frequency either way. */
export const around = (frequency: number, share: number): Band => ({
  from: frequency / (1 + share),
  to: frequency * (1 + share),
});

export const spanning = (bands: readonly Band[]): Band => ({
  from: smallest(bands.map(({ from }) => from)),
  to: largest(bands.map(({ to }) => to)),
});

const scan = (network: Network, { from, to }: Band): Notch[] =>
  geomspace(from, to, 3 + Math.ceil(Math.log(to / from) / GRAIN)).map((frequency) => ({
    frequency,
    depth: attenuationAt(network, frequency),
  }));

const deepestFirst = (notches: readonly Notch[]): Notch[] => notches.toSorted((a, b) => b.depth - a.depth);

/** The most attenuation in a band, which may be at its edge. */
export const deepestIn = (network: Network, band: Band): Notch => deepestFirst(scan(network, band))[0];

/** The dips within a band, the deepest first. The skirt of a notch outside it is none. */
export const notchesIn = (network: Network, band: Band): Notch[] =>
  deepestFirst(
    scan(network, band).filter(
      ({ depth }, index, all) =>
        index > 0 && index < all.length - 1 && depth > all[index - 1].depth && depth >= all[index + 1].depth,
    ),
  );

/**
 * How much a lone resonator's coupling widens its notch, as a share of its frequency: the part of the loaded 1/Q that is
 * not loss. It goes with the square of the coupling however shallow the notch is, and is the 3 dB width of a deep one.
 */
export function couplingOf(network: Network, { frequency, depth }: Notch, band: Band): number {
  const power = (attenuation: number): number => 10 ** (-attenuation / 10);
  const clear = power(smallest([band.from, band.to].map((end) => attenuationAt(network, end))));
  const isWithin = (at: number): boolean => power(attenuationAt(network, at)) < (clear + power(depth)) / 2;
  const width = bisect((at) => !isWithin(at), [frequency, band.to]) - bisect(isWithin, [band.from, frequency]);
  return (width / frequency) * (1 - Math.sqrt(power(depth) / clear));
}

/** For rising frequencies: each one's band, which ends halfway to its neighbours and at most `widest` away. */
export const channelsOf = (frequencies: readonly number[], widest: number): Band[] =>
  frequencies.map((frequency, index) => {
    const others = frequencies.filter((_, other) => other !== index);
    const halfway = others.map((other) => Math.sqrt(Math.max(other / frequency, frequency / other)) - 1);
    return around(frequency, smallest([widest, ...halfway]));
  });

/** The coupling for a depth, given that of another. A notch of d dB has a coupling 10^(d/20) − 1 times its loss. */
export const couplingFor = (wanted: number, coupling: number, depth: number): number =>
  (coupling * (10 ** (wanted / 20) - 1)) / (10 ** (depth / 20) - 1);
