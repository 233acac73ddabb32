// KiCad 6's s-expressions, which later versions open too.
import type { Face } from "../../geometry/layout.ts";
import type { Point, Polygon } from "../../geometry/shapes.ts";
import { rounded } from "../decimal.ts";
import { SOFTWARE } from "../stamp.ts";

type Item = string | number | readonly Item[];

const flatten = (item: Item): string[] =>
  typeof item === "object" ? item.flatMap(flatten) : [typeof item === "number" ? plainNumber(item) : item];

/** KiCad's own files have no exponents. */
const plainNumber = (value: number): string =>
  rounded(value)
    .toFixed(6)
    .replace(/\.?0+$/, "");

/** Strings go in as they are: pass any text through `quoted`. */
export const list = (...items: Item[]): string => `(${flatten(items).join(" ")})`;

/** A list with each of its children on a line. */
export const block = (head: Item, ...children: Item[]): string =>
  `(${[flatten(head).join(" "), ...flatten(children)].join("\n").replaceAll("\n", "\n  ")}\n)`;

/** KiCad expands `${NAME}` and sets `_{…}`, `^{…}` and `~{…}` as markup, so a space goes before such a brace. */
export function quoted(text: string): string {
  const inert = text.replace(/[\p{C}\p{Zl}\p{Zp}]+/gu, " ").replace(/([$_^~])\{/g, "$1 {");
  return `"${inert.replace(/["\\]/g, "\\$&")}"`;
}

export const FORMAT = [list("version", 20211014), list("generator", SOFTWARE)];

export const layerOf = (face: Face, kind: "Cu" | "Mask"): string => `${face === "top" ? "F" : "B"}.${kind}`;

export const layer = (name: string): string => list("layer", quoted(name));

export const layers = (...names: string[]): string => list("layers", names.map(quoted));

/** A point as seen from `origin` with y downwards, as KiCad has it. */
export const seenFrom = (origin: Point, [x, y]: Point): Point => [x - origin[0], origin[1] - y];

export const points = (origin: Point, polygon: Polygon): string =>
  list(
    "pts",
    polygon.map((point) => list("xy", seenFrom(origin, point))),
  );

/** With an outline of no width, so that it is no larger than the polygon. */
export const filled = (kind: "gr_poly" | "fp_poly", origin: Point, polygon: Polygon, on?: string): string =>
  list(kind, points(origin, polygon), on ? layer(on) : [], list("width", 0), list("fill", "yes"));

export function stroke(
  kind: "gr_line" | "fp_line",
  origin: Point,
  [from, to]: Polygon,
  on: string,
  width: number,
): string {
  return list(
    kind,
    list("start", seenFrom(origin, from)),
    list("end", seenFrom(origin, to)),
    layer(on),
    list("width", width),
  );
}

/** On the assembly drawing, and so never on the board. */
export function label(kind: "reference" | "value" | "user", text: string, at: Point, size = 1): string {
  const font = list("font", list("size", size, size), list("thickness", 0.15 * size));
  return list("fp_text", kind, quoted(text), list("at", at), layer("F.Fab"), list("effects", font));
}
