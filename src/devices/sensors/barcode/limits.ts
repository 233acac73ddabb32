import { InputError } from "../../../errors/errors.ts";
import type { Limit } from "../../../network/limits.ts";
import type { Band } from "../../../solver/adaptive-sweep.ts";
import { checkLimits } from "../../filters/contradictions.ts";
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
export function codeLimits(barcode: Barcode): Limit[] {
  const { frequencies, code, depth, loss } = barcode;
  const spacings = spacingsOf(barcode);
  return frequencies.map((frequency, bit) =>
    code[bit] === "1"
      ? transmission({ from: frequency, to: frequency }, "below", depth)
      : transmission(roundedBand(around(frequency, spacings[bit] / 8), 5), "above", loss),
  );
}

/** A resolved design requires its own code's limits, which must not be held against another code. */
export function barcodeLimits(barcode: Barcode, required: readonly Limit[]): Limit[] {
  const channels = bitChannels(barcode);
  const isStale = ({ from, to }: Limit): boolean =>
    changedBits(barcode).some((bit) => from >= channels[bit].from && to <= channels[bit].to);
  return [...required.filter((limit) => !isStale(limit)), ...codeLimits(barcode)];
}

/** Throws `InputError` if `require` asks for another code. */
export function checkAgreement({ code }: Barcode, limits: readonly Limit[]): void {
  try {
    checkLimits(limits);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const fix = "Change or remove require, or name the code that it was written for in requireFor.";
    throw new InputError(["code"], `"${code}" and require disagree: ${error.problem}`, fix);
  }
}
