// From routes to an assembly: each leg is an instance, and so is each bend, tee or step where legs meet.
import type { Host } from "../cells/cell.ts";
import { lengthInJoint } from "../cells/junctions.ts";
import { drawJoint, drawLink, isLevel, isTied, jointReach, openingOf, placeDrawing } from "../cells/links.ts";
import type { Spoke } from "../cells/links.ts";
import { fringeOf, groundTie, hostDelay, hostStage, loadedStage } from "../cells/row.ts";
import { boxAround } from "../geometry/boxes.ts";
import { extentOf, mergeDrawings } from "../geometry/drawing.ts";
import type { Drawing } from "../geometry/drawing.ts";
import type { Side } from "../geometry/layout.ts";
import { growBox } from "../geometry/shapes.ts";
import type { Box, Point } from "../geometry/shapes.ts";
import { crossingCapacitance } from "../lines/cpw.ts";
import type { Technology } from "../materials/technology.ts";
import type { Stage } from "../network/ladder.ts";
import { GROUND } from "../network/netlist.ts";
import { indices, largest, sum } from "../numeric/ranges.ts";
import type { Values } from "../numeric/values.ts";
import { capacitor } from "../synthesis/branches.ts";
import { assembled, beyond, coincide, drawingOf } from "./assembly.ts";
import type { Assembled, Assembly, DrawnInstance } from "./assembly.ts";
import { collisionsOf } from "./collisions.ts";
import { instanceOf, line, OPPOSITE, route, touches } from "./routes.ts";
import type { Exit, Leg, Route, Routing } from "./routes.ts";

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
const LEAST_MARGIN = 4;
/** The most from one ground tie to the next, in wavelengths at the highest band. */
const TIE_SPACING = 0.3;
/** The share of a line that its joints leave it at least. */
const LEAST_LEFT = 0.1;

function jointsOf(legs: readonly Leg[]): Joint[] {
  const joints: Joint[] = [];
  const add = (at: Point, spoke: Spoke): void => {
    const joint = joints.find((other) => coincide(other.at, at));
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
  const { part, host, length } = leg;
  const count = tieCount(leg, setting);
  const ties = indices(count).map((tie) => groundTie((length * (tie + 1)) / (count + 1), openingOf(host), setting.fab));
  return mergeDrawings([part?.drawing ?? drawLink(host, length), ...ties]);
}

const extentOfLegs = (legs: readonly Leg[], setting: Setting): Box =>
  extentOf(mergeDrawings(legs.map((leg) => placeDrawing(drawLeg(leg, setting), leg.from, leg.heading))));

const isPlain = ({ spokes: [first, ...others] }: Joint): boolean =>
  others.every(
    ({ heading, host }) => heading === OPPOSITE[first.heading] && JSON.stringify(host) === JSON.stringify(first.host),
  );

function instancesOf(legs: readonly Leg[], setting: Setting): DrawnInstance[] {
  const [{ substrate, fab, frequency }, joints] = [setting, jointsOf(legs)];
  const tieOf = (host: Host): number =>
    host.line === "cpw" ? crossingCapacitance(host.width, host.gap, fab.trace, substrate) : 0;
  function plainStage(leg: Leg): Stage {
    const { name, host, length, from, to, heading } = leg;
    const taken = (end: Point, away: Side) =>
      lengthInJoint({ heading: away, host }, joints.find(({ at }) => coincide(at, end))?.spokes ?? [], substrate);
    const left = Math.max(LEAST_LEFT * length, length - taken(from, heading) - taken(to, OPPOSITE[heading]));
    if (host.line === "microstrip") return hostStage(name, host, left, substrate, frequency);
    // However many ties there are, the circuit keeps the same elements.
    return loadedStage(name, host, left, tieCount(leg, setting) * tieOf(host), substrate, frequency);
  }
  const junction = (joint: Joint): DrawnInstance => ({
    terminals: [joint.at],
    draw: () => (isPlain(joint) ? mergeDrawings([]) : drawJoint(joint.at, joint.spokes, fab)),
    elements: ([node]) =>
      isTied(joint.spokes)
        ? capacitor("ties", sum(joint.spokes.map(({ host }) => tieOf(host))))(node, node, GROUND)
        : [],
  });
  return [
    ...legs.map((leg) => instanceOf(leg, () => drawLeg(leg, setting), leg.part?.stage ?? (() => plainStage(leg)))),
    ...joints.map(junction),
  ];
}

const legsOf = ({ routes }: Routing): Leg[] => routes.flatMap(({ legs }) => legs);

/** From a flush exit to its reference plane, by when the field of a step has mostly died away. */
export const flushLead = ({ feed, substrate }: Setting): number =>
  substrate.height + (openingOf(feed) - feed.width) / 2;

/**
 * Each port's line, out past all of the circuit and its fringing field. Those along one axis are equally long, so that
 * their phases compare.
 */
function accessOf(routing: Routing, setting: Setting) {
  const { feed, substrate, fab } = setting;
  const legs = legsOf(routing);
  const extent = extentOfLegs(legs, setting);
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

/** The routes, with an access line from each exit to its reference plane. */
function withAccess(routing: Routing, setting: Setting, access: readonly (Route & { readonly side: Side })[]) {
  return {
    instances: instancesOf([...legsOf(routing), ...access.flatMap(({ legs }) => legs)], setting),
    ports: access.map(({ end, side }) => ({ at: end, side, host: setting.feed })),
  };
}

export const routedAssembly = (routing: Routing, setting: Setting): Assembly => ({
  ...withAccess(routing, setting, accessOf(routing, setting)),
  outlineAround(extent) {
    const roomy = growBox(extent, Math.max(LEAST_MARGIN, fringeOf(setting.substrate)));
    const edge = (side: Side, index: number): number =>
      (!routing.flush && routing.exits.some((exit) => exit.side === side) ? extent : roomy)[index];
    return [edge("west", 0), edge("south", 1), edge("east", 2), edge("north", 3)];
  },
});

/** For a crowded board, whose phases count for little: each access line only leads to the edge of a margin around it all. */
export function framedAssembly(routing: Routing, setting: Setting, margin: number): Assembly {
  const mouths = routing.exits.map(({ at }) => growBox([...at, ...at], setting.feed.width / 2));
  const outline = growBox(boxAround([extentOfLegs(legsOf(routing), setting), ...mouths]), margin);
  const access = routing.exits.map((exit, index) => ({
    ...route(exit.at, exit.side, [line(`port${index + 1}`, setting.feed, beyond(outline, exit))]),
    side: exit.side,
  }));
  return { ...withAccess(routing, setting, access), outlineAround: () => outline };
}

/** A board whose dimensions give its routes. */
export const routed = (routingAt: (dimensions: Values) => Routing, setting: Setting): Required<Assembled> => ({
  ...assembled((at) => routedAssembly(routingAt(at), setting)),
  size(at) {
    const [x0, y0, x1, y1] = extentOf(drawingOf(instancesOf(legsOf(routingAt(at)), setting)));
    return [x1 - x0, y1 - y0];
  },
  collisions(at) {
    const routing = routingAt(at);
    return collisionsOf([...routing.routes, ...accessOf(routing, setting)].flatMap(({ legs }) => legs));
  },
});
