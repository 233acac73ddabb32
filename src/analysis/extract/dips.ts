import { noiseOn } from "../../network/measurement.ts";
import type { Response } from "../../network/response.ts";
import { abs } from "../../numeric/complex.ts";

/** A level below which nothing is a feature, and how many times the noise raises it. */
const [QUIET, OVER_NOISE] = [0.003, 6];
/** In nepers: about 1 dB, and beyond what the noise can do. */
const SHALLOWEST = 0.12;

/** The frequencies at which S11 (for `to` = 0) or S21 (1) dips, the deepest below its surroundings first. */
export function dipsOf({ frequencies, s }: Response, to: number): number[] {
  const curve = s.map((matrix) => matrix[to][0]);
  const floor = QUIET + OVER_NOISE * noiseOn(curve);
  const sizes = curve.map((value) => floor + abs(value));
  /** The highest that it rises on one side before it falls lower. */
  const rimOf = (index: number, step: number): number => {
    let rim = sizes[index];
    for (let at = index + step; sizes[at] >= sizes[index]; at += step) rim = Math.max(rim, sizes[at]);
    return rim;
  };
  return sizes
    .flatMap((size, index) => {
      if (!(size < sizes[index - 1] && size <= sizes[index + 1])) return [];
      const rim = Math.min(rimOf(index, -1), rimOf(index, 1));
      return rim - size > floor && Math.log(rim / size) > SHALLOWEST ? [{ index, depth: rim / size }] : [];
    })
    .sort((a, b) => b.depth - a.depth)
    .map(({ index }) => frequencies[index]);
}
