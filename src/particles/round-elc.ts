import { fill, subtract, unite } from "../geometry/booleans.ts";
import { circle, rectangle } from "../geometry/shapes.ts";
import type { Point } from "../geometry/shapes.ts";
import { withoutHoles } from "../geometry/without-holes.ts";
import { linspace } from "../numeric/ranges.ts";
import type { Values } from "../numeric/values.ts";
import type { StripResonator } from "./strip-resonator.ts";
import { mapTrace, traceThrough } from "./trace.ts";

type RoundElc = Values<"diameter" | "traceWidth" | "spacing">;

/** The capacitor's plates, as a share of the ring's inner diameter. */
const PLATE = 0.6;
/** Each half of the ring has this many sides in the model. */
const SIDES = 8;

/**
 * A ring with a bar from south to north, cut by a capacitor in its middle, and then turned counter-clockwise by `degrees`.
 * The capacitor's gap lies in its electric wall.
 */
export function roundElc({ diameter, traceWidth, spacing }: RoundElc, degrees = 0): StripResonator {
  const [radius, plate] = [(diameter - traceWidth) / 2, PLATE * (diameter / 2 - traceWidth)];
  const [cos, sin] = [Math.cos, Math.sin].map((of) => of((degrees * Math.PI) / 180));
  const turned = ([x, y]: Point): Point => [x * cos - y * sin, x * sin + y * cos];
  const tee = [
    rectangle([-plate, spacing / 2, plate, spacing / 2 + traceWidth]),
    rectangle([-traceWidth / 2, (spacing + traceWidth) / 2, traceWidth / 2, radius]),
  ];
  const tees = [1, -1].flatMap((side) => tee.map((each) => each.map(([x, y]) => turned([side * x, side * y]))));
  const [outer, inner] = [0, traceWidth].map((depth) => fill([circle([0, 0], diameter / 2 - depth)]));

  const y = (spacing + traceWidth) / 2;
  const half = linspace(0, Math.PI, SIDES + 1).map((angle): Point => [
    radius * Math.sin(angle),
    radius * Math.cos(angle),
  ]);
  const loop = traceThrough([[plate, y], [0, y], ...half, [0, -y], [plate, -y]], traceWidth);
  return {
    copper: withoutHoles(unite(subtract(outer, inner), fill(tees))),
    traces: [1, -1].map((side) => mapTrace(loop, ([east, north]) => turned([side * east, north]))),
  };
}

/** The least diameter, at which the plates are as long as three traces and keep their spacing from the ring. */
export const smallestRoundElc = ({ traceWidth, spacing }: Omit<RoundElc, "diameter">): number =>
  7 * traceWidth + 5 * spacing;
