// The copper of a rat-race. The left-handed arm is its west side; two plain sides run east from there, and the far arm
// joins their ends, with a shorted stub in its middle.
import { CONNECTOR_PITCH } from "../../board/connectable.ts";
import { drawLink } from "../../cells/links.ts";
import { hostStage, padSize } from "../../cells/row.ts";
import { upTo } from "../../cells/ranges.ts";
import { extentOf } from "../../geometry/drawing.ts";
import type { Point } from "../../geometry/shapes.ts";
import { GROUND } from "../../network/netlist.ts";
import { mapValues } from "../../numeric/values.ts";
import type { Values } from "../../numeric/values.ts";
import { viaInductance } from "../../particles/discontinuities.ts";
import { inductor } from "../../synthesis/branches.ts";
import { REFERENCE_IMPEDANCE } from "../../units/constants.ts";
import { clearanceOf } from "./arms.ts";
import type { Arm } from "./arms.ts";
import { clearOfJunction } from "./broadband.ts";
import type { Extra } from "../extras.ts";
import { drawnLine, hostOf, narrowestLine, plainLine, within } from "../plain-lines.ts";
import type { Setting } from "../../assembly/routed-board.ts";
import { lengthOf, line, part, route } from "../../assembly/routes.ts";
import type { Exit, Route, Routing, Step, Stretch } from "../../assembly/routes.ts";

export const RING_IMPEDANCE = Math.SQRT2 * REFERENCE_IMPEDANCE;
/** To start from: a far arm of low impedance resonates with a short stub, in less room than a quarter-wave one needs. */
const [FAR_IMPEDANCE, STUB_DEGREES] = [42, 30];

/** Whether the sides are long enough, with room to tune, for a connector at each end. */
export const isLong = (setting: Setting): boolean =>
  plainLine("side", RING_IMPEDANCE, 90, setting).sideLength.start >= 1.2 * CONNECTOR_PITCH;

export function ringDimensions(setting: Setting): Record<string, Extra> {
  const { sideLength, sideWidth } = plainLine("side", RING_IMPEDANCE, 90, setting);
  const { stubLength, stubWidth } = plainLine("stub", REFERENCE_IMPEDANCE, STUB_DEGREES, setting);
  const { farWidth } = plainLine("far", FAR_IMPEDANCE, 90, setting);
  const [[shortest, longest], least] = [sideLength.range, clearOfJunction(setting)];
  return {
    sideLength: within(sideLength.start, [isLong(setting) ? Math.max(shortest, CONNECTOR_PITCH) : shortest, longest]),
    sideWidth,
    foldLength: within(sideLength.start / 3, upTo(least, sideLength.start)),
    farWidth,
    stubLength: within(stubLength.start, upTo(least, 4 * stubLength.start)),
    stubWidth,
  };
}

/** How far a short ring's port line runs outwards from a tap at `y`, before it turns. */
const spreadOf = (y: number, setting: Setting): number =>
  Math.max(CONNECTOR_PITCH / 2 - Math.abs(y), 2 * clearOfJunction(setting));

/** The far arm and its stub, cut to what keeps them clear of the sides, the cell, the ports' lines and each other. */
export function fittedInRing(lead: Arm, extras: Values, isInward: boolean, setting: Setting): Values {
  const { sideLength, sideWidth, foldLength, farWidth } = extras;
  const [clearance, height] = [clearanceOf(setting), lengthOf(lead.straight(""))];
  const free = sideLength + extentOf(lead.section.drawing)[1] - clearance;
  const widestFar = height / 3 - clearance / 2;
  const most: Values = isInward
    ? {
        farWidth: Math.min(widestFar, height / 2 - sideWidth - clearance),
        foldLength: free - farWidth / 2,
        stubWidth: height / 2 - Math.min(farWidth, widestFar) - clearance,
      }
    : {
        ...(!isLong(setting) && {
          farWidth: 2 * (spreadOf(height / 2, setting) - setting.fab.gap) - setting.feed.width,
        }),
        stubLength: free + foldLength - padSize(setting.fab),
        stubWidth: height - Math.max(sideWidth, farWidth) - clearance,
      };
  return mapValues(most, (size, name) =>
    Math.min(extras[name], Math.max(narrowestLine(setting), Math.floor(1000 * size) / 1000)),
  );
}

/** The end of the stub: copper around a via. */
function shortOf(width: number, { substrate, fab, frequency }: Setting): Stretch {
  const [host, half] = [{ line: "microstrip", width: Math.max(width, padSize(fab)) } as const, padSize(fab) / 2];
  const drawing = { ...drawLink(host, 2 * half), vias: [{ at: [half, 0] as const, drill: fab.drill }] };
  return part("short", host, { drawing, length: half }, () => (from, to) => [
    ...hostStage("short", host, half, substrate, frequency)(from, to),
    ...inductor("via", viaInductance(fab.drill, substrate))("short", to, GROUND),
  ]);
}

/** The way out from a tap. On a short ring it turns outwards, where there is room for two connectors. */
function wayOut(name: string, tap: Point, setting: Setting): { routes: Route[]; exit: Exit } {
  const away = tap[1] > 0 ? "north" : "south";
  if (isLong(setting)) return { routes: [], exit: { at: tap, side: away } };
  const spread = route(tap, away, [line(name, setting.feed, spreadOf(tap[1], setting))]);
  return { routes: [spread], exit: { at: spread.end, side: tap[0] > 0 ? "east" : "west" } };
}

/** The far arm is longer than the ring is high, so it is folded: into the ring if `isInward`, or else out of it. */
export function ringRouting(lead: Arm, extras: Values, isInward: boolean, setting: Setting): Routing {
  const [arm, far] = [lead.straight("lead"), hostOf("far", extras)];
  const half = lengthOf(arm) / 2;
  const [north, south] = (["north", "south"] as const).map((name) => {
    const [y, across] = name === "north" ? ([half, "south"] as const) : ([-half, "north"] as const);
    const [start, fold] = [[0, y] as const, line(`fold.${name}`, far, extras.foldLength)];
    const steps: Step[] = isInward
      ? [across, line(`shoulder.${name}`, far, half / 2), "west", fold, across, line(`far.${name}`, far, half / 2)]
      : [fold, across, line(`far.${name}`, far, half)];
    const side = route(start, "east", [drawnLine("side", extras, `.${name}`)]);
    return { start, side, rest: route(side.end, "east", steps) };
  });
  const stub = [drawnLine("stub", extras), shortOf(extras.stubWidth, setting)];
  const taps = [north.start, south.side.end, north.side.end, south.start];
  const ways = taps.map((tap, index) => wayOut(`spread${index + 1}`, tap, setting));
  return {
    routes: [
      route(south.start, "north", arm),
      ...[north, south].flatMap(({ side, rest }) => [side, rest]),
      route(north.rest.end, isInward ? "east" : "west", stub),
      ...ways.flatMap(({ routes }) => routes),
    ],
    exits: ways.map(({ exit }) => exit),
  };
}
