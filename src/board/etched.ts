import { intersect, offset, unite } from "../geometry/booleans.ts";
import { fillBoxes } from "../geometry/boxes.ts";
import { strips } from "../geometry/drawing.ts";
import { FACES, OUTWARD, SIDES } from "../geometry/layout.ts";
import type { Face, Layer, Layout } from "../geometry/layout.ts";
import { growBox } from "../geometry/shapes.ts";
import type { Box, Region } from "../geometry/shapes.ts";
import { plus, times } from "../geometry/vectors.ts";
import { withoutHoles } from "../geometry/without-holes.ts";
import { layoutBetweenPorts } from "./between-ports.ts";
import type { Board } from "./board.ts";
import { onEachFace, patternOn } from "./faces.ts";
import { HAIR, measureFeed } from "./feeds.ts";
import { isFiniteBoard } from "./finite-board.ts";
import { centered, SIDE_INDEX, sideFrame } from "./side-frame.ts";

/** In mm: beyond the most that an edge moves, and short of the launches. */
const OF_FEED = 0.25;

/** A face's strips or slots, with the first stretch of each feed, so that no feed is etched short of its port. */
function etchedPattern(board: Board, face: Face, etch: number): Region {
  const feeds = (isFiniteBoard(board) ? [] : board.ports).map((port, index) =>
    sideFrame(board.circuit, port).box([-OF_FEED, HAIR], centered(measureFeed(port, index, board).opening + HAIR)),
  );
  const pattern = feeds.reduce((all, feed) => unite(all, patternOn(board, face, feed)), patternOn(board, face));
  return offset(pattern, board.planes[face] ? etch : -etch);
}

/** Whether an over-etch, per edge and in mm, leaves every strip whole and every gap open. */
export function survivesEtching(board: Board, etch: number): boolean {
  const piecesAt = (face: Face, by: number): string =>
    etchedPattern(board, face, by)
      .map(({ holes }) => holes.length)
      .sort()
      .join();
  return FACES.every((face) => piecesAt(face, etch) === piecesAt(face, 0));
}

/** The copper between the ports with every edge moved in by `etch`, or out if that is negative. Holes stay as drilled. */
export function etchedLayout(board: Board, etch: number): Layout {
  const drawn = layoutBetweenPorts(board);
  if (etch === 0) return drawn;
  const grown = growBox(drawn.outline, Math.abs(etch));
  const [west, east, south, north] = SIDES.map(
    (side) => (drawn.ports.some((port) => port.side === side) ? drawn.outline : grown)[SIDE_INDEX[side]],
  );
  const outline: Box = [west, south, east, north];
  const layers = onEachFace((face): Layer => {
    const pattern = intersect(etchedPattern(board, face, etch), fillBoxes(outline));
    if (!board.planes[face]) return strips(withoutHoles(pattern));
    return { plane: true, etch: withoutHoles(pattern), copper: [] };
  });
  // On strips a part is solved as a strip. One as wide as its pads must stay so, or the steps would change the mesh.
  const parts = board.planes.top
    ? drawn.parts
    : drawn.parts?.map((part) => ({ ...part, width: Math.max(part.width / 2, part.width - 2 * etch) }));
  // A lumped source stays on its strip's end.
  const ports = drawn.ports.map((port) =>
    drawn.finite && port.line !== "gap" ? { ...port, at: plus(port.at, times(OUTWARD[port.side], -etch)) } : port,
  );
  return { ...drawn, outline, ...layers, ports, parts };
}
