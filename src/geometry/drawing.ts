import type { Layer, Layout } from "./layout.ts";
import { boundingBox } from "./shapes.ts";
import type { Box, Point, Polygon } from "./shapes.ts";
import { plus } from "./vectors.ts";

/** A part of a layout. */
export type Drawing = Pick<Layout, "top" | "bottom" | "vias">;

export const strips = (copper: readonly Polygon[]): Layer => ({ plane: false, etch: [], copper });

export const planeWith = (etch: readonly Polygon[]): Layer => ({ plane: true, etch, copper: [] });

/** Takes every corner and via through `motion`. */
export function mapDrawing({ top, bottom, vias }: Drawing, motion: (point: Point) => Point): Drawing {
  const move = (polygons: readonly Polygon[]): Polygon[] => polygons.map((polygon) => polygon.map(motion));
  const moveLayer = ({ plane, etch, copper }: Layer): Layer => ({ plane, etch: move(etch), copper: move(copper) });
  return {
    top: moveLayer(top),
    bottom: moveLayer(bottom),
    vias: vias.map((via) => ({ ...via, at: motion(via.at) })),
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
  };
}

export const extentOf = ({ top, bottom }: Drawing): Box =>
  boundingBox([top, bottom].flatMap(({ etch, copper }) => [...etch, ...copper]).flat());
