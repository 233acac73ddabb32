import { artworkOf } from "../board/artwork.ts";
import type { Board } from "../board/board.ts";
import { isSingleSided } from "../board/finite-board.ts";
import { pasteOf } from "../board/mounts.ts";
import type { Face } from "../geometry/layout.ts";
import { area, rectangle } from "../geometry/shapes.ts";
import type { Point, Polygon, Region } from "../geometry/shapes.ts";
import { DEFAULT_FAB_RULES } from "../materials/fab-rules.ts";
import type { FabRules } from "../materials/fab-rules.ts";
import { finite } from "./decimal.ts";
import { fileAttributes, plainTitle } from "./stamp.ts";
import type { Stamp } from "./stamp.ts";

export type GerberLayer = "top" | "bottom" | "topMask" | "bottomMask" | "legend" | "outline" | "paste";

/** A mask file shows where there is no mask, which X2 calls negative. */
export const GERBER_LAYERS: Readonly<Record<GerberLayer, { fileFunction: string; polarity: string }>> = {
  top: { fileFunction: "Copper,L1,Top", polarity: "Positive" },
  bottom: { fileFunction: "Copper,L2,Bot", polarity: "Positive" },
  topMask: { fileFunction: "Soldermask,Top", polarity: "Negative" },
  bottomMask: { fileFunction: "Soldermask,Bot", polarity: "Negative" },
  legend: { fileFunction: "Legend,Top", polarity: "Positive" },
  outline: { fileFunction: "Profile,NP", polarity: "Positive" },
  paste: { fileFunction: "Paste,Top", polarity: "Positive" },
};

const THIN_PEN = 0.05;

/** All that X2 adds to RS-274X. */
const ATTRIBUTE = /^%T[FA]\./;

/** One layer in Gerber X2 or plain RS-274X, seen from the top. Curves are the polygons that were solved, not arcs. */
export function gerber(board: Board, layer: GerberLayer, stamp: Stamp, fab = DEFAULT_FAB_RULES): string {
  const { fileFunction, polarity } = GERBER_LAYERS[layer];
  const header = [...fileAttributes(stamp, fileFunction), `TF.FilePolarity,${polarity}`, "FSLAX46Y46", "MOMM"];
  const lines = [...header.map(extended), "G01*", ...image(board, layer, fab), "M02*", ""];
  if (fab.gerber !== "plain") return lines.join("\n");
  return [`G04 ${plainTitle(stamp, fileFunction)}*`, ...lines.filter((line) => !ATTRIBUTE.test(line))].join("\n");
}

function image(board: Board, layer: GerberLayer, fab: FabRules): string[] {
  switch (layer) {
    case "top":
    case "bottom":
      if (layer === "bottom" && isSingleSided(board)) return [];
      return regions(copperOn(artworkOf(board, fab), layer), "Conductor");
    case "topMask":
      return regions(board.maskOpenings.top, "Material");
    case "bottomMask":
      return regions(board.maskOpenings.bottom, "Material");
    case "paste":
      return regions(pasteOf(board), "Material");
    case "legend":
      return [...pen(board.legend.strokeWidth, "Material"), ...board.legend.strokes.flatMap(path)];
    case "outline":
      return [...pen(THIN_PEN, "Profile"), ...path(closed(rectangle(board.outline)))];
  }
}

function copperOn(copper: Board["copper"], face: Face): Region {
  if (finite(area(copper[face])) <= 0) throw new RangeError(`Refusing to write a ${face} layer that has no copper.`);
  return copper[face];
}

const extended = (command: string): string => `%${command}*%`;

/** Regions need no aperture, but gerbv takes a file without one for the obsolete RS-274-D. */
function pen(width: number, purpose: string): string[] {
  return [...[`TA.AperFunction,${purpose}`, `ADD10C,${finite(width).toFixed(6)}`, "LPD"].map(extended), "D10*"];
}

/** Holes are cleared out of their shape. That spares the islands in them, since a region lists those later. */
function regions(region: Region, purpose: string): string[] {
  const contour = (polygon: Polygon): string[] => ["G36*", ...path(closed(polygon)), "G37*"];
  return [
    ...pen(THIN_PEN, purpose),
    ...region.flatMap(({ outer, holes }) => [
      ...contour(outer),
      ...(holes.length > 0 ? [extended("LPC"), ...holes.flatMap(contour), extended("LPD")] : []),
    ]),
  ];
}

const closed = (polygon: Polygon): Point[] => [...polygon, polygon[0]];

function path(points: readonly Point[]): string[] {
  const nanometres = (length: number): number => Math.round(finite(length) * 1e6);
  return points.map(([x, y], index) => `X${nanometres(x)}Y${nanometres(y)}${index === 0 ? "D02" : "D01"}*`);
}
