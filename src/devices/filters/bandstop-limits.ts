import type { Limit } from "../../network/limits.ts";
import type { Sweep } from "../../network/response.ts";
import { stated } from "../device-limits.ts";
import type { DeviceLimit } from "../device-limits.ts";
import { FREQUENCY_RANGE } from "../fields.ts";
import type { Bandstop } from "./bandstop.ts";

/** The lower pass band reaches this share of the stop band's lower edge, with this much loss. */
const [PASS_EDGE, PASS_LEVEL] = [0.5, -1.5];

export const defaultSweep = ({ from, to }: Bandstop): Sweep => ({
  from: Math.max(FREQUENCY_RANGE[0], from / 8),
  to: 1.5 * to,
  points: 801,
});

export function lowerPassBand(parameters: Bandstop): Limit {
  const { from } = defaultSweep(parameters);
  const to = Math.max(from, PASS_EDGE * parameters.from);
  return { s: [2, 1], from, to, bound: { kind: "above", level: PASS_LEVEL } };
}

export function bandstopLimits(parameters: Bandstop): DeviceLimit[] {
  const [{ from, to, rejection }, passed] = [parameters, lowerPassBand(parameters)];
  return [
    stated({ s: [2, 1], from, to, bound: { kind: "below", level: -rejection } }),
    { ...passed, side: [passed.from, passed.to] },
  ];
}
