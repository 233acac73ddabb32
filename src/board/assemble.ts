import { intersect, subtract, unite } from "../geometry/booleans.ts";
import { boxAround, boxesOf, fillBoxes } from "../geometry/boxes.ts";
import { copperOf } from "../geometry/layout.ts";
import type { Layer, Layout } from "../geometry/layout.ts";
import { boundingBox, growBox, rectangle } from "../geometry/shapes.ts";
import type { Box, Point, Polygon } from "../geometry/shapes.ts";
import { plus } from "../geometry/vectors.ts";
import type { FabRules } from "../materials/fab-rules.ts";
import type { Substrate } from "../materials/substrate.ts";
import type { Board } from "./board.ts";
import { requireConnectable, requireInsideOutline } from "./connectable.ts";
import { measureFeed } from "./feeds.ts";
import type { Feed } from "./feeds.ts";
import { drawLaunch, LAUNCH_WIDTH, launchLength } from "./launch.ts";
import { drawLegend, LEGEND_BAND } from "./legend.ts";
import { circuitOpenings, withLaunchOpenings } from "./mask.ts";
import { centered, sideFrame } from "./side-frame.ts";

export { layoutBetweenPorts } from "./between-ports.ts";

export interface BoardOptions {
  readonly substrate: Substrate;
  readonly fab: FabRules;
  /** Printed in the legend. */
  readonly name: string;
}

interface Circuit {
  readonly box: Box;
  readonly copper: Board["copper"];
  readonly feeds: readonly Feed[];
  readonly openings: Board["maskOpenings"];
}

/** The plain feed between a layout and its launches, long enough for the fields of each to die away. */
const feedLength = ({ height }: Substrate): number => Math.max(3, 3 * height);

/** Puts feeds, SMA launches, an outline, mask and legend around a layout, whose own copper stays as it is. */
export function assembleBoard(layout: Layout, { substrate, fab, name }: BoardOptions): Board {
  requireConnectable(layout);
  const asDrawn = readCircuit(layout, substrate);
  requireInsideOutline(layout, asDrawn.feeds);
  const [x0, y0, x1, y1] = outlineAround(asDrawn, substrate, fab);
  const outline: Box = [0, 0, ...snapped([x1 - x0, y1 - y0])];

  const placed = moved(layout, [-x0, -y0]);
  const { box, copper, feeds, openings } = readCircuit(placed, substrate);
  const launches = feeds.map((feed) => drawLaunch(feed, box, outline, substrate, fab));
  const launchCopper = fillBoxes(...launches.flatMap(({ lands, strip }) => [lands.signal, ...lands.grounds, strip]));
  const reliefs = fillBoxes(...launches.flatMap((launch) => launch.reliefs));
  const slots = subtract(fillBoxes(box), copper.bottom);
  const board = {
    outline,
    circuit: box,
    copper: {
      top: unite(copper.top, launchCopper),
      bottom: subtract(fillBoxes(growBox(outline, -fab.edge)), unite(slots, reliefs)),
    },
    maskOpenings: withLaunchOpenings(openings, launches, outline, substrate),
    vias: [...placed.vias, ...launches.flatMap((launch) => launch.vias)],
    ports: feeds.map(({ port }) => ({ ...port, at: snapped(port.at) })),
    lands: launches.map((launch) => launch.lands),
  };
  return { ...board, legend: drawLegend(board, name, substrate) };
}

function readCircuit(layout: Layout, substrate: Substrate): Circuit {
  const { outline, top, bottom, ports } = layout;
  const inside = fillBoxes(outline);
  const copper = {
    top: intersect(copperOf(top, outline), inside),
    bottom: intersect(copperOf(bottom, outline), inside),
  };
  const feeds = ports.map((port, index) => measureFeed(port, index, outline, copper));
  return { box: outline, copper, feeds, openings: circuitOpenings(layout, copper, substrate) };
}

/** The board's edges in the layout's coordinates, on whole tenths of a millimetre. */
function outlineAround({ box, feeds, openings }: Circuit, substrate: Substrate, fab: FabRules): Box {
  // Every launch begins beyond the width of every other, so that those on neighbouring sides never meet.
  const approaches = feeds.map(({ port, width }) =>
    sideFrame(box, port).box([-feedLength(substrate), 0], centered(Math.max(width, LAUNCH_WIDTH))),
  );
  const inner = boxAround([box, ...approaches]);
  const connectors = feeds.map(({ port }) => sideFrame(inner, port).box([-launchLength(fab), 0], [0, 0]));
  const legendRoom = growBox(boxAround(boxesOf(openings.top)), LEGEND_BAND);
  const [x0, y0, x1, y1] = boxAround([growBox(inner, fab.edge), ...connectors, legendRoom]);
  const up = (length: number): number => Math.ceil(10 * length - 1e-6) / 10;
  return [-up(-x0), -up(-y0), up(x1), up(y1)];
}

/** To the nanometre, as polygons are. */
const snapped = ([x, y]: Point): Point => [Math.round(x * 1e6) / 1e6 + 0, Math.round(y * 1e6) / 1e6 + 0];

function moved({ outline, top, bottom, vias, ports }: Layout, by: Point): Layout {
  const move = (point: Point): Point => snapped(plus(snapped(point), by));
  const moveAll = (polygons: readonly Polygon[]): Polygon[] => polygons.map((polygon) => polygon.map(move));
  const moveLayer = ({ plane, etch, copper }: Layer): Layer => ({
    plane,
    etch: moveAll(etch),
    copper: moveAll(copper),
  });
  return {
    outline: boundingBox(rectangle(outline).map(move)),
    top: moveLayer(top),
    bottom: moveLayer(bottom),
    vias: vias.map((via) => ({ ...via, at: move(via.at) })),
    ports: ports.map((port) => ({ ...port, at: move(port.at) })),
  };
}
