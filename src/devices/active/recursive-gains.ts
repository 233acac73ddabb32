// What a recursive filter's gains should be, from its amplifier.
import { hostDelay } from "../../cells/row.ts";
import { OutOfReachError } from "../../errors/errors.ts";
import { microstripAttenuation, microstripWidth } from "../../lines/microstrip.ts";
import type { Study } from "../../tuning/study.ts";
import type { Technology } from "../../materials/technology.ts";
import { decibels } from "../../network/limits.ts";
import { peakOf } from "../../network/peak.ts";
import type { Network } from "../../network/response.ts";
import { interpolated } from "../../network/terminate.ts";
import { arg, div } from "../../numeric/complex.ts";
import { largest, lerp, linspace, sum } from "../../numeric/ranges.ts";
import type { Range } from "../../numeric/ranges.ts";
import type { Values } from "../../numeric/values.ts";
import { peakGain, UNSTABLE_GAIN } from "../../synthesis/recursive-filter.ts";
import { couplerFor } from "../../synthesis/dual-band-coupler.ts";
import type { Bands } from "../../synthesis/dual-band-coupler.ts";
import type { IdealAmplifier } from "../../synthesis/recursive-filter.ts";
import { REFERENCE_IMPEDANCE } from "../../units/constants.ts";
import { formatQuantity } from "../../units/format.ts";
import { gainBlockModel } from "./part-models.ts";
import type { RecursiveFilter } from "./recursive-filter.ts";
import { peakFindings } from "./studies.ts";
import type { WantedPeak } from "./studies.ts";
import { limitAt, MATCH } from "./usual-limits.ts";
import type { DeviceLimit } from "../device-limits.ts";

/** The block's gain in dB and its lag in radians in each band, and the pad that brings the higher gain down to the filter's. */
export function blockOf({ frequencies, amplifier, gain }: RecursiveFilter): { gains: Bands; lags: Bands; pad: number } {
  const part = interpolated(gainBlockModel(amplifier).model);
  const steps = linspace(frequencies[0], frequencies[1], 65).map((frequency) => part(frequency)[1][0]);
  const first = -arg(steps[0]);
  const further = sum(steps.slice(1).map((value, index) => arg(div(steps[index], value))));
  const gains = [steps[0], steps[steps.length - 1]].map(decibels);
  return { gains, lags: [first, first + further], pad: largest(gains) - gain };
}

/** The nearest that a sign and a delay come to the block's phases. */
export function idealAmplifier(keys: RecursiveFilter): IdealAmplifier {
  const [{ lags }, [low, high]] = [blockOf(keys), keys.frequencies];
  const delay = Math.max(0, (lags[1] - lags[0]) / (2 * Math.PI * (high - low)));
  return { gain: keys.gain, delay, inverts: Math.cos(lags[0] - 2 * Math.PI * low * delay) < 0 };
}

/** In dB. A smaller pad would need resistors under 1 Ω. */
const LEAST_PAD = 0.4;

/** A matched π. A T's one leg is so low that its via would let the higher pass bands through, towards oscillation. */
export function padChips(keys: RecursiveFilter): Values {
  const { pad } = blockOf(keys);
  if (pad < -LEAST_PAD) {
    throw new OutOfReachError(
      `The amplifier has ${(keys.gain + pad).toFixed(1)} dB, less than the gain of ${keys.gain} dB. Lower gain, or take a stronger amplifier.`,
    );
  }
  if (pad < LEAST_PAD) return { RpadSeries: 0, RpadShunt: 0 };
  const nepers = (pad * Math.LN10) / 20;
  return {
    RpadSeries: REFERENCE_IMPEDANCE * Math.sinh(nepers),
    RpadShunt: REFERENCE_IMPEDANCE / Math.tanh(nepers / 2),
  };
}

/** In dB round the loop: for the chips' loss and the pad's rounding, and for the mismatch of couplers with no trap. */
const [CHIP_ALLOWANCE, MISMATCH_ALLOWANCE] = [1, 0.5];
/** In dB. Between the bands the feedback opposes the input, which leaves under −6 dB at any stable gain. */
const VALLEY = -4;

/** In dB. The loop's lines delay by about 1 / (f2 − f1), since its phase turns once between the bands. */
function lineLoss([low, high]: Bands, frequency: number, technology?: Technology): number {
  if (!technology) return 0;
  const { substrate } = technology;
  const width = microstripWidth(REFERENCE_IMPEDANCE, substrate, frequency);
  const length = 1 / (high - low) / hostDelay({ line: "microstrip", width }, substrate, frequency);
  return (20 / Math.LN10) * microstripAttenuation(width, substrate, frequency) * length;
}

export function recursiveLimits(keys: RecursiveFilter, technology?: Technology): DeviceLimit[] {
  const [{ frequencies }, { gains, pad }] = [keys, blockOf(keys)];
  const allowance = CHIP_ALLOWANCE + (couplerFor(frequencies).trap ? 0 : MISMATCH_ALLOWANCE);
  const [from, to] = [0.4, 0.6].map((share) => Math.round(lerp(frequencies[0], frequencies[1], share)));
  return [
    ...frequencies.flatMap((frequency, band) => {
      const gain =
        Math.min(UNSTABLE_GAIN, gains[band] - pad) - allowance - lineLoss(frequencies, frequency, technology);
      return [
        limitAt(frequency, [2, 1], "above", peakGain(gain)),
        limitAt(frequency, [1, 1], "below", MATCH),
        limitAt(frequency, [2, 2], "below", MATCH),
      ];
    }),
    { ...limitAt(from, [2, 1], "below", VALLEY), to, side: [frequencies[0], frequencies[1]] },
  ];
}

function spurBelow(network: Network, band: Range): string[] {
  if (band[0] >= band[1]) return [];
  const { level, frequency } = peakOf(network, [2, 1], band);
  const [from, to, at] = [...band, frequency].map((each) => formatQuantity(each, "Hz", 3));
  return [`From ${from} to ${to}, S21 reaches ${level.toFixed(1)} dB, at ${at}.`];
}

export function recursiveGains({ frequencies, gain }: RecursiveFilter, network: Network, known: Range): Study {
  const reach = (frequencies[1] - frequencies[0]) / 3;
  const wanted = ["lower", "upper"].map((name, band): WantedPeak => {
    const frequency = frequencies[band];
    return { name, s: [2, 1], frequency, band: [frequency - reach, frequency + reach] };
  });
  const ideal = gain < UNSTABLE_GAIN ? `${peakGain(gain).toFixed(1)} dB in each band` : "an oscillator";
  return {
    name: "gains",
    title: "Pass bands",
    summary: [
      `With lossless 3 dB couplers and ${gain} dB of gain, Martín's (4.63) gives ${ideal}. The feedback multiplies every loss in the loop.`,
      "The loop's phase goes on turning, so more pass bands lie above the second, and one may lie below the first.",
      ...spurBelow(network, [Math.max(known[0], frequencies[0] / 5), frequencies[0] - reach]),
    ],
    ...peakFindings(wanted, network, known),
  };
}
