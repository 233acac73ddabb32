import type { Via } from "../geometry/layout.ts";
import type { Polygon } from "../geometry/shapes.ts";
import type { Substrate } from "../materials/substrate.ts";
import { viaInductance } from "./discontinuities.ts";
import { stripPerLength } from "./grounded-strips.ts";
import { traceLine } from "./thin-wires.ts";
import { drawTrace, mapTrace, traceEnd, traceThrough } from "./trace.ts";
import type { Trace } from "./trace.ts";

/** A trace that runs eastwards from the origin, straight or not, and ends on a square pad with a via to ground. */
export interface Stub {
  readonly trace: Trace;
  readonly pad: number;
  readonly drill: number;
}

/** The stub turned to leave the point (0, `edge`) of a line: northwards, or southwards if `edge` is negative. */
export function drawStub({ trace, pad, drill }: Stub, edge: number): { copper: Polygon[]; via: Via } {
  const end = traceEnd(trace);
  const side = Math.sign(edge);
  const withPad = [
    ...trace,
    ...traceThrough(
      [
        [end, 0],
        [end + pad, 0],
      ],
      pad,
    ),
  ];
  return {
    copper: drawTrace(mapTrace(withPad, ([x, y]) => [y, edge + side * x])),
    via: { at: [0, edge + side * (end + pad / 2)], drill },
  };
}

/** A shorted line under an eighth of a wavelength long is its inductance beside a third of its capacitance. */
export function stubModel(
  { trace, pad, drill }: Stub,
  substrate: Substrate,
): { inductance: number; capacitance: number } {
  const { inductance, capacitance } = traceLine(trace, substrate);
  const toVia = (stripPerLength(pad, substrate).inductance * pad) / 2;
  return { inductance: inductance + toVia + viaInductance(drill, substrate), capacitance: capacitance / 3 };
}
