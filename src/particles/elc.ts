import type { Point } from "../geometry/shapes.ts";
import type { Values } from "../numeric/values.ts";
import type { StripResonator } from "./strip-resonator.ts";
import { drawTrace, mapTrace, traceThrough } from "./trace.ts";

type Elc = Values<"length" | "breadth" | "traceWidth" | "spacing">;

/**
 * An electric-LC resonator: a northern and a southern loop that share a capacitor in the middle. Their currents turn
 * opposite ways, so a line drives it only where it passes nearer to one of them.
 */
export function elc({ length, breadth, traceWidth, spacing }: Elc): StripResonator {
  const [x, y, plate] = [(length - traceWidth) / 2, (breadth - traceWidth) / 2, (spacing + traceWidth) / 2];
  const half: Point[] = [
    [plate, y - traceWidth / 2 - 2 * spacing],
    [plate, 0],
    [x, 0],
    [x, y],
  ];
  const loop = traceThrough([...half.map(([east, north]): Point => [-east, north]), ...half.toReversed()], traceWidth);
  const traces = [loop, mapTrace(loop, ([east, north]) => [east, -north])];
  return { copper: traces.flatMap(drawTrace), traces };
}

export const smallestElc = ({ traceWidth, spacing }: Elc): Values<"length" | "breadth"> => ({
  length: 4 * traceWidth + 3 * spacing,
  breadth: 5 * traceWidth + 4 * spacing,
});
