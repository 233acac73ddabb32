// The ports of a layout with no plane. Its ground radiates, so no line can be added and taken off again: each port is
// a lumped source where the connector or the chip is.
import { InputError } from "../../errors/errors.ts";
import { fill, subtract } from "../../geometry/booleans.ts";
import { OUTWARD } from "../../geometry/layout.ts";
import type { Port } from "../../geometry/layout.ts";
import { contains } from "../../geometry/shapes.ts";
import type { Box, Point, Region } from "../../geometry/shapes.ts";
import { leftOf, plus, times } from "../../geometry/vectors.ts";
import type { Range } from "../../numeric/ranges.ts";
import type { Quad } from "../mesh/cell.ts";
import { crossingsAlong, formatPoint, HAIR, measurePort } from "./cross-section.ts";
import type { PortFeed } from "./feed.ts";

export interface Source extends PortFeed {
  /** The strip across a gap that carries it, and the copper that stands for a jack's body. */
  readonly bridge: Region;
  readonly body: Region;
}

/** In mm: the strip that stands for a jack's body, and the most of a strip's end that an upright source takes. */
const [BODY, UPRIGHT] = [1, 0.5];

const NO_LINE = { length: 0, cells: [], posts: [], bridge: [], body: [] };

/** A rectangle by its distances outwards from a port and to the left. A current through it flows inwards. */
function quadAt({ at, side }: Pick<Port, "at" | "side">, [near, far]: Range, [right, left]: Range): Quad {
  const point = (out: number, aside: number): Point =>
    plus(at, plus(times(OUTWARD[side], out), times(leftOf(OUTWARD[side]), aside)));
  return [point(far, left), point(near, left), point(near, right), point(far, right)];
}

function across(port: Pick<Port, "at" | "side">, [near, far]: Range, [right, left]: Range): Source {
  // The voltage rises across nearly all of the gap: the mesh moves the pads' edges a little into it.
  const [short, spare] = [(far - near) / 20, (far - near) / 4];
  return {
    ...NO_LINE,
    passage: quadAt(port, [near + short, far - short], [right - spare, left + spare]),
    bridge: fill([quadAt(port, [near - HAIR, far + HAIR], [right, left])]),
  };
}

/** The nearest edges on both sides of a point. */
function edgesAround(copper: Region, at: Point, direction: Point): Range | undefined {
  const found = crossingsAlong(copper, at, direction);
  const next = found.findIndex((edge) => edge > 0);
  return next > 0 ? [found[next - 1], found[next]] : undefined;
}

const refusal = (index: number, problem: string, fix: string): InputError =>
  new InputError(["ports", index, "at"], problem, fix);

function gapSource(port: Port, index: number, top: Region): Source {
  const { at, side } = port;
  const gap = contains(top, at) ? undefined : edgesAround(top, at, OUTWARD[side]);
  if (!gap) {
    const problem = `${formatPoint(at)} does not lie in a gap that has top copper to its ${side} and opposite`;
    throw refusal(index, problem, "Put the port between the two terminals, and give the side that one of them is on.");
  }
  const ends = [gap[0] - HAIR, gap[1] + HAIR].map(
    (step) => edgesAround(top, plus(at, times(OUTWARD[side], step)), leftOf(OUTWARD[side])) ?? [0, 0],
  );
  return across(port, gap, [Math.max(ends[0][0], ends[1][0]), Math.min(ends[0][1], ends[1][1])]);
}

function connectorSource(asked: Port, index: number, [top, bottom]: readonly Region[], outline: Box): Source {
  const port = measurePort(asked, index, top, outline);
  const { at, side, line, lanes } = port;
  if (contains(top, plus(at, times(OUTWARD[side], 10 * HAIR)))) {
    const problem = `the strip runs on past ${formatPoint(at)}, and a layout with no plane is fed at a strip's end`;
    throw refusal(index, problem, "Put the port on the end of the strip, where the connector's pin meets it.");
  }
  if (line === "microstrip") {
    const depth = Math.min(UPRIGHT, lanes[0][1]);
    if (!contains(bottom, plus(at, times(OUTWARD[side], -depth / 2)))) {
      throw refusal(
        index,
        `there is no bottom copper under ${formatPoint(at)}`,
        "Draw the ground up to the strip's end.",
      );
    }
    return { ...NO_LINE, posts: [quadAt(port, [-depth, 0], lanes[0])] };
  }
  const [[outerRight, right], [left, outerLeft]] = lanes;
  const gap = Math.min(right - outerRight, outerLeft - left);
  const source = across(port, [0, gap], [right, left]);
  const body = subtract(
    fill([quadAt(port, [-HAIR, gap + BODY], [outerRight - BODY, outerLeft + BODY])]),
    fill([quadAt(port, [-1, gap], [outerRight, outerLeft])]),
  );
  return { ...source, body };
}

export const sourceOf = (port: Port, index: number, copper: readonly Region[], outline: Box): Source =>
  port.line === "gap" ? gapSource(port, index, copper[0]) : connectorSource(port, index, copper, outline);
