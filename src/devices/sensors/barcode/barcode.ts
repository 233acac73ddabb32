import type { Device } from "../../device.ts";
import { around, spanning } from "../notches.ts";
import { sweepOver } from "../sensor.ts";
import { schema } from "./keys.ts";
import type { Barcode } from "./keys.ts";
import { codeLimits, requiredOfCode } from "./limits.ts";
import { planBarcode, restoreBarcode } from "./plan.ts";

/** A notch for each 1: Martín, Artificial Transmission Lines, §4.3.2.1 and §4.3.2.3. */
export const barcode: Device<Barcode> = {
  name: "barcode",
  summary: "An RF bar code: a line with a folded SIR or a spiral for each bit, whose notch is a 1",
  guide: { ports: ["in", "out"] },
  schema,
  portCount: () => 2,
  defaultSweep: ({ frequencies }) => sweepOver(spanning(frequencies.map((frequency) => around(frequency, 0.12)))),
  limits: codeLimits,
  applicable: requiredOfCode,
  plan: planBarcode,
  restore: restoreBarcode,
};
