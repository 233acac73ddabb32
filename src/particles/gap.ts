import { rectangle } from "../geometry/shapes.ts";
import type { Polygon } from "../geometry/shapes.ts";
import type { Substrate } from "../materials/substrate.ts";
import { openEndLength } from "./discontinuities.ts";
import { stripPerLength } from "./grounded-strips.ts";

/** A capacitor in series with a microstrip, centred on the origin. The line meets it at x = ±`length` / 2. */
export interface SeriesCapacitor {
  readonly copper: readonly Polygon[];
  readonly length: number;
  readonly breadth: number;
  /** Between the electrodes. */
  readonly series: number;
  /** From each electrode to ground. */
  readonly shunt: number;
  /** In series with it. */
  readonly inductance: number;
}

/** Two equal rectangles, `depth` long each, that face each other across a gap on the y axis. */
export const facingPlates = (gap: number, depth: number, breadth: number): Polygon[] => [
  rectangle([-gap / 2 - depth, -breadth / 2, -gap / 2, breadth / 2]),
  rectangle([gap / 2, -breadth / 2, gap / 2 + depth, breadth / 2]),
];

/** A cut across a microstrip, after Hammerstad, IEEE MTT-S Digest, 1981, with `depth` of the line on each side. */
export function gapCapacitor(width: number, gap: number, depth: number, substrate: Substrate): SeriesCapacitor {
  const { er, height } = substrate;
  const [u, line, end] = [width / height, stripPerLength(width, substrate), openEndLength(width, substrate)];
  const closeness = -Math.log(Math.tanh((er * gap) / ((er + 2) * height)));
  const seriesLength = (1.2 / Math.PI) * height * ((u + 0.1) / (u + 1)) * Math.sqrt((er + 2) / (er + 1)) * closeness;
  return {
    copper: facingPlates(gap, depth, width),
    length: gap + 2 * depth,
    breadth: width,
    series: line.capacitance * seriesLength,
    shunt: line.capacitance * (depth + end * Math.tanh(Math.sqrt(gap / (2 * end))) ** 2),
    inductance: line.inductance * depth,
  };
}
