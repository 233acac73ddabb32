// From routes to the copper and the circuit between a board's ports.
import type { Host } from "../../cells/cell.ts";
import { lengthInJoint } from "../../cells/junctions.ts";
import { drawJoint, drawLink, isLevel, isTied, jointReach, openingOf, placeDrawing } from "../../cells/links.ts";
import type { Spoke } from "../../cells/links.ts";
import { fringeOf, groundTie, hostDelay, hostStage, loadedStage } from "../../cells/row.ts";
import { extentOf, mergeDrawings } from "../../geometry/drawing.ts";
import type { Drawing } from "../../geometry/drawing.ts";
import { OUTWARD } from "../../geometry/layout.ts";
import type { Layout, Side } from "../../geometry/layout.ts";
import { growBox, rectangle } from "../../geometry/shapes.ts";
import type { Box, Point } from "../../geometry/shapes.ts";
import { distance, dot, minus } from "../../geometry/vectors.ts";
import { crossingCapacitance } from "../../lines/cpw.ts";
import type { CellModel } from "../../mapping/plan.ts";
import type { Technology } from "../../materials/technology.ts";
import type { Stage } from "../../network/ladder.ts";
import { GROUND } from "../../network/netlist.ts";
import type { Netlist } from "../../network/netlist.ts";
import { indices, largest, sum } from "../../numeric/ranges.ts";
import { capacitor } from "../../synthesis/branches.ts";
import { line, OPPOSITE, route } from "./routes.ts";
import type { Exit, Leg, Routing } from "./routes.ts";

/** What every line of a board shares. */
export interface Setting extends Technology {
  /** The 50 Ω line. */
  readonly feed: Host;
  /** Where the lines of the circuit have their impedance and speed. */
  readonly frequency: number;
  /** The highest band, if that is another. */
  readonly highest?: number;
  /** The frequency that ground ties are spaced for, if that is yet another. */
  readonly tiedUpTo?: number;
}

interface Joint {
  readonly at: Point;
  readonly spokes: Spoke[];
}

/** In mm. */
const [TOUCHING, LEAST_MARGIN] = [1e-6, 4];
/** The most from one ground tie to the next, in wavelengths at the highest band. */
const TIE_SPACING = 0.3;
/** The share of a line that its joints leave it at least. */
const LEAST_LEFT = 0.1;

export const touches = ({ from, to }: Leg, at: Point): boolean =>
  Math.min(distance(from, at), distance(to, at)) < TOUCHING;

function jointsOf(legs: readonly Leg[]): Joint[] {
  const joints: Joint[] = [];
  const add = (at: Point, spoke: Spoke): void => {
    const joint = joints.find((other) => distance(other.at, at) < TOUCHING);
    if (joint) joint.spokes.push(spoke);
    else joints.push({ at, spokes: [spoke] });
  };
  for (const { from, to, heading, host } of legs) {
    add(from, { heading, host });
    add(to, { heading: OPPOSITE[heading], host });
  }
  return joints;
}

/**
 * How many ground ties a plain CPW has. Its slot mode would resonate between two that are half a wavelength apart, and
 * the solver's port stands for none, so a line that needs one near its port says so.
 */
function tieCount(
  { part, host, length, needsTie }: Leg,
  { substrate, frequency, highest = frequency, tiedUpTo = highest }: Setting,
): number {
  if (part || host.line !== "cpw") return 0;
  return Math.max(
    Number(needsTie === true),
    Math.floor((length * tiedUpTo * hostDelay(host, substrate, tiedUpTo)) / TIE_SPACING),
  );
}

function drawLeg(leg: Leg, setting: Setting): Drawing {
  const { part, host, length, from, heading } = leg;
  const count = tieCount(leg, setting);
  const ties = indices(count).map((tie) => groundTie((length * (tie + 1)) / (count + 1), openingOf(host), setting.fab));
  return placeDrawing(mergeDrawings([part?.drawing ?? drawLink(host, length), ...ties]), from, heading);
}

const isPlain = ({ spokes: [first, ...others] }: Joint): boolean =>
  others.every(
    ({ heading, host }) => heading === OPPOSITE[first.heading] && JSON.stringify(host) === JSON.stringify(first.host),
  );

function drawLegs(legs: readonly Leg[], setting: Setting): Drawing {
  const joints = jointsOf(legs).filter((joint) => !isPlain(joint));
  return mergeDrawings([
    ...legs.map((leg) => drawLeg(leg, setting)),
    ...joints.map(({ at, spokes }) => drawJoint(at, spokes, setting.fab)),
  ]);
}

const legsOf = ({ routes }: Routing): Leg[] => routes.flatMap(({ legs }) => legs);

/** From a flush exit to its reference plane, by when the field of a step has mostly died away. */
export const flushLead = ({ feed, substrate }: Setting): number =>
  substrate.height + (openingOf(feed) - feed.width) / 2;

