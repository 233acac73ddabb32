// What a filter's response is described by: its pass bands, group delay, reflection zeros and spurious bands.
import { abs, abs2, arg, conj, mul } from "../numeric/complex.ts";
import type { ComplexMatrix } from "../numeric/complex.ts";
import { largest, lerp, sum } from "../numeric/ranges.ts";
import type { Range } from "../numeric/ranges.ts";
import type { Response } from "./response.ts";

/** What goes from port 1 to one port, or is split between several. */
export interface Channel {
  readonly ports: readonly number[];
  /** From 0 for a low-pass filter, and to infinity for a high-pass one. */
  readonly passBands: readonly Range[];
}

/** A stretch of frequencies over some level, and its highest point. Levels are in dB. */
export interface Hump {
  readonly from: number;
  readonly to: number;
  readonly peak: number;
  readonly level: number;
}

/** In dB: more than this, apart from a pass band, is a spurious band. */
export const SPURIOUS_LEVEL = -20;
/** In dB: a dip of S11 counts as a reflection zero from here. */
const ZERO_LEVEL = -12;

/** The share of the power into port 1 that reaches the ports. */
export const transmitted = (s: ComplexMatrix, ports: readonly number[]): number =>
  sum(ports.map((port) => abs2(s[port - 1][0])));

const levelsOf = ({ s }: Response, { ports }: Channel): number[] =>
  s.map((matrix) => 10 * Math.log10(Math.max(1e-30, transmitted(matrix, ports))));

const holds = ([from, to]: Range, frequency: number): boolean => frequency >= from && frequency <= to;

/** Each stretch above `floor`, with its ends interpolated between the points. */
function humpsOver(frequencies: readonly number[], levels: readonly number[], floor: number): Hump[] {
  const crossing = (inside: number, outside: number): number =>
    outside in levels
      ? lerp(frequencies[inside], frequencies[outside], (levels[inside] - floor) / (levels[inside] - levels[outside]))
      : frequencies[inside];
  return levels.flatMap((level, first) => {
    if (level <= floor || levels[first - 1] > floor) return [];
    const after = levels.findIndex((each, index) => index > first && each <= floor);
    const inside = levels.slice(first, after < 0 ? undefined : after);
    const last = first + inside.length - 1;
    const peak = frequencies[first + inside.indexOf(largest(inside))];
    return [{ from: crossing(first, first - 1), to: crossing(last, last + 1), peak, level: largest(inside) }];
  });
}

const overlaps = ({ from, to }: Hump, band: Range): boolean => from <= band[1] && to >= band[0];

/** For each pass band in the sweep, its best level and the outermost frequencies of its own that are within 3 dB of that. */
export function halfPowerBands(response: Response, channel: Channel): (Hump | undefined)[] {
  const [{ frequencies }, levels] = [response, levelsOf(response, channel)];
  return channel.passBands.map((band) => {
    const inside = levels.map((level, index) => (holds(band, frequencies[index]) ? level : -Infinity));
    const level = largest(inside);
    const humps = humpsOver(frequencies, levels, level - 10 * Math.log10(2)).filter((hump) => overlaps(hump, band));
    const peak = frequencies[inside.indexOf(level)];
    return level > -Infinity ? { from: humps[0].from, to: humps[humps.length - 1].to, peak, level } : undefined;
  });
}

export const spuriousBands = (response: Response, channel: Channel): Hump[] =>
  humpsOver(response.frequencies, levelsOf(response, channel), SPURIOUS_LEVEL).filter(
    (hump) => !channel.passBands.some((band) => overlaps(hump, band)),
  );

/** The sweep's frequencies at which S11 dips within a half-power band. */
export function reflectionZeros(response: Response, { from, to }: Hump): number[] {
  const sizes = response.s.map((s) => abs(s[0][0]));
  return response.frequencies.filter(
    (frequency, index) =>
      holds([from, to], frequency) &&
      sizes[index] < Math.min(10 ** (ZERO_LEVEL / 20), sizes[index - 1], sizes[index + 1] + Number.MIN_VALUE),
  );
}

/** In seconds, to the channel's first port, by central differences. There is none where too little is passed to have one. */
export function groupDelays(response: Response, channel: Channel): (number | undefined)[] {
  const [{ frequencies, s }, levels] = [response, levelsOf(response, channel)];
  const through = s.map((matrix) => matrix[channel.ports[0] - 1][0]);
  const turn = (index: number): number => arg(mul(through[index - 1], conj(through[index])));
  return frequencies.map((_, index) => {
    const [before, after] = [Math.max(0, index - 1), Math.min(frequencies.length - 1, index + 1)];
    if (before === after || levels[index] < SPURIOUS_LEVEL) return undefined;
    const phase = (before < index ? turn(index) : 0) + (after > index ? turn(after) : 0);
    return phase / (2 * Math.PI * (frequencies[after] - frequencies[before]));
  });
}
