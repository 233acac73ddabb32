import type { Point } from "../geometry/shapes.ts";
import type { Violation } from "./board.ts";
import { describePlace, roundedLength } from "./place.ts";

/** A size at the rule passes, though rounding may leave it a hair short. */
export const breaks = (size: number, limit: number): boolean => size < 0.999 * limit;

export function tooSmall(
  rule: Violation["rule"],
  layer: Violation["layer"],
  at: Point,
  what: string,
  size: number,
  limit: number,
): Violation {
  const message = `${what} at ${describePlace(at)} is ${roundedLength(size)} mm; the fab needs ${limit} mm.`;
  return { rule, layer, at, message };
}
