import { InputError } from "../errors/errors.ts";
import { fill, intersect, subtract } from "../geometry/booleans.ts";
import { copperOf, OUTWARD } from "../geometry/layout.ts";
import type { Layout, Port } from "../geometry/layout.ts";
import { area, boundingBox, contours, growBox, rectangle, sides } from "../geometry/shapes.ts";
import type { Box, Point, Region } from "../geometry/shapes.ts";
import { between, dot, leftOf, minus, plus, times } from "../geometry/vectors.ts";
import { largest, smallest } from "../numeric/ranges.ts";
import type { Segment } from "./mesh/contour.ts";
import type { MeshedArea } from "./mesh/mesh.ts";

/** A port in the exact middle of its strip. */
export interface StripPort extends Port {
  readonly width: number;
}

/** A layout as the solver meshes it: the strips inside the reference planes, and the apertures of the plane. */
export interface Structure {
  readonly faces: readonly [strips: MeshedArea, apertures: MeshedArea];
  readonly ports: readonly StripPort[];
  /** Where the solved structure may differ from what the user meant. */
  readonly notes: readonly string[];
}

/** A step, in mm, that leaves an edge for certain. */
const HAIR = 1e-4;

const format = (point: Point): string => `[${point.join(", ")}]`;

/** The distances from `from` to the edges of a region along a line, signed. */
function crossingsAlong(region: Region, from: Point, direction: Point): number[] {
  const normal = leftOf(direction);
  return contours(region)
    .flatMap(sides)
    .flatMap(([start, end]) => {
      const [a, b] = [dot(normal, minus(start, from)), dot(normal, minus(end, from))];
      return a > 0 === b > 0 ? [] : [dot(direction, minus(between(start, end, a / (a - b)), from))];
    });
}

function distanceToEdge({ at, side }: Port, [x0, y0, x1, y1]: Box): number {
  return { west: at[0] - x0, east: x1 - at[0], south: at[1] - y0, north: y1 - at[1] }[side];
}

function stripAt(port: Port, index: number, copper: Region, outline: Box): StripPort {
  const [outward, across] = [OUTWARD[port.side], leftOf(OUTWARD[port.side])];
  const edgesAt = (step: number): [number, number] | undefined => {
    const found = crossingsAlong(copper, plus(port.at, times(outward, step)), across);
    const left = found.filter((offset) => offset > 0);
    return left.length % 2 === 1 ? [largest(found.filter((offset) => offset <= 0)), smallest(left)] : undefined;
  };
  const inside = edgesAt(-HAIR);
  if (!inside) {
    const problem = `there is no top copper at ${format(port.at)}, on the side away from the ${port.side} edge`;
    throw new InputError(
      ["ports", index, "at"],
      problem,
      "Put the port in the middle of its feed strip, and check its side.",
    );
  }
  const [right, left] = (distanceToEdge(port, outline) > HAIR ? edgesAt(HAIR) : undefined) ?? inside;
  return { ...port, at: plus(port.at, times(across, (left + right) / 2)), width: left - right };
}

function mouthOf({ at, side, width }: StripPort): Segment {
  const half = times(leftOf(OUTWARD[side]), width / 2);
  return [minus(at, half), plus(at, half)];
}

/** The path of a port's feed from its reference plane outwards, `margin` wider on both sides. */
function corridorOf(port: StripPort, length: number, margin: number): Region {
  const mouth = mouthOf({ ...port, width: port.width + 2 * margin });
  return fill([rectangle(boundingBox([...mouth, plus(mouth[0], times(OUTWARD[port.side], length))]))]);
}

function refuseUnsupported({ top, bottom, vias, ports }: Layout): void {
  const fix = "The solver takes strips on top over a plane with apertures.";
  if (top.plane) throw new InputError(["top", "plane"], "a plane on top cannot be solved", fix);
  if (!bottom.plane) throw new InputError(["bottom", "plane"], "a board with no ground plane cannot be solved", fix);
  if (vias.length > 0) throw new InputError(["vias"], "vias cannot be solved", fix);
  const coplanar = ports.findIndex(({ line }) => line !== "microstrip");
  if (coplanar >= 0) throw new InputError(["ports", coplanar, "line"], "cpw ports cannot be solved", fix);
}

/** The solver lays its own feed outside each reference plane, so nothing else may be there. */
function checkFeed(index: number, ports: readonly StripPort[], copper: Region, apertures: Region, outline: Box): void {
  const pathOf = (port: StripPort, margin: number): Region =>
    corridorOf(port, distanceToEdge(port, outline) + HAIR, margin);
  const port = ports[index];
  const refuse = (problem: string, fix: string): never => {
    throw new InputError(
      ["ports", index, "at"],
      `the feed from ${format(port.at)} to the ${port.side} edge ${problem}`,
      fix,
    );
  };
  const beside = subtract(pathOf(port, 100 * HAIR), pathOf(port, 10 * HAIR));
  if (area(intersect(copper, beside)) > HAIR ** 1.5 || area(intersect(apertures, pathOf(port, 0))) > HAIR) {
    refuse(
      "is not a straight, uniform line over solid ground",
      "Move the port outwards, past the last bend, step or slot.",
    );
  }
  const shared = ports.findIndex((other) => area(intersect(pathOf(other, 0), pathOf(port, 0))) > 0);
  if (shared < index) refuse(`is also that of port ${String(shared + 1)}`, "Give each port its own strip.");
}

function notesOn(
  { faces: [strips, apertures], ports }: Omit<Structure, "notes">,
  outline: Box,
  height: number,
): string[] {
  const rim = subtract(fill([rectangle(outline)]), fill([rectangle(growBox(outline, -HAIR))]));
  const awayFromPorts = ports.reduce(
    (left, port) => subtract(left, corridorOf({ ...port, at: minus(port.at, OUTWARD[port.side]) }, 2, HAIR)),
    rim,
  );
  const crowded = ports.some((port, index) =>
    ports.slice(0, index).some((other) => {
      const apart = Math.abs(dot(leftOf(OUTWARD[port.side]), minus(port.at, other.at)));
      return other.side === port.side && apart - (port.width + other.width) / 2 < 5 * height;
    }),
  );
  return [
    intersect(strips.region, awayFromPorts).length > 0 &&
      "A strip reaches the outline without a port: it is solved as an open end.",
    intersect(apertures.region, rim).length > 0 &&
      "An aperture reaches the outline: the plane is solved as closing behind it.",
    crowded && "Two feeds run within five substrate heights of each other: their coupling stays in the result.",
  ].filter((note) => note !== false);
}

export function structureOf(layout: Layout, height: number): Structure {
  refuseUnsupported(layout);
  const { outline } = layout;
  const copper = copperOf(layout.top, outline);
  const apertures = subtract(fill([rectangle(outline)]), copperOf(layout.bottom, outline));
  const ports = layout.ports.map((port, index) => stripAt(port, index, copper, outline));
  ports.forEach((_, index) => checkFeed(index, ports, copper, apertures, outline));
  const strips = ports.reduce(
    (left, port) => subtract(left, corridorOf(port, distanceToEdge(port, outline) + HAIR, 10 * HAIR)),
    copper,
  );
  const faces = [
    { region: strips, openings: ports.map(mouthOf) },
    { region: apertures, openings: [] },
  ] as const;
  return { faces, ports, notes: notesOn({ faces, ports }, outline, height) };
}
