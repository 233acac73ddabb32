import { InputError } from "../errors/errors.ts";
import { fill, subtract } from "../geometry/booleans.ts";
import { boxesOf, centerOf, fillBoxes, inBox } from "../geometry/boxes.ts";
import { requireFiniteAsMarked } from "../geometry/finite.ts";
import { FACES, MOST_PORTS } from "../geometry/layout.ts";
import type { Layout } from "../geometry/layout.ts";
import { growBox } from "../geometry/shapes.ts";
import { EVERYWHERE, HAIR } from "./feeds.ts";
import type { Feed } from "./feeds.ts";
import { LAUNCH_WIDTH } from "./jack.ts";
import { describePlace, roundedLength } from "./place.ts";
import { centered, sideFrame } from "./side-frame.ts";

/** From pin to pin: the lands of two connectors and a strip of board between them. */
export const CONNECTOR_PITCH = LAUNCH_WIDTH + 1;

/** Refuses a layout whose ports cannot each have an SMA connector. */
export function requireConnectable(layout: Layout): void {
  const { outline, top, bottom, ports, finite } = layout;
  requireFiniteAsMarked(layout);
  if (ports.length < 1 || ports.length > MOST_PORTS) {
    throw new InputError(["ports"], `there are ${ports.length} ports`, `Give a board 1 to ${MOST_PORTS}.`);
  }
  ports.forEach((port, index) => {
    if (port.line === "gap") return;
    if (!finite && top.plane !== (port.line === "cpw")) {
      const [problem, fix] = top.plane
        ? ["a microstrip cannot leave a plane on top", "Set it to cpw."]
        : ["a CPW's launch has no plane on top to join", "Set top.plane to true, and etch the two slots."];
      throw new InputError(["ports", index, "line"], problem, fix);
    }
    ports.slice(0, index).forEach((other, otherIndex) => {
      const apart = Math.abs(sideFrame(outline, port).acrossOf(other.at));
      if (other.side !== port.side || apart >= CONNECTOR_PITCH - HAIR) return;
      throw new InputError(
        ["ports", index, "at"],
        `ports ${otherIndex + 1} and ${index + 1} are ${roundedLength(apart)} mm apart on the ${port.side} side`,
        `Two SMA connectors need ${CONNECTOR_PITCH} mm: spread the ports, or lead one to another side.`,
      );
    });
  });
  if (!finite && !top.plane && !bottom.plane) {
    throw new InputError(
      ["bottom", "plane"],
      "the launches have no ground plane to join",
      "Set it to true, or add finite: true for an antenna.",
    );
  }
}

/** Refuses what the outline would cut off, other than the feeds, which may run on. */
export function requireInsideOutline(layout: Layout, feeds: readonly Feed[]): void {
  const inside = growBox(layout.outline, HAIR);
  const runOn = feeds.map(({ port, opening }) =>
    sideFrame(inside, port).box([-EVERYWHERE, 0], centered(opening + HAIR)),
  );
  const allowed = { top: fillBoxes(inside, ...runOn), bottom: fillBoxes(inside) };
  const fix = "Enlarge the outline.";
  for (const face of FACES) {
    for (const key of ["etch", "copper"] as const) {
      const stray = boxesOf(subtract(fill(layout[face][key]), allowed[face])).at(0);
      if (stray) throw new InputError([face, key], `it leaves the outline at ${describePlace(centerOf(stray))}`, fix);
    }
  }
  layout.vias.forEach(({ at }, index) => {
    if (!inBox(inside, at)) throw new InputError(["vias", index, "at"], `${describePlace(at)} lies outside`, fix);
  });
}
