import { intersect, subtract, unite } from "../geometry/booleans.ts";
import { boxAround, boxesOf, fillBoxes } from "../geometry/boxes.ts";
import { mapDrawing, mapPart, mergeDrawings } from "../geometry/drawing.ts";
import { copperOf } from "../geometry/layout.ts";
import type { Layout } from "../geometry/layout.ts";
import { boundingBox, growBox, rectangle } from "../geometry/shapes.ts";
import type { Box, Point } from "../geometry/shapes.ts";
import { plus } from "../geometry/vectors.ts";
import type { FabRules } from "../materials/fab-rules.ts";
import type { Substrate } from "../materials/substrate.ts";
import type { Board, Circuit } from "./board.ts";
import { requireConnectable, requireInsideOutline } from "./connectable.ts";
import { onEachFace } from "./faces.ts";
import { measureFeed } from "./feeds.ts";
import type { Feed } from "./feeds.ts";
import { landsOf } from "./finite-board.ts";
import { LAUNCH_WIDTH } from "./jack.ts";
import { drawLaunch, launchLength } from "./launch.ts";
import { drawLegend, LEGEND_BAND } from "./legend.ts";
import { antennaOpenings, circuitOpenings, withChipDams, withLaunchOpenings } from "./mask.ts";
import { placedOn } from "./mounts.ts";
import { centered, sideFrame } from "./side-frame.ts";

export { layoutBetweenPorts } from "./between-ports.ts";

export interface BoardOptions {
  readonly substrate: Substrate;
  readonly fab: FabRules;
  /** Printed in the legend. */
  readonly name: string;
}

interface FedCircuit extends Circuit {
  readonly feeds: readonly Feed[];
  readonly openings: Board["maskOpenings"];
}

/** The plain feed between a layout and its launch, long enough for the fields of each to die away. */
const feedLength = ({ port, opening }: Feed, { height }: Substrate): number =>
  Math.max(3, 3 * height, port.line === "cpw" ? opening : 0);

/** Puts feeds, SMA launches, an outline, mask and legend around a layout, whose own copper stays as it is. */
export function assembleBoard(layout: Layout, { substrate, fab, name }: BoardOptions): Board {
  requireConnectable(layout);
  if (layout.finite) return finiteBoard(layout, { substrate, fab, name });
  const asDrawn = readCircuit(layout, substrate);
  requireInsideOutline(layout, asDrawn.feeds);
  const [x0, y0, x1, y1] = outlineAround(asDrawn, substrate, fab);
  const outline: Box = [0, 0, ...snapped([x1 - x0, y1 - y0])];

  const placed = moved(layout, [-x0, -y0]);
  const { circuit, copper, planes, feeds, openings } = readCircuit(placed, substrate);
  const launches = feeds.map((feed) => drawLaunch(feed, circuit, outline, { substrate, fab }));
  const surround = mergeDrawings(launches.map(({ drawing }) => drawing));
  const finalCopper = onEachFace((face) => {
    const around = copperOf({ ...surround[face], plane: planes[face] }, growBox(outline, -fab.edge));
    return unite(copper[face], subtract(around, fillBoxes(circuit)));
  });
  const mounts = placedOn({ parts: placed.parts, copper: finalCopper });
  const board = {
    outline,
    circuit,
    copper: finalCopper,
    planes,
    maskOpenings: withChipDams(withLaunchOpenings(openings, planes, launches, outline, substrate), mounts),
    vias: [...placed.vias, ...surround.vias],
    parts: placed.parts,
    ports: feeds.map(({ port }) => ({ ...port, at: snapped(port.at) })),
    lands: launches.map((launch) => launch.lands),
  };
  return { ...board, legend: drawLegend(board, name, substrate, mounts) };
}

function finiteBoard(layout: Layout, { substrate, name }: BoardOptions): Board {
  requireInsideOutline(layout, []);
  const { outline, vias, parts, ports, ...layers } = moved(layout, [-layout.outline[0], -layout.outline[1]]);
  const circuit = {
    circuit: outline,
    copper: onEachFace((face) => copperOf(layers[face], outline)),
    planes: onEachFace(() => false),
  };
  const mounts = placedOn({ parts, copper: circuit.copper });
  const maskOpenings = withChipDams(antennaOpenings(circuit, substrate), mounts);
  const lands = ports.map((port, index) => landsOf(port, index, circuit.copper.top, outline));
  const board = { ...circuit, outline, maskOpenings, vias, parts, ports, lands };
  return { ...board, legend: drawLegend(board, name, substrate, mounts) };
}

function readCircuit(layout: Layout, substrate: Substrate): FedCircuit {
  const { outline, ports, vias } = layout;
  const circuit = {
    circuit: outline,
    copper: onEachFace((face) => intersect(copperOf(layout[face], outline), fillBoxes(outline))),
    planes: onEachFace((face) => layout[face].plane),
  };
  const feeds = ports.map((port, index) => measureFeed(port, index, circuit));
  return { ...circuit, feeds, openings: circuitOpenings(circuit, vias, substrate) };
}

/** The board's edges in the layout's coordinates, on whole tenths of a millimetre. */
function outlineAround({ circuit, feeds, openings }: FedCircuit, substrate: Substrate, fab: FabRules): Box {
  // Every launch begins beyond the width of every other, so that those on neighbouring sides never meet.
  const approaches = feeds.map((feed) =>
    sideFrame(circuit, feed.port).box(
      [-feedLength(feed, substrate), 0],
      centered(Math.max(feed.opening, LAUNCH_WIDTH)),
    ),
  );
  const inner = boxAround([circuit, ...approaches]);
  const connectors = feeds.map((feed) => sideFrame(inner, feed.port).box([-launchLength(feed, fab), 0], [0, 0]));
  const legendRoom = growBox(boxAround(boxesOf(openings.top)), LEGEND_BAND);
  const [x0, y0, x1, y1] = boxAround([growBox(inner, fab.edge), ...connectors, legendRoom]);
  const up = (length: number): number => Math.ceil(10 * length - 1e-6) / 10;
  return [-up(-x0), -up(-y0), up(x1), up(y1)];
}

/** To the nanometre, as polygons are. */
const snapped = ([x, y]: Point): Point => [Math.round(x * 1e6) / 1e6 + 0, Math.round(y * 1e6) / 1e6 + 0];

function moved(layout: Layout, by: Point): Required<Omit<Layout, "finite">> {
  const { outline, ports, parts = [] } = layout;
  const move = (point: Point): Point => snapped(plus(snapped(point), by));
  return {
    ...mapDrawing(layout, move),
    outline: boundingBox(rectangle(outline).map(move)),
    ports: ports.map((port) => ({ ...port, at: move(port.at) })),
    parts: parts.map((part) => mapPart(part, move)),
  };
}
