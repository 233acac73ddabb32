import { intersect } from "./booleans.ts";
import { centerOf, fillBoxes } from "./boxes.ts";
import { boundingBox, growBox } from "./shapes.ts";
import type { Polygon, Region } from "./shapes.ts";

/** The same area as polygons that have no holes and abut along vertical cuts. */
export function withoutHoles(region: Region): Polygon[] {
  return region.flatMap((shape) => {
    if (shape.holes.length === 0) return [shape.outer];
    // A cut through the middle hole opens it and halves the rest.
    const middles = shape.holes.map((hole) => centerOf(boundingBox(hole))[0]).sort((a, b) => a - b);
    const cut = middles[middles.length >> 1];
    const [x0, y0, x1, y1] = growBox(boundingBox(shape.outer), 1);
    const halves = [fillBoxes([x0, y0, cut, y1]), fillBoxes([cut, y0, x1, y1])];
    return halves.flatMap((half) => withoutHoles(intersect([shape], half)));
  });
}
