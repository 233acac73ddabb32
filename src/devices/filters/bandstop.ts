import { z } from "zod";
import type { Limit } from "../../network/limits.ts";
import { formatQuantity } from "../../units/format.ts";
import type { Device } from "../device.ts";
import { choice, complain, count, FREQUENCY_RANGE, frequency, length, level } from "../fields.ts";
import { MOST_RINGS, planNotchedLine, restoreNotchedLine } from "./notched-line.ts";

const schema = z
  .strictObject({
    line: choice(["microstrip"], "The host line").default("microstrip"),
    resonator: choice(["csrr"], "The particle that makes the notches").default("csrr"),
    from: frequency("The lower edge of the stop band"),
    to: frequency("The upper edge of the stop band"),
    rejection: level("The least attenuation across the stop band", [1, 100]).default(20),
    shape: choice(["rectangular", "round"], "The shape of the rings").default("rectangular"),
    rings: count("The number of rings; by default the fewest that do", [1, MOST_RINGS]).optional(),
    slotWidth: length("The rings' slots, spacing and splits; by default to suit the band", [0.02, 5]).optional(),
  })
  .check((payload) => {
    const { from, to } = payload.value;
    if (from < to) return;
    const problem = `the band is upside down or empty: ${formatQuantity(to, "Hz")} is not above from, ${formatQuantity(from, "Hz")}`;
    complain(payload, ["to"], problem, "Give the lower edge as from and the upper as to.");
  });

export type Bandstop = z.output<typeof schema>;

/** The pass band that is held when the design names none: up to this share of the lower edge, within this loss. */
const [PASS_EDGE, PASS_LEVEL] = [0.5, -1.5];

const sweepStart = ({ from }: Bandstop): number => Math.max(FREQUENCY_RANGE[0], from / 8);

function limits(parameters: Bandstop, required: readonly Limit[]): readonly Limit[] {
  const { from, to, rejection } = parameters;
  const stop: Limit = { s: [2, 1], from, to, bound: { kind: "below", level: -rejection } };
  const lowest = sweepStart(parameters);
  const pass: Limit = {
    s: [2, 1],
    from: lowest,
    to: Math.max(lowest, PASS_EDGE * from),
    bound: { kind: "above", level: PASS_LEVEL },
  };
  // The band and the rejection are what the filter is for, so they hold whatever else is required.
  return required.length > 0 ? [...required, stop] : [stop, pass];
}

/** Multi-tuned CSRRs under a microstrip: Martín, Artificial Transmission Lines, §4.2.3.1. */
export const bandstop: Device<Bandstop> = {
  name: "bandstop",
  summary: "A band-stop filter of staggered CSRRs under a microstrip line",
  schema,
  portCount: () => 2,
  defaultSweep: (parameters) => ({ from: sweepStart(parameters), to: 1.5 * parameters.to, points: 801 }),
  limits,
  plan: planNotchedLine,
  restore: restoreNotchedLine,
};
