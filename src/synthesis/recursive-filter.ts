// An amplifier whose output is fed back through a CRLH line: Martín, Artificial Transmission Lines, §4.2.5.2.
import { OutOfReachError } from "../errors/errors.ts";
import { inTurn, lineStage } from "../network/ladder.ts";
import { GROUND } from "../network/netlist.ts";
import type { Netlist } from "../network/netlist.ts";
import { bisect, indices } from "../numeric/ranges.ts";
import type { Values } from "../numeric/values.ts";
import { REFERENCE_IMPEDANCE } from "../units/constants.ts";
import { formatQuantity } from "../units/format.ts";
import { capacitor, inductor, resistor, tee } from "./branches.ts";
import { couplerElements, couplerLags } from "./dual-band-coupler.ts";
import type { Bands } from "./dual-band-coupler.ts";

const TURN = 2 * Math.PI;

/** In dB: behind two 3 dB couplers, this much makes the loop's gain 1. */
export const UNSTABLE_GAIN = 20 * Math.log10(2);

/** (4.63) in dB, for an amplifier's gain in dB. */
export const peakGain = (gain: number): number => 20 * Math.log10(1 / (2 * 10 ** (-gain / 20) - 1));

export function requireStable(gain: number): void {
  if (gain < UNSTABLE_GAIN) return;
  const loop = 10 ** (gain / 20) / 2;
  throw new OutOfReachError(
    `A gain of ${gain} dB is unstable: behind two 3 dB couplers the loop's gain is ${loop.toFixed(2)}, and from 1 on the ` +
      "filter oscillates in its pass bands (Martín, 4.63). Give a gain under 6 dB, such as 4 dB.",
  );
}

/** A 50 Ω line of `delay` seconds, and left-handed Ts: 2CL, LL and 2CL. */
export type FeedbackLine = Values<"delay" | "cells" | "CL" | "LL">;

export const MOST_CELLS = 6;
/** In radians in the lower band: the lead that is worth a cell, the most that leaves one matched, and the most of all. */
const [LEAST_LEAD, CELL_LEAD, LONGEST_CELL] = [0.35, 0.9, 1.7];
const TURNS_TRIED = 8;

/**
 * The shortest line that makes the loop's phase a whole number of turns in the lower band and one more in the upper (4.62),
 * so that no pass band lies between. `lags` are those of the rest of the loop, and `leastDelay` is what so many cells need.
 */
export function feedbackLine(
  bands: Bands,
  lags: Bands,
  count?: number,
  leastDelay: (cells: number) => number = () => 0,
): FeedbackLine {
  const [low, high] = bands.map((frequency) => TURN * frequency);
  const lines = indices(TURNS_TRIED).flatMap((index): FeedbackLine[] => {
    const turns = Math.floor(lags[0] / TURN) - 1 + index;
    const [first, second] = lags.map((lag, band) => TURN * (turns + band) - lag);
    const lead = (second * low - first * high) / (high - low ** 2 / high);
    const cells = count ?? Math.ceil(lead / CELL_LEAD);
    if (lead < LEAST_LEAD || lead > Math.min(MOST_CELLS * CELL_LEAD, cells * LONGEST_CELL)) return [];
    // Each T leads by 2 asin(ω_L / 2ω).
    const delayFor = (corner: number, lag: number, omega: number): number =>
      (lag + 2 * cells * Math.asin(corner / (2 * omega))) / omega;
    const corner = bisect((at) => delayFor(at, first, low) > delayFor(at, second, high), [0, 2 * low]);
    const [delay, CL, LL] = [
      delayFor(corner, first, low),
      1 / (corner * REFERENCE_IMPEDANCE),
      REFERENCE_IMPEDANCE / corner,
    ];
    return delay > leastDelay(cells) ? [{ delay, cells, CL, LL }] : [];
  });
  if (lines.length > 0) return lines[0];
  const [lower, upper] = bands.map((frequency) => formatQuantity(frequency, "Hz"));
  if (count !== undefined) {
    const { cells } = feedbackLine(bands, lags, undefined, leastDelay);
    throw new OutOfReachError(`No feedback line with chipCells: ${count} passes ${lower} and ${upper}. Give ${cells}.`);
  }
  throw new OutOfReachError(
    `The amplifier, the couplers and the shortest feedback line delay the loop so much that another pass band would lie between ${lower} ` +
      `and ${upper}. Give closer or lower bands, a laminate of lower εr, or an amplifier of less delay.`,
  );
}

/** A matched amplifier: its gain in dB, whether it inverts, and its delay in seconds. */
export interface IdealAmplifier {
  readonly gain: number;
  readonly inverts: boolean;
  readonly delay: number;
}

/** Its elements from `from` to `to`, and its source. */
function amplifierNetlist({ gain, inverts, delay }: IdealAmplifier, from: string, to: string): Required<Netlist> {
  const value = ((inverts ? 2 : -2) * 10 ** (gain / 20)) / REFERENCE_IMPEDANCE;
  return {
    elements: [
      ...resistor("Rin", REFERENCE_IMPEDANCE)("amplifier", from, GROUND),
      ...resistor("Rout", REFERENCE_IMPEDANCE)("amplifier", "amplifier.out", GROUND),
      ...lineStage("amplifier.delay", REFERENCE_IMPEDANCE, delay)("amplifier.out", to),
    ],
    ports: [from, to],
    active: [{ name: "amplifier.gm", kind: "gm", value, input: [from, GROUND], output: ["amplifier.out", GROUND] }],
  };
}

export function recursiveCircuit(
  bands: Bands,
  amplifier: IdealAmplifier,
  count?: number,
): { netlist: Netlist; line: FeedbackLine } {
  requireStable(amplifier.gain);
  const lags = couplerLags(bands).map(
    (lag, band) => lag + TURN * bands[band] * amplifier.delay + (amplifier.inverts ? Math.PI : 0),
  );
  const line = feedbackLine(bands, lags, count);
  const cells = indices(line.cells).map((at) =>
    tee(`feedback.cell${at + 1}`, capacitor("CL", 2 * line.CL), inductor("LL", line.LL)),
  );
  const { elements, active } = amplifierNetlist(amplifier, "sum", "amplified");
  const netlist = {
    elements: [
      ...couplerElements("combiner", bands, "sum", ["in", "returned"]),
      ...elements,
      ...couplerElements("divider", bands, "amplified", ["out", "sampled"]),
      ...inTurn("feedback", [...cells, lineStage("feedback.line", REFERENCE_IMPEDANCE, line.delay)])(
        "sampled",
        "returned",
      ),
    ],
    ports: ["in", "out"],
    active,
  };
  return { netlist, line };
}
