import { InputError } from "../../errors/errors.ts";
import { describeLimit, subjectOf } from "../../network/limits.ts";
import type { Limit } from "../../network/limits.ts";
import type { Sweep } from "../../network/response.ts";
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

export function bandstopLimits(parameters: Bandstop, required: readonly Limit[]): readonly Limit[] {
  const { from, to, rejection } = parameters;
  const stop: Limit = { s: [2, 1], from, to, bound: { kind: "below", level: -rejection } };
  // The band and the rejection are what the filter is for, so they hold whatever else is required.
  return required.length > 0 ? [...required, stop] : [stop, lowerPassBand(parameters)];
}

/** The filter is reciprocal, so S12 is S21. */
const subject = (limit: Limit): string => subjectOf(limit).replaceAll("S12", "S21");

const contradicts = (floor: Limit, ceiling: Limit): boolean =>
  floor.bound.kind === "above" &&
  ceiling.bound.kind === "below" &&
  floor.bound.level > ceiling.bound.level &&
  subject(floor) === subject(ceiling) &&
  Math.max(floor.from, ceiling.from) <= Math.min(floor.to, ceiling.to);

/** Throws `InputError` if a pass band overlaps a stop band. */
export function checkLimits(limits: readonly Limit[]): void {
  limits.forEach((floor, index) => {
    const ceiling = limits.find((other) => contradicts(floor, other));
    if (!ceiling) return;
    const problem = `${describeLimit(floor)} contradicts ${describeLimit(ceiling)}`;
    throw new InputError(["require", index], problem, "Leave room between the pass band and the stop band.");
  });
}
