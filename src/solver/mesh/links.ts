import { boundingBox, growBox, sides } from "../../geometry/shapes.ts";
import type { Point } from "../../geometry/shapes.ts";
import { between, cross, distance, dot, minus, plus, times } from "../../geometry/vectors.ts";
import { indices } from "../../numeric/ranges.ts";
import type { MeshCell } from "./cell.ts";
import { TOUCH } from "./contour.ts";
import type { Segment } from "./contour.ts";

/** A stretch of side that two cells share. The current across it, from the first to the second, is one unknown. */
export interface Link {
  readonly cells: readonly [number, number];
  /** Which side of each cell it lies on. */
  readonly sides: readonly [number, number];
  readonly stretch: Segment;
  readonly middle: Point;
}

/** The stretch along which two sides run against each other. */
function sharedStretch([from, to]: Segment, [start, end]: Segment): Segment | undefined {
  const length = distance(from, to);
  if (length < TOUCH) return undefined;
  const along = times(minus(to, from), 1 / length);
  const [low, high] = [dot(along, minus(end, from)), dot(along, minus(start, from))];
  const [first, last] = [Math.max(0, low), Math.min(length, high)];
  if (last - first < TOUCH) return undefined;
  const [asideLow, asideHigh] = [cross(along, minus(end, from)), cross(along, minus(start, from))];
  const apart = (at: number): number => Math.abs(asideLow + ((asideHigh - asideLow) * (at - low)) / (high - low));
  if (Math.max(apart(first), apart(last)) >= TOUCH) return undefined;
  return [plus(from, times(along, first)), plus(from, times(along, last))];
}

export function linksBetween(cells: readonly MeshCell[]): Link[] {
  const boxes = cells.map(({ corners }) => growBox(boundingBox(corners), TOUCH));
  const outlines = cells.map(({ corners }) => sides(corners));
  const westToEast = indices(cells.length).sort((a, b) => boxes[a][0] - boxes[b][0]);
  const links: Link[] = [];
  westToEast.forEach((first, position) => {
    for (let next = position + 1; next < cells.length && boxes[westToEast[next]][0] < boxes[first][2]; next++) {
      const second = westToEast[next];
      if (boxes[second][1] > boxes[first][3] || boxes[second][3] < boxes[first][1]) continue;
      for (let pair = 0; pair < 16; pair++) {
        const stretch = sharedStretch(outlines[first][pair >> 2], outlines[second][pair & 3]);
        if (!stretch) continue;
        links.push({ cells: [first, second], sides: [pair >> 2, pair & 3], stretch, middle: between(...stretch, 0.5) });
      }
    }
  });
  // In the order of their cells, the first cells use only the first unknowns.
  return links.sort((a, b) => Math.min(...a.cells) - Math.min(...b.cells));
}
