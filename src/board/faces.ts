import { intersect, subtract } from "../geometry/booleans.ts";
import { fillBoxes } from "../geometry/boxes.ts";
import type { Face } from "../geometry/layout.ts";
import type { Region } from "../geometry/shapes.ts";
import type { Circuit } from "./board.ts";

export const onEachFace = <Value>(valueOn: (face: Face) => Value): Record<Face, Value> => ({
  top: valueOn("top"),
  bottom: valueOn("bottom"),
});

/** What is drawn on a face: a plane's slots, or else its strips. */
export function patternOn({ circuit, copper, planes }: Circuit, face: Face, within = circuit): Region {
  return (planes[face] ? subtract : intersect)(fillBoxes(within), copper[face]);
}
