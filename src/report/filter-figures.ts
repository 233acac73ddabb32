import { groupDelays, halfPowerBands, reflectionZeros, spuriousBands } from "../network/channels.ts";
import type { Channel, Hump } from "../network/channels.ts";
import type { Response } from "../network/response.ts";
import { largest, smallest } from "../numeric/ranges.ts";
import type { Range } from "../numeric/ranges.ts";
import type { BuildResult } from "./build-result.ts";

/** One pass band of a response. */
export interface Passed extends Hump {
  readonly reflectionZeros: readonly number[];
  /** The least and the most, in seconds, over the band that was asked for. */
  readonly delay?: Range;
}

export interface ChannelFigures extends Channel {
  /** For each band that was asked for, as far as the sweep holds it. */
  readonly bands: readonly { readonly asked: Range; readonly found?: Passed; readonly ideal?: Passed }[];
  readonly spurious: readonly Hump[];
  /** At each frequency of the sweep. */
  readonly delays: readonly (number | undefined)[];
  readonly idealDelays?: readonly (number | undefined)[];
}

export interface FilterFigures {
  readonly frequency: number;
  readonly wavelength: number;
  /** The active length and breadth, in wavelengths. */
  readonly size?: readonly number[];
  readonly channels: readonly ChannelFigures[];
}

function passedBy(response: Response, channel: Channel): (Passed | undefined)[] {
  const delays = groupDelays(response, channel);
  return halfPowerBands(response, channel).map((hump, band) => {
    if (!hump) return undefined;
    // A high-pass filter's band ends where it stops passing.
    const [from, to] = [Math.max(hump.from, channel.passBands[band][0]), Math.min(hump.to, channel.passBands[band][1])];
    const inside = response.frequencies.flatMap((at, index) => (at >= from && at <= to ? (delays[index] ?? []) : []));
    const delay = inside.length > 0 ? ([smallest(inside), largest(inside)] as const) : undefined;
    return { ...hump, reflectionZeros: reflectionZeros(response, hump), delay };
  });
}

/** Undefined unless the board is a filter with a response. */
export function filterFigures({ filter, response, idealResponse, activeSize }: BuildResult): FilterFigures | undefined {
  if (!filter || !response) return undefined;
  const channels = filter.channels.map((channel): ChannelFigures => {
    const [found, ideal] = [passedBy(response, channel), idealResponse && passedBy(idealResponse, channel)];
    return {
      ...channel,
      bands: channel.passBands.map((asked, band) => ({ asked, found: found[band], ideal: ideal?.[band] })),
      spurious: spuriousBands(response, channel),
      delays: groupDelays(response, channel),
      idealDelays: idealResponse && groupDelays(idealResponse, channel),
    };
  });
  return { ...filter, size: activeSize?.map((length) => length / filter.wavelength), channels };
}

/** "S21", or "S21 + S31" for a band that is split. */
export const channelName = ({ ports }: Channel): string => ports.map((port) => `S${port}1`).join(" + ");
