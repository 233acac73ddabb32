import type { Point } from "../geometry/shapes.ts";
import { statedRules } from "../materials/fab-rules.ts";
import type { FabRules } from "../materials/fab-rules.ts";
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

/** `tooSmall` for a rule that may hold room for etch compensation. The size in the artwork is then what counts. */
export function underRule(
  rule: "trace" | "gap" | "ring" | "edge",
  layer: Violation["layer"],
  at: Point,
  what: string,
  size: number,
  fab: FabRules,
): Violation {
  const limit = statedRules(fab)[rule];
  if (limit === fab[rule]) return tooSmall(rule, layer, at, what, size, limit);
  const inArtwork = roundedLength(Math.max(0, size - (fab[rule] - limit)));
  const sizes = `${roundedLength(size)} mm, which etch compensation makes ${inArtwork} mm in the Gerbers`;
  return { rule, layer, at, message: `${what} at ${describePlace(at)} is ${sizes}; the fab needs ${limit} mm.` };
}
