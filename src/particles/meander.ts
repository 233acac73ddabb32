import type { Point } from "../geometry/shapes.ts";
import { indices } from "../numeric/ranges.ts";
import type { Values } from "../numeric/values.ts";
import { traceThrough } from "./trace.ts";
import type { Trace } from "./trace.ts";

type Meander = Values<"breadth" | "traceWidth" | "spacing">;

/**
 * From the origin eastwards and back to the axis, in U-turns to the north and the south by turns. `breadth` spans both,
 * and the outer legs keep their `spacing` from whatever the meander joins.
 */
export function meander(turns: number, { breadth, traceWidth, spacing }: Meander): Trace {
  const legAt = (leg: number): number => spacing + traceWidth / 2 + leg * (traceWidth + spacing);
  const swing = (turn: number): number => (turn < 0 || turn >= turns ? 0 : ((-1) ** turn * (breadth - traceWidth)) / 2);
  const legs = indices(turns + 1).flatMap((leg): Point[] => [
    [legAt(leg), swing(leg - 1)],
    [legAt(leg), swing(leg)],
  ]);
  return traceThrough([[0, 0], ...legs, [legAt(turns) + legAt(0), 0]], traceWidth);
}