/** How far a box reaches beyond an exit. */
const beyond = (box: Box, { at, side }: Exit): number =>
  largest(rectangle(box).map((corner) => dot(minus(corner, at), OUTWARD[side])));

/**
 * Each port's line, out past all of the circuit and its fringing field. Those along one axis are equally long, so that
 * their phases compare.
 */
function accessOf(routing: Routing, setting: Setting) {
  const { feed, substrate, fab } = setting;
  const legs = legsOf(routing);
  const extent = extentOf(mergeDrawings(legs.map((leg) => drawLeg(leg, setting))));
  function lengthFor(exit: Exit): number {
    const met = legs.filter((leg) => touches(leg, exit.at));
    const step = largest(met.map(({ host }) => openingOf(host) - host.width));
    if (routing.flush) return Math.max(flushLead(setting), step / 2 + fab.gap);
    const across = met.filter(({ heading }) => isLevel(heading) !== isLevel(exit.side));
    const clear = largest([step, beyond(extent, exit), ...across.map(({ host }) => jointReach(host, fab))]);
    return clear + fringeOf(substrate);
  }
  return routing.exits.map(({ at, side }, index) => {
    const alike = routing.exits.filter((other) => isLevel(other.side) === isLevel(side));
    const isStep = legs.every((leg) => !touches(leg, at) || isLevel(leg.heading) === isLevel(side));
    const access = {
      ...line(`port${index + 1}`, feed, largest(alike.map(lengthFor))),
      needsTie: isStep && !routing.flush,
    };
    return { ...route(at, side, [access]), side };
  });
}

/** With the ports' lines. */
export const allLegsOf = (routing: Routing, setting: Setting): Leg[] =>
  [...routing.routes, ...accessOf(routing, setting)].flatMap(({ legs }) => legs);

export function routedLayout(routing: Routing, setting: Setting): Layout {
  const { feed } = setting;
  const access = accessOf(routing, setting);
  const drawing = drawLegs([...legsOf(routing), ...access.flatMap(({ legs }) => legs)], setting);
  const extent = extentOf(drawing);
  const roomy = growBox(extent, Math.max(LEAST_MARGIN, fringeOf(setting.substrate)));
  const edge = (side: Exit["side"], index: number): number =>
    (!routing.flush && access.some((port) => port.side === side) ? extent : roomy)[index];
  const outline: Box = [edge("west", 0), edge("south", 1), edge("east", 2), edge("north", 3)];
  const runOn = access.flatMap(({ end, side }) => {
    const rest = beyond(outline, { at: end, side });
    return rest > TOUCHING ? [placeDrawing(drawLink(feed, rest), end, side)] : [];
  });
  return {
    ...mergeDrawings([drawing, ...runOn]),
    outline,
    ports: access.map(({ end, side }) => ({ at: end, side, line: feed.line })),
  };
}

export function routedCircuit(routing: Routing, setting: Setting, model: CellModel): Netlist {
  const { substrate, fab, frequency } = setting;
  const access = accessOf(routing, setting);
  const legs = [...legsOf(routing), ...access.flatMap(({ legs }) => legs)];
  const joints = jointsOf(legs);
  const placeOf = (point: Point): number => joints.findIndex(({ at }) => distance(at, point) < TOUCHING);
  const nodeAt = (point: Point): string => `n${placeOf(point) + 1}`;
  const tieOf = (host: Host): number =>
    host.line === "cpw" ? crossingCapacitance(host.width, host.gap, fab.trace, substrate) : 0;
  function plainStage(leg: Leg): Stage {
    const { name, host, length, from, to, heading } = leg;
    const taken = (end: Point, away: Side) =>
      lengthInJoint({ heading: away, host }, joints[placeOf(end)].spokes, substrate);
    const left = Math.max(LEAST_LEFT * length, length - taken(from, heading) - taken(to, OPPOSITE[heading]));
    if (host.line === "microstrip") return hostStage(name, host, left, substrate, frequency);
    // However many ties there are, the circuit keeps the same elements.
    return loadedStage(name, host, left, tieCount(leg, setting) * tieOf(host), substrate, frequency);
  }
  const stages = legs.flatMap((leg) => (leg.part?.stage(model) ?? plainStage(leg))(nodeAt(leg.from), nodeAt(leg.to)));

  const ties = joints
    .filter(({ spokes }) => isTied(spokes))
    .flatMap(({ at, spokes }) =>
      capacitor("ties", sum(spokes.map(({ host }) => tieOf(host))))(nodeAt(at), nodeAt(at), GROUND),
    );
  return { elements: [...stages, ...ties], ports: access.map(({ end }) => nodeAt(end)) };
}

/** The length and breadth of all the copper and slots of the routes. */
export function routedSize(routing: Routing, setting: Setting): [length: number, breadth: number] {
  const [x0, y0, x1, y1] = extentOf(drawLegs(legsOf(routing), setting));
  return [x1 - x0, y1 - y0];
}
