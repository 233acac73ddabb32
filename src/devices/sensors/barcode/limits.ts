import type { Limit } from "../../../network/limits.ts";
import type { Band } from "../../../network/response.ts";
import type { DeviceLimit } from "../../device-limits.ts";
import { around, channelsOf } from "../notches.ts";
import { roundedBand, transmission } from "../sensor.ts";
import type { Barcode } from "./keys.ts";

/** A lone bit is treated as if its neighbours were twice this far away. */
const WIDEST_CHANNEL = 0.05;

export const bitChannels = ({ frequencies }: Barcode): Band[] => channelsOf(frequencies, WIDEST_CHANNEL);

/** The way to each bit's nearest neighbour, as a share of its frequency. */
export const spacingsOf = (barcode: Barcode): number[] => bitChannels(barcode).map(({ from, to }) => to / from - 1);

/** The bits, from 0, that are not what `require` was written for. */
export const changedBits = ({ frequencies, code, requireFor = code }: Barcode): number[] =>
  frequencies.flatMap((_, bit) => (code[bit] === requireFor[bit] ? [] : [bit]));

/** One for each bit. */
export function codeLimits(barcode: Barcode): DeviceLimit[] {
  const { frequencies, code, depth, loss } = barcode;
  const spacings = spacingsOf(barcode);
  return frequencies.map((frequency, bit) =>
    code[bit] === "1"
      ? transmission({ from: frequency, to: frequency }, "below", depth)
      : transmission(roundedBand(around(frequency, spacings[bit] / 8), 5), "above", loss),
  );
}

/** `require` may have been written for another code. */
export function requiredOfCode(barcode: Barcode, required: readonly Limit[]): Limit[] {
  const channels = bitChannels(barcode);
  const isStale = ({ from, to }: Limit): boolean =>
    changedBits(barcode).some((bit) => from >= channels[bit].from && to <= channels[bit].to);
  return required.filter((limit) => !isStale(limit));
}
