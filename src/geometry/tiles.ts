import { intersect, unite } from "./booleans.ts";
import { fillBoxes } from "./boxes.ts";
import { boundingBox, contours, growBox } from "./shapes.ts";
import type { Box, Region } from "./shapes.ts";

/** A region of more vertices is cut in two, while that leaves the halves this many times as long as their overlap. */
const [MOST_VERTICES, LEAST_TILE] = [400, 4];

function halvesOf([x0, y0, x1, y1]: Box): Box[] {
  const [x, y] = [(x0 + x1) / 2, (y0 + y1) / 2];
  return x1 - x0 > y1 - y0
    ? [
        [x0, y0, x, y1],
        [x, y0, x1, y1],
      ]
    : [
        [x0, y0, x1, y],
        [x0, y, x1, y1],
      ];
}

/**
 * An operation whose result at a point depends only on the region within `reach` of it, done tile by tile. Clipper's
 * time grows much faster than the number of vertices where their offsets overlap.
 */
export function inTiles(region: Region, reach: number, operation: (part: Region) => Region): Region {
  const isSmall = (points: readonly unknown[], [x0, y0, x1, y1]: Box): boolean =>
    points.length <= MOST_VERTICES || Math.max(x1 - x0, y1 - y0) < 2 * LEAST_TILE * reach;
  function within(tile: Box, around: Region): Region {
    const part = intersect(around, fillBoxes(growBox(tile, reach)));
    if (isSmall(contours(part).flat(), tile)) return intersect(operation(part), fillBoxes(tile));
    return halvesOf(tile).flatMap((half) => within(half, part));
  }
  const points = contours(region).flat();
  const whole = growBox(boundingBox(points), reach);
  if (isSmall(points, whole)) return operation(region);
  return unite(
    halvesOf(whole).flatMap((half) => within(half, region)),
    [],
  );
}
