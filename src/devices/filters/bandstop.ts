import { z } from "zod";
import { formatQuantity } from "../../units/format.ts";
import type { Device } from "../device.ts";
import { choice, complain, count, frequency, length, level } from "../fields.ts";
import { bandstopLimits, defaultSweep } from "./bandstop-limits.ts";
import { planBandstop } from "./bandstop-plan.ts";
import { restoreBandstop } from "./bandstop-restore.ts";
import { MOST_RINGS } from "./ring-kinds.ts";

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

/** Multi-tuned CSRRs under a microstrip: Martín, Artificial Transmission Lines, §4.2.3.1. */
export const bandstop: Device<Bandstop> = {
  name: "bandstop",
  summary: "A band-stop filter of staggered CSRRs under a microstrip line",
  schema,
  portCount: () => 2,
  defaultSweep,
  limits: bandstopLimits,
  plan: planBandstop,
  restore: restoreBandstop,
};
