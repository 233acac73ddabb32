import { InputError } from "../../errors/errors.ts";
import { fill, intersect, subtract } from "../../geometry/booleans.ts";
import { OUTWARD } from "../../geometry/layout.ts";
import type { Port } from "../../geometry/layout.ts";
import { area, boundingBox, contours, rectangle, sides } from "../../geometry/shapes.ts";
import type { Box, Point, Region } from "../../geometry/shapes.ts";
import { between, dot, leftOf, minus, plus, times } from "../../geometry/vectors.ts";
import type { Range } from "../../numeric/ranges.ts";
import type { Segment } from "../mesh/contour.ts";
import type { Lanes } from "./feed.ts";

/** A port in the exact middle of its strip. */
export interface MeasuredPort extends Port {
  readonly lanes: Lanes;
  /** From the reference plane to the outline. */
  readonly depth: number;
}

/** A step, in mm, that leaves an edge for certain. */
export const HAIR = 1e-4;

export const formatPoint = (point: Point): string => `[${point.map((value) => Number(value.toFixed(4))).join(", ")}]`;

/** The signed distances from `from` to the edges of a region along a line, rising. */
export function crossingsAlong(region: Region, from: Point, direction: Point): number[] {
  const normal = leftOf(direction);
  return contours(region)
    .flatMap(sides)
    .flatMap(([start, end]) => {
      const [a, b] = [dot(normal, minus(start, from)), dot(normal, minus(end, from))];
      return a > 0 === b > 0 ? [] : [dot(direction, minus(between(start, end, a / (a - b)), from))];
    })
    .sort((a, b) => a - b);
}

export function measurePort(port: Port, index: number, copper: Region, [x0, y0, x1, y1]: Box): MeasuredPort {
  const { at, side, line } = port;
  const [outward, across] = [OUTWARD[side], leftOf(OUTWARD[side])];
  const depth = { west: at[0] - x0, east: x1 - at[0], south: at[1] - y0, north: y1 - at[1] }[side];
  const wanted = line === "cpw" ? 2 : 1;
  /** The edges of the strip, and of a CPW's grounds around it. */
  const edgesAt = (step: number): number[] | undefined => {
    const found = crossingsAlong(copper, plus(at, times(outward, step)), across);
    const right = found.filter((offset) => offset <= 0).length;
    const whole = right % 2 === 1 && right >= wanted && found.length - right >= wanted;
    return whole ? found.slice(right - wanted, right + wanted) : undefined;
  };
  const inside = edgesAt(-HAIR);
  if (!inside) {
    const what = line === "cpw" ? "strip between two grounds" : "top copper";
    const problem = `there is no ${what} at ${formatPoint(at)}, on the side away from the ${side} edge`;
    throw new InputError(
      ["ports", index, "at"],
      problem,
      "Put the port in the middle of its feed strip, and check its side and line.",
    );
  }
  const edges = (depth > HAIR ? edgesAt(HAIR) : undefined) ?? inside;
  const middle = (edges[wanted - 1] + edges[wanted]) / 2;
  const lanes = edges.flatMap((edge, position): Range[] =>
    position % 2 === 0 ? [[edge - middle, edges[position + 1] - middle]] : [],
  );
  return { ...port, at: plus(at, times(across, middle)), lanes, depth };
}

export function mouthsOf({ at, side, lanes }: MeasuredPort): Segment[] {
  const pointAt = (offset: number): Point => plus(at, times(leftOf(OUTWARD[side]), offset));
  return lanes.map(([right, left]) => [pointAt(right), pointAt(left)]);
}

/** A port's lanes from `inwards` inside its reference plane to past the outline, `margin` wider on both sides. */
export function corridorOf(port: MeasuredPort, margin: number, inwards = 0): Region {
  const wider = mouthsOf({ ...port, lanes: port.lanes.map(([right, left]) => [right - margin, left + margin]) });
  const along = (point: Point, step: number): Point => plus(point, times(OUTWARD[port.side], step));
  return fill(
    wider.map(([right, left]) => rectangle(boundingBox([along(right, -inwards), along(left, port.depth + HAIR)]))),
  );
}

/** The solver lays its own feed outside each reference plane, so nothing else may be there on either face. */
export function checkFeeds(ports: readonly MeasuredPort[], [top, bottom]: readonly Region[]): void {
  ports.forEach((port, index) => {
    const refuse = (problem: string, fix: string): never => {
      throw new InputError(
        ["ports", index, "at"],
        `the feed from ${formatPoint(port.at)} to the ${port.side} edge ${problem}`,
        fix,
      );
    };
    const beside = subtract(corridorOf(port, 100 * HAIR), corridorOf(port, 10 * HAIR));
    if (area(intersect(top, beside)) > HAIR ** 1.5) {
      refuse("is not a straight, uniform line", "Move the port outwards, past the last bend or step.");
    }
    if (intersect(bottom, corridorOf(port, 0, 10 * HAIR)).length > 0) {
      if (port.line === "cpw")
        refuse("has a pattern on the back", "Move the port outwards, past the last shape behind it.");
      refuse(
        "has no solid ground under it",
        "Give the bottom plane: true, and keep its slots inside the reference planes.",
      );
    }
    const shared = ports.findIndex((other) => intersect(corridorOf(other, 0), corridorOf(port, 0)).length > 0);
    if (shared < index) refuse(`is also that of port ${String(shared + 1)}`, "Give each port its own line.");
  });
}
