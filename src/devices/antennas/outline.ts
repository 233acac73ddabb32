import { GROUND_LAND, SIGNAL_LAND } from "../../board/jack.ts";
import { padSize } from "../../cells/row.ts";
import { extentOf, moveDrawing, strips } from "../../geometry/drawing.ts";
import type { Drawing } from "../../geometry/drawing.ts";
import type { Layout, Port } from "../../geometry/layout.ts";
import { rectangle } from "../../geometry/shapes.ts";
import type { Point } from "../../geometry/shapes.ts";
import type { FabRules } from "../../materials/fab-rules.ts";

/** From the board's edge to the copper that a jack is soldered to. */
const setbackOf = (fab: FabRules): number => Math.max(fab.edge, SIGNAL_LAND.setback);

/** How far the lands reach from the port, which lies at the origin. */
export const landLength = (fab: FabRules): number =>
  Math.max(GROUND_LAND.length - setbackOf(fab), 2 * padSize(fab) + fab.drill);

/** The lands of a jack's four legs, joined by vias. */
export function jackLands(fab: FabRules): Drawing {
  const [length, middle] = [landLength(fab), (GROUND_LAND.inner + GROUND_LAND.outer) / 2];
  const lands = strips([
    rectangle([0, GROUND_LAND.inner, length, GROUND_LAND.outer]),
    rectangle([0, -GROUND_LAND.outer, length, -GROUND_LAND.inner]),
  ]);
  const drill = Math.max(0.5, fab.drill);
  return { top: lands, bottom: lands, vias: [-middle, middle].map((y) => ({ at: [length / 2, y], drill })) };
}

/** A drawing that is fed at the origin, with bare laminate around it. A jack's side has none. */
export function onBoard(drawing: Drawing, line: Port["line"], margin: number, fab: FabRules): Layout {
  const [x0, y0, x1, y1] = extentOf(drawing);
  const up = (length: number): number => Math.ceil(10 * length - 1e-6) / 10;
  const at: Point = [line === "gap" ? up(margin - x0) : setbackOf(fab), up(margin - y0)];
  return {
    ...moveDrawing(drawing, at),
    outline: [0, 0, up(at[0] + x1 + margin), up(at[1] + y1 + margin)],
    ports: [{ at, side: "west", line }],
    finite: true,
  };
}
