// The sensor's rings and their board. The CPW runs east past the rings for y, and with two axes then north past those for x.
import { layoutOf } from "../../../assembly/assembly.ts";
import { routedAssembly } from "../../../assembly/routed-board.ts";
import { copperOnly, lengthOf, line, route } from "../../../assembly/routes.ts";
import { jointReach, openingOf } from "../../../cells/links.ts";
import type { Layout } from "../../../geometry/layout.ts";
import type { Point } from "../../../geometry/shapes.ts";
import { largest } from "../../../numeric/ranges.ts";
import type { Values } from "../../../numeric/values.ts";
import { openEdge } from "../../../particles/split-ring.ts";
import type { StripResonator } from "../../../particles/strip-resonator.ts";
import { drawTrace, traceThrough } from "../../../particles/trace.ts";
import type { Specification } from "../../device.ts";
import { alongLine, CLEARANCE, feedOf, loadedLine, tiedBays } from "../loaded-line.ts";
import type { Bay } from "../loaded-line.ts";
import type { DisplacementSensor } from "./keys.ts";

export interface Ring {
  /** Begins the names of its dimensions and figures. */
  readonly name: string;
  readonly axis: "x" | "y";
  /** A direction ring lies under the ground on the negative side, and nears the slot as the position grows. */
  readonly isDirection: boolean;
  /** Its length, if the design gives it. */
  readonly given?: number;
}

export const [BREADTH, TRACE, SPLIT] = ["rings.breadth", "rings.traceWidth", "rings.split"];

/** In the order of their notches, where the sensor chooses those. */
export function ringsOf({ axes, direction, ringLength, directionLength }: DisplacementSensor): Ring[] {
  const each = (isDirection: boolean): Ring[] =>
    (["y", "x"] as const).slice(0, axes).map((axis, index) => ({
      name: isDirection ? `${axis}Direction` : axis,
      axis,
      isDirection,
      given: (isDirection ? directionLength : ringLength)?.at(-1 - index),
    }));
  return [...each(false), ...(direction ? each(true) : [])];
}

export const describeRing = ({ axis, isDirection }: Ring): string =>
  `${isDirection ? "direction " : ""}ring for ${axis}`;

export const lengthName = ({ name }: Ring): string => `${name}.length`;
/** From a direction ring's near edge to the slot, when aligned. */
export const setbackName = ({ name }: Ring): string => `${name}.setback`;

/** One rectangular loop, split in a short side. */
export function loopOf(ring: Ring, at: Values): StripResonator {
  const [length, breadth] = [at[BREADTH], at[lengthName(ring)]].map((size) => size - at[TRACE]);
  const trace = traceThrough(openEdge({ shape: "rectangular", length, breadth }, at[SPLIT]), at[TRACE]);
  return { copper: drawTrace(trace), traces: [trace] };
}

const restOf = (ring: Ring, at: Values): number =>
  ring.isDirection ? openingOf(feedOf("cpw", at)) / 2 + at[setbackName(ring)] + at[BREADTH] / 2 : 0;

const bayOf = (ring: Ring, at: Values, [along, across]: Point): Bay => ({
  length: at[lengthName(ring)] + 2 * at[CLEARANCE],
  copper: alongLine(loopOf(ring, at).copper),
  offset: [along, across - restOf(ring, at)],
});

/** Rings on one straight line, all displaced across it. */
export function straightBoard(
  request: Specification<DisplacementSensor>,
  rings: readonly Ring[],
  at: Values,
  across: number,
) {
  const reach = largest(rings.map((ring) => restOf(ring, at))) + at[BREADTH] / 2 + request.parameters.range;
  const bays = rings.map((ring) => bayOf(ring, at, [0, across]));
  return loadedLine(feedOf("cpw", at), bays, reach, request);
}

export function sensorBoard(request: Specification<DisplacementSensor>, at: Values, [x, y]: Point): Layout {
  const { parameters, substrate, fab } = request;
  const rings = ringsOf(parameters).toReversed();
  if (parameters.axes === 1) return straightBoard(request, rings, at, y);

  const feed = feedOf("cpw", at);
  // Both arms are drawn towards the bend, so that +x and +y each lie to the left of one.
  const [level, upright] = (["y", "x"] as const).map((axis) => {
    const bays = rings
      .filter((ring) => ring.axis === axis)
      .map((ring) => bayOf(ring, at, axis === "y" ? [x, y] : [-y, x]));
    const section = tiedBays(feed, bays, request);
    return [copperOnly(feed, section), line(`${axis}.bend`, feed, jointReach(feed, fab))];
  });
  const [west, north]: Point[] = [
    [-lengthOf(level), 0],
    [0, lengthOf(upright)],
  ];
  return layoutOf(
    routedAssembly(
      {
        routes: [route(west, "east", level), route(north, "south", upright)],
        exits: [
          { at: west, side: "west" },
          { at: north, side: "north" },
        ],
      },
      // The bays, the bend and the ports' lines bring their own ties, so the routes need no frequency to space any by.
      { substrate, fab, feed, frequency: 0 },
    ),
  );
}
