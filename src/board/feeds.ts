import { InputError } from "../errors/errors.ts";
import { intersect, subtract, xor } from "../geometry/booleans.ts";
import { boxesOf, fillBoxes, inBox } from "../geometry/boxes.ts";
import type { Port } from "../geometry/layout.ts";
import { area, growBox, rectangle } from "../geometry/shapes.ts";
import type { Box, Region } from "../geometry/shapes.ts";
import type { Board } from "./board.ts";
import { describePlace } from "./place.ts";
import { centered, sideFrame } from "./side-frame.ts";
import type { Range } from "./side-frame.ts";

/** The straight strip that leads from a port to its side of the layout. */
export interface Feed {
  /** Exactly in the middle of the strip. */
  readonly port: Port;
  readonly width: number;
}

/** A length that no copper cares about, yet well above the nanometre that polygons are rounded to. */
export const HAIR = 1e-4;

/** Wider than any board. */
export const EVERYWHERE = 1e4;

/** Measures the feed of port `index`, and refuses one that cannot be led on to a connector. */
export function measureFeed(port: Port, index: number, outline: Box, copper: Board["copper"]): Feed {
  const refuse = (problem: string, fix: string): InputError =>
    new InputError(["ports", index, "at"], `${describePlace(port.at)} ${problem}`, fix);
  if (!inBox(growBox(outline, HAIR), port.at)) throw refuse("lies outside the outline", "Move it onto the outline.");

  const frame = sideFrame(outline, port);
  const crossing = intersect(copper.top, fillBoxes(frame.box([0, HAIR], centered(EVERYWHERE))));
  const edges = boxesOf(crossing)
    .map((box) => rectangle(box).map(frame.acrossOf))
    .map((corners): Range => [Math.min(...corners), Math.max(...corners)])
    .find(([from, to]) => from < 0 && to > 0);
  const straightFeed = `Draw a strip of one width from the port to the ${port.side} side of the outline.`;
  if (!edges) throw refuse(`has no strip that reaches the ${port.side} side`, straightFeed);

  const depth: Range = [0, Math.max(HAIR, frame.depthOf(port.at))];
  const strip = fillBoxes(frame.box(depth, edges));
  const around = fillBoxes(frame.box(depth, [edges[0] - 10 * HAIR, edges[1] + 10 * HAIR]));
  const differ = (region: Region): boolean => area(region) > HAIR * depth[1];
  if (differ(xor(intersect(copper.top, around), strip))) throw refuse("is not on a uniform feed", straightFeed);
  if (differ(subtract(strip, copper.bottom))) {
    throw refuse("has no ground plane under its feed", "Move the port outwards, or the slots inwards.");
  }

  const middle = frame.point(frame.depthOf(port.at), (edges[0] + edges[1]) / 2);
  return { port: { ...port, at: middle }, width: edges[1] - edges[0] };
}
