import type { Layer, Layout, Part } from "./layout.ts";
import { boundingBox } from "./shapes.ts";
import type { Box, Point, Polygon } from "./shapes.ts";
import { plus } from "./vectors.ts";

/** A part of a layout. */
export type Drawing = Pick<Layout, "top" | "bottom" | "vias" | "parts">;

export const strips = (copper: readonly Polygon[]): Layer => ({ plane: false, etch: [], copper });

export const planeWith = (etch: readonly Polygon[]): Layer => ({ plane: true, etch, copper: [] });

export const mapPart = (part: Part, motion: (point: Point) => Point): Part => ({
  ...part,
  between: [motion(part.between[0]), motion(part.between[1])],
});

/** A drawing without parts has no such key. */
const holding = (parts: readonly Part[]): Pick<Drawing, "parts"> => (parts.length > 0 ? { parts } : {});

/** Takes every corner, via and part through `motion`. */
export function mapDrawing({ top, bottom, vias, parts = [] }: Drawing, motion: (point: Point) => Point): Drawing {
  const move = (polygons: readonly Polygon[]): Polygon[] => polygons.map((polygon) => polygon.map(motion));
  const moveLayer = ({ plane, etch, copper }: Layer): Layer => ({ plane, etch: move(etch), copper: move(copper) });
  return {
    top: moveLayer(top),
    bottom: moveLayer(bottom),
    vias: vias.map((via) => ({ ...via, at: motion(via.at) })),
    ...holding(parts.map((part) => mapPart(part, motion))),
  };
}

export const moveDrawing = (drawing: Drawing, by: Point): Drawing => mapDrawing(drawing, (point) => plus(point, by));

export function mergeDrawings(drawings: readonly Drawing[]): Drawing {
  const merge = (layers: readonly Layer[]): Layer => ({
    plane: layers.some(({ plane }) => plane),
    etch: layers.flatMap(({ etch }) => etch),
    copper: layers.flatMap(({ copper }) => copper),
  });
  return {
    top: merge(drawings.map(({ top }) => top)),
    bottom: merge(drawings.map(({ bottom }) => bottom)),
    vias: drawings.flatMap(({ vias }) => vias),
    ...holding(drawings.flatMap(({ parts = [] }) => parts)),
  };
}

export const extentOf = ({ top, bottom }: Drawing): Box =>
  boundingBox([top, bottom].flatMap(({ etch, copper }) => [...etch, ...copper]).flat());
