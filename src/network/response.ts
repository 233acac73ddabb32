import type { ComplexMatrix } from "../numeric/complex.ts";
import { linspace } from "../numeric/ranges.ts";

export interface Band {
  readonly from: number;
  readonly to: number;
}

export interface Sweep extends Band {
  readonly points: number;
}

/** S-parameters referred to 50 Ω: `s[frequency][to][from]`, with frequencies rising. */
export interface Response {
  readonly frequencies: readonly number[];
  readonly s: readonly ComplexMatrix[];
}

/** The S-matrix at any frequency. */
export type Network = (frequency: number) => ComplexMatrix;

export const frequenciesOf = ({ from, to, points }: Sweep): number[] => linspace(from, to, points);

export const sample = (network: Network, frequencies: readonly number[]): Response => ({
  frequencies,
  s: frequencies.map((frequency) => network(frequency)),
});
