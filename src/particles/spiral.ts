import type { Point } from "../geometry/shapes.ts";
import { indices } from "../numeric/ranges.ts";
import type { StripResonator } from "./strip-resonator.ts";
import { drawTrace, traceThrough } from "./trace.ts";

/** A rectangular spiral of whole turns, by its outer size. */
interface Spiral {
  readonly turns: number;
  readonly length: number;
  readonly breadth: number;
  readonly traceWidth: number;
  readonly spacing: number;
}

/** It winds inwards, counter-clockwise, from the middle of its north side, and steps in at each north-east corner. */
export function spiral({ turns, length, breadth, traceWidth, spacing }: Spiral): StripResonator {
  const pitch = traceWidth + spacing;
  const [east, north] = [length, breadth].map((size) => (turn: number) => (size - traceWidth) / 2 - turn * pitch);
  const corners = indices(turns).flatMap((turn): Point[] => [
    [-east(turn), north(turn)],
    [-east(turn), -north(turn)],
    [east(turn), -north(turn)],
    [east(turn), north(turn + 1)],
  ]);
  const trace = traceThrough([[0, north(0)], ...corners, [0, north(turns)]], traceWidth);
  return { copper: drawTrace(trace), traces: [trace] };
}

/** The least length and breadth, at which the last run still has its spacing on both sides. */
export const smallestSpiral = ({ turns, traceWidth, spacing }: Omit<Spiral, "length" | "breadth">): number =>
  (2 * turns + 1) * (traceWidth + spacing);
