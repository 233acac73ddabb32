import Drawing from "dxf-writer";
import type { Board } from "../board/board.ts";
import { circle, rectangle } from "../geometry/shapes.ts";
import type { Polygon } from "../geometry/shapes.ts";
import { withoutHoles } from "../geometry/without-holes.ts";
import { smallest } from "../numeric/ranges.ts";
import { finite, rounded } from "./decimal.ts";

/** The group codes whose values are handles. */
const HANDLE_CODES = new Set(["5", "105", "330", "350"]);

/**
 * Copper, holes and outline as closed polylines in millimetres, seen from the top. EM tools fill every closed
 * polyline, so a slot is never drawn: the copper around it is, in pieces that abut.
 */
export function dxf({ outline, copper, vias }: Board): string {
  const layers: [name: string, color: number, polygons: Polygon[]][] = [
    ["TOP_COPPER", Drawing.ACI.RED, withoutHoles(copper.top)],
    ["BOTTOM_COPPER", Drawing.ACI.BLUE, withoutHoles(copper.bottom)],
    ["VIAS", Drawing.ACI.GREEN, vias.map(({ at, drill }) => circle(at, finite(drill) / 2))],
    ["OUTLINE", Drawing.ACI.WHITE, [rectangle(outline)]],
  ];
  const drawing = new Drawing().setUnits("Millimeters").header("MEASUREMENT", [[70, 1]]);
  for (const [name, color, polygons] of layers) {
    drawing.addLayer(name, color, "CONTINUOUS").setActiveLayer(name);
    for (const polygon of polygons) {
      const points = polygon.map(([x, y]): [number, number] => [rounded(x), rounded(y)]);
      drawing.drawPolyline(points, true);
    }
  }
  return withHandlesFromOne(drawing.toDxfString());
}

/** dxf-writer counts its handles on from one drawing to the next. */
function withHandlesFromOne(text: string): string {
  const lines = text.trimEnd().split("\n");
  const isHandle = (line: string, index: number): boolean =>
    index % 2 === 1 && HANDLE_CODES.has(lines[index - 1].trim()) && line !== "0";
  const before = smallest(lines.filter(isHandle).map((handle) => parseInt(handle, 16))) - 1;
  const renumbered = (handle: string): string => (parseInt(handle, 16) - before).toString(16).toUpperCase();
  return lines.map((line, index) => `${isHandle(line, index) ? renumbered(line) : line}\n`).join("");
}
