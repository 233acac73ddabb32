import { z } from "zod";
import { formatQuantity } from "../../units/format.ts";
import type { Device } from "../device.ts";
import { choice, complain, count, frequency, length, level } from "../fields.ts";
import { bandstopLimits, defaultSweep } from "./bandstop-limits.ts";
import { planBandstop } from "./bandstop-plan.ts";
import { restoreBandstop } from "./bandstop-restore.ts";
import { MOST_RINGS, WIDTH_KEYS } from "./ring-kinds.ts";

const schema = z
  .strictObject({
    line: choice(["microstrip", "cpw"], "The host line").default("microstrip"),
    resonator: choice(["csrr", "srr"], "CSRRs under a microstrip, or SRR pairs beside it or behind a CPW").default(
      "csrr",
    ),
    from: frequency("The lower edge of the stop band"),
    to: frequency("The upper edge of the stop band"),
    rejection: level("The least attenuation across the stop band", [1, 100]).default(20),
    shape: choice(["rectangular", "round"], "The shape of the rings").default("rectangular"),
    rings: count("The number of rings or ring pairs; by default the fewest that do", [1, MOST_RINGS]).optional(),
    slotWidth: length("The width of a CSRR's slots; by default to suit the band", [0.02, 5]).optional(),
    traceWidth: length("The width of an SRR's traces; by default to suit the band", [0.02, 5]).optional(),
  })
  .check((payload) => {
    const { from, to, line, resonator } = payload.value;
    if (from >= to) {
      const problem = `the band is upside down or empty: ${formatQuantity(to, "Hz")} is not above from, ${formatQuantity(from, "Hz")}`;
      complain(payload, ["to"], problem, "Give the lower edge as from and the upper as to.");
    }
    if (line === "cpw" && resonator === "csrr") {
      const problem = "a CPW has no plane under it for CSRRs to be etched in";
      complain(payload, ["line"], problem, "Give resonator: srr, or line: microstrip.");
    }
    const own = WIDTH_KEYS[resonator];
    for (const key of Object.values(WIDTH_KEYS)) {
      if (key === own || payload.value[key] === undefined) continue;
      complain(payload, [key], `resonator: ${resonator} has no ${key}`, `Give ${own} instead.`);
    }
  });

export type Bandstop = z.output<typeof schema>;

/** Multi-tuned CSRRs or SRRs along a line: Martín, Artificial Transmission Lines, §4.2.3.1. */
export const bandstop: Device<Bandstop> = {
  name: "bandstop",
  summary: "A band-stop filter of staggered CSRRs or SRRs along a microstrip or CPW",
  guide: { ports: ["in", "out"] },
  schema,
  portCount: () => 2,
  defaultSweep,
  limits: bandstopLimits,
  sizingKeys: (parameters) =>
    Object.values(WIDTH_KEYS).map((key) => ({
      key: [key],
      fixes: { dimension: `rings.${key}`, size: parameters[key] },
    })),
  plan: planBandstop,
  restore: restoreBandstop,
};
