import { InputError } from "../../errors/errors.ts";
import { describeLimit, subjectOf } from "../../network/limits.ts";
import type { Limit } from "../../network/limits.ts";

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
