import type { Point } from "../geometry/shapes.ts";
import type { Values } from "../numeric/values.ts";
import type { StripResonator } from "./strip-resonator.ts";
import { drawTrace, traceThrough } from "./trace.ts";

type FoldedSir = Values<"length" | "breadth" | "traceWidth" | "spacing" | "patchWidth">;

/** A stepped-impedance resonator: a narrow loop, open to the north, with a wide patch folded inwards at each end. */
export function foldedSir({ length, breadth, traceWidth, spacing, patchWidth }: FoldedSir): StripResonator {
  const [x, y, patch] = [(length - traceWidth) / 2, (breadth - traceWidth) / 2, (spacing + patchWidth) / 2];
  const tip = -y + traceWidth / 2 + 2 * spacing;
  const half: Point[] = [
    [patch, y],
    [x, y],
    [x, -y],
  ];
  const trace = [
    ...traceThrough(
      [
        [-patch, tip],
        [-patch, y],
      ],
      patchWidth,
    ),
    ...traceThrough([...half.map(([east, north]): Point => [-east, north]), ...half.toReversed()], traceWidth),
    ...traceThrough(
      [
        [patch, y],
        [patch, tip],
      ],
      patchWidth,
    ),
  ];
  return { copper: drawTrace(trace), traces: [trace] };
}

export const smallestFoldedSir = ({ traceWidth, spacing, patchWidth }: FoldedSir): Values<"length" | "breadth"> => ({
  length: 2 * (traceWidth + patchWidth) + 3 * spacing,
  breadth: 2 * (traceWidth + spacing) + patchWidth,
});
