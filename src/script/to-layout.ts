import { layoutProblems } from "../devices/custom-checks.ts";
import { InputError, InputErrors, show } from "../errors/errors.ts";
import { boxAround, boxOfVia, inBox } from "../geometry/boxes.ts";
import { FACES, OUTWARD, SIDES } from "../geometry/layout.ts";
import type { Layout } from "../geometry/layout.ts";
import { boundingBox, growBox, rectangle } from "../geometry/shapes.ts";
import type { Box } from "../geometry/shapes.ts";
import { dot, leftOf, minus, plus, times } from "../geometry/vectors.ts";
import type { Substrate } from "../materials/substrate.ts";
import { largest } from "../numeric/ranges.ts";
import { checkPoint } from "./arguments.ts";
import { checkComponent, NOTHING, overlay } from "./component.ts";
import type { Component, ComponentPort } from "./component.ts";
import { connect } from "./joins.ts";
import { line } from "./parts.ts";
import { move, snap } from "./transforms.ts";

/** In mm: the shortest line that can be drawn. */
const LEAST = 0.001;

/** Board around the copper, for its fringing fields to die away in. */
const marginOn = ({ height }: Substrate): number => Math.max(2, 3 * height);

/** The end of a port's strip and slots, and `beside` more each way. */
function mouthOf({ at, side, width, gap = 0 }: ComponentPort, beside = 0): Box {
  const half = times(leftOf(OUTWARD[side]), width / 2 + gap + beside);
  return boundingBox([plus(at, half), minus(at, half)]);
}

/** A margin around everything but the ends of the feeds, so that a port that stands clear lies on the outline. */
function outlineOf(component: Component, ports: readonly ComponentPort[], margin: number): Box {
  const corners = FACES.flatMap((face) => [...component[face].etch, ...component[face].copper].flat());
  const features = [
    ...corners.filter((corner) => !ports.some((port) => inBox(growBox(mouthOf(port), LEAST), corner))),
    ...component.vias.flatMap((via) => rectangle(boxOfVia(via))),
  ];
  const boxes = [
    ...ports.map((port) => mouthOf(port, margin)),
    ...(features.length > 0 ? [growBox(boundingBox(features), margin)] : []),
    boundingBox(corners),
  ];
  return boundingBox(rectangle(boxAround(boxes)).map(snap));
}

const depthOf = ({ at, side }: ComponentPort, outline: Box): number =>
  largest(rectangle(outline).map((corner) => dot(minus(corner, at), OUTWARD[side])));

/** Moves out each side that a port misses by less than can be drawn, so that its feed has a length. */
function withRoomForFeeds(outline: Box, ports: readonly ComponentPort[]): Box {
  const [west, east, south, north] = SIDES.map((side) => {
    const depths = ports.filter((port) => port.side === side).map((port) => depthOf(port, outline));
    return depths.some((depth) => depth > 0 && depth < LEAST) ? 2 * LEAST : 0;
  });
  return [outline[0] - west, outline[1] - south, outline[2] + east, outline[3] + north];
}

function feedOf(port: ComponentPort, outline: Box): Component[] {
  const [length, { width, gap }] = [depthOf(port, outline), port];
  if (length === 0) return [];
  const end: Component = { ...NOTHING, ports: { port } };
  return [connect(end, "port", line({ width, gap, length }))];
}

function checkOpenPorts({ ports }: Component, names: readonly string[]): void {
  const dangling = Object.keys(ports).find((name) => !names.includes(name));
  const missing = names.find((name) => !Object.hasOwn(ports, name));
  const open = Object.keys(ports).toSorted((a, b) => Number(names.includes(b)) - Number(names.includes(a)));
  const listThem = `ports: [${open.map(show).join(", ")}]`;
  if (dangling !== undefined) {
    const { at, side } = ports[dangling];
    const problem = `port ${show(dangling)} at [${at.join(", ")}], facing ${side}, is left dangling`;
    throw new InputError([], problem, `Connect a stub to it, or make it a port of the board with ${listThem}.`);
  }
  if (missing === undefined) return;
  const fix = open.length > 0 ? `Leave it open, or give the script ${listThem}.` : "Leave it open.";
  throw new InputError([], `there is no open port ${show(missing)} for the board`, fix);
}

/** Gives a component an outline, and leads a feed to it from each port. The ports stay the reference planes. */
export function toLayout(drawn: unknown, names: readonly string[], substrate: Substrate): Layout {
  checkComponent(drawn, "what layout returns");
  checkOpenPorts(drawn, names);
  for (const point of pointsOf(drawn)) checkPoint(point, "a point of the layout");
  const component = move(drawn, [0, 0]);
  const ports = names.map((name) => component.ports[name]);
  const outline = withRoomForFeeds(outlineOf(component, ports, marginOn(substrate)), ports);
  const { top, bottom, vias, parts } = overlay([component, ...ports.flatMap((port) => feedOf(port, outline))]);
  const layout: Layout = {
    outline,
    top,
    bottom,
    vias,
    ports: ports.map(({ at, side, gap }) => ({ at, side, line: gap === undefined ? "microstrip" : "cpw" })),
    parts,
  };
  const problems = layoutProblems(layout);
  if (problems.length > 0) throw new InputErrors(problems);
  return layout;
}

const pointsOf = (component: Component): unknown[] => [
  ...FACES.flatMap((face) => [...component[face].etch, ...component[face].copper].flat()),
  ...[...component.vias, ...Object.values(component.ports)].map(({ at }) => at),
  ...component.parts.flatMap(({ between }) => between),
];
