import { InputError } from "../errors/errors.ts";
import { intersect, subtract, xor } from "../geometry/booleans.ts";
import { boxesOf, fillBoxes, inBox } from "../geometry/boxes.ts";
import type { Port } from "../geometry/layout.ts";
import { area, growBox, rectangle } from "../geometry/shapes.ts";
import type { Region } from "../geometry/shapes.ts";
import type { Range } from "../numeric/ranges.ts";
import type { Circuit } from "./board.ts";
import { patternOn } from "./faces.ts";
import { describePlace, roundedLength } from "./place.ts";
import { centered, sideFrame } from "./side-frame.ts";
import type { SideFrame } from "./side-frame.ts";

/** The straight line that leads from a port to its side of the layout. */
export interface Feed {
  /** Exactly in the middle of the strip. */
  readonly port: Port;
  readonly width: number;
  /** From one ground of a CPW to the other; a microstrip's width. */
  readonly opening: number;
  /** Whether there is a plane under it. */
  readonly backed: boolean;
}

/** A length that no copper cares about, yet well above the nanometre that polygons are rounded to. */
export const HAIR = 1e-4;

/** Wider than any board. */
export const EVERYWHERE = 1e4;

/** The copper across a frame just past `depth`: the strip on its axis, and the nearest piece on each side of that. */
export function cutAcross(copper: Region, frame: SideFrame, depth: number): { strip?: Range; beside: Range[] } {
  const pieces = boxesOf(intersect(copper, fillBoxes(frame.box([depth, depth + HAIR], centered(EVERYWHERE)))))
    .map((box) => rectangle(box).map(frame.acrossOf))
    .map((corners): Range => [Math.min(...corners), Math.max(...corners)])
    .sort(([a], [b]) => a - b);
  return {
    strip: pieces.find(([from, to]) => from < 0 && to > 0),
    beside: [...pieces.filter(([, to]) => to <= 0).slice(-1), ...pieces.filter(([from]) => from >= 0).slice(0, 1)],
  };
}

/** Measures the feed of port `index`, and refuses one that cannot be led on to a connector. */
export function measureFeed(port: Port, index: number, layout: Circuit): Feed {
  const { circuit, copper, planes } = layout;
  const refuse = (problem: string, fix: string): InputError =>
    new InputError(["ports", index, "at"], `${describePlace(port.at)} ${problem}`, fix);
  if (!inBox(growBox(circuit, HAIR), port.at)) throw refuse("lies outside the outline", "Move it onto the outline.");

  const frame = sideFrame(circuit, port);
  const coplanar = port.line === "cpw";
  const { strip, beside } = cutAcross(copper.top, frame, 0);
  const line = coplanar ? "two equal slots, with plane beside each," : "a strip of one width";
  const straightFeed = `Draw ${line} from the port to the ${port.side} side of the outline.`;
  if (!strip) throw refuse(`has no strip that reaches the ${port.side} side`, straightFeed);
  if (coplanar && beside.length < 2) throw refuse(`is not between two grounds at the ${port.side} side`, straightFeed);
  const opening: Range = coplanar ? [beside[0][1], beside[1][0]] : strip;
  const gaps = [strip[0] - opening[0], opening[1] - strip[1]];
  if (Math.abs(gaps[0] - gaps[1]) > HAIR) {
    throw refuse(`lies between slots of ${gaps.map(roundedLength).join(" and ")} mm`, straightFeed);
  }

  const depth: Range = [0, Math.max(HAIR, frame.depthOf(port.at))];
  const band = ([from, to]: Range, margin = 0): Region => fillBoxes(frame.box(depth, [from - margin, to + margin]));
  const drawn = (face: "top" | "bottom", within: Region): Region => intersect(patternOn(layout, face), within);
  const matters = (region: Region): boolean => area(region) > HAIR * depth[1];
  const uniform = coplanar ? subtract(band(opening), band(strip)) : band(strip);
  if (matters(xor(drawn("top", band(opening, 10 * HAIR)), uniform))) {
    throw refuse("is not on a uniform feed", straightFeed);
  }
  if (matters(drawn("bottom", band(opening)))) {
    throw planes.bottom
      ? refuse("has no ground plane under its feed", "Move the port outwards, or the slots inwards.")
      : refuse("has bottom copper under its feed", "Move the port outwards, or that copper inwards.");
  }

  return {
    port: { ...port, at: frame.point(frame.depthOf(port.at), (strip[0] + strip[1]) / 2) },
    width: strip[1] - strip[0],
    opening: opening[1] - opening[0],
    backed: planes.bottom,
  };
}
