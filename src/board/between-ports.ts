import { fill, intersect, subtract } from "../geometry/booleans.ts";
import { boxOfVia, fillBoxes, inBox } from "../geometry/boxes.ts";
import { strips } from "../geometry/drawing.ts";
import { SIDES } from "../geometry/layout.ts";
import type { Layer, Layout, Side } from "../geometry/layout.ts";
import { contours, rectangle } from "../geometry/shapes.ts";
import type { Box } from "../geometry/shapes.ts";
import { withoutHoles } from "../geometry/without-holes.ts";
import { smallest } from "../numeric/ranges.ts";
import type { Board } from "./board.ts";
import { onEachFace, patternOn } from "./faces.ts";
import { HAIR, measureFeed } from "./feeds.ts";
import { isFiniteBoard } from "./finite-board.ts";
import { centered, SIDE_INDEX, sideFrame } from "./side-frame.ts";

/** The board's final copper without its launches, in the board's coordinates: what the field solver verifies. */
export function layoutBetweenPorts(board: Board): Layout {
  const { copper, planes, vias, ports, parts } = board;
  const outline = isFiniteBoard(board) ? board.outline : windowOf(board);
  const layers = onEachFace((face): Layer => {
    const pattern = patternOn(board, face, outline);
    if (!planes[face]) return strips(withoutHoles(pattern));
    const etch = pattern.map((aperture) => aperture.outer);
    return { plane: true, etch, copper: withoutHoles(intersect(copper[face], fill(etch))) };
  });
  const layout = { outline, ...layers, vias: vias.filter(({ at }) => inBox(board.circuit, at)), ports, parts };
  return isFiniteBoard(board) ? { ...layout, finite: true } : layout;
}

/** The layout's outline, drawn in to the reference planes where there is nothing but feeds beyond them. */
function windowOf(board: Board): Box {
  const { circuit, vias, ports, parts } = board;
  const feeds = ports.map((port, index) => {
    const frame = sideFrame(circuit, port);
    return frame.box([0, frame.depthOf(port.at)], centered(measureFeed(port, index, board).opening + HAIR));
  });
  const features = [
    ...contours(subtract(patternOn(board, "top"), fillBoxes(...feeds))),
    ...contours(patternOn(board, "bottom")),
    ...vias.filter(({ at }) => inBox(circuit, at)).map((via) => rectangle(boxOfVia(via))),
    ...parts.map(({ between }) => between),
  ].flat();

  const boundOn = (side: Side): number => {
    const fed = ports.filter((port) => port.side === side);
    if (fed.length === 0) return circuit[SIDE_INDEX[side]];
    const { depthOf } = sideFrame(circuit, fed[0]);
    const [outermost] = fed.map(({ at }) => at).sort((a, b) => depthOf(a) - depthOf(b));
    const plain = smallest(features.map(depthOf)) >= depthOf(outermost) - HAIR;
    return plain ? outermost[SIDE_INDEX[side] % 2] : circuit[SIDE_INDEX[side]];
  };
  const [west, east, south, north] = SIDES.map(boundOn);
  return [west, south, east, north];
}
