import { intersect } from "../geometry/booleans.ts";
import { centerOf, fillBoxes, inBox } from "../geometry/boxes.ts";
import type { Via } from "../geometry/layout.ts";
import { contains, signedArea } from "../geometry/shapes.ts";
import type { Point, Region, Shape } from "../geometry/shapes.ts";
import type { Board, Violation } from "./board.ts";
import { onEachFace } from "./faces.ts";
import { cutAcross, EVERYWHERE, HAIR } from "./feeds.ts";
import { checkLands, isFiniteBoard } from "./finite-board.ts";
import { describePlace } from "./place.ts";
import { centered, sideFrame } from "./side-frame.ts";

/** The connected piece under a point, as a region: empty where there is no copper. */
const pieceAt = (copper: Region, point: Point): Region => copper.filter((shape) => contains([shape], point));

/** The top copper that is joined to that under a point, through any vias and bottom copper. */
function netAt({ top, bottom }: Board["copper"], vias: readonly Via[], point: Point): Region {
  const joints = vias.map(({ at }) => [...pieceAt(top, at), ...pieceAt(bottom, at)]);
  const net = new Set<Shape>(pieceAt(top, point));
  for (const piece of net) {
    for (const joined of joints.filter((joint) => joint.includes(piece)).flat()) net.add(joined);
  }
  return top.filter((piece) => net.has(piece));
}

function fault(layer: Violation["layer"], at: Point, what: string, problem: string): Violation {
  return { rule: "connectivity", layer, at, message: `${what} at ${describePlace(at)} ${problem}.` };
}

/** Feeds, ground lands and vias. Between the reference planes, floating copper and shorts are the circuit's business. */
export function checkConnectivity(board: Board): Violation[] {
  const { copper, planes, vias, lands } = board;
  const largest = copper.bottom.toSorted((a, b) => signedArea(b.outer) - signedArea(a.outer)).slice(0, 1);
  const [back, backName] = planes.bottom ? [largest, "the ground plane"] : [copper.bottom, "the bottom copper"];
  const onBack = vias.filter(({ at }) => contains(back, at));

  const looseVias = vias.flatMap((via) => [
    ...(contains(copper.top, via.at) ? [] : [fault("top", via.at, "The via", "meets no top copper")]),
    ...(onBack.includes(via) ? [] : [fault("bottom", via.at, "The via", `does not reach ${backName}`)]),
  ]);
  if (isFiniteBoard(board)) return [...checkLands(board), ...looseVias];
  const looseLands = lands.flatMap(({ grounds }, index) =>
    grounds
      .filter((land) => !onBack.some(({ at }) => inBox(land, at) && contains(pieceAt(copper.top, centerOf(land)), at)))
      .map((land) => fault("top", centerOf(land), `Port ${index + 1}'s ground land`, `has no via to ${backName}`)),
  );
  return [...board.ports.flatMap((_, index) => checkFeed(board, index, back)), ...looseLands, ...looseVias];
}

/** From the board's edge to the reference plane, with no help from the circuit or from the jack's body. */
function checkFeed({ outline, copper, planes, vias, ports, lands }: Board, index: number, back: Region): Violation[] {
  const frame = sideFrame(outline, ports[index]);
  const depth = frame.depthOf(ports[index].at);
  const outside = fillBoxes(frame.box([0, depth], centered(EVERYWHERE)));
  const launch = onEachFace((face) => intersect(copper[face], outside));
  const endAt = (across: number): Point => frame.point(depth - HAIR, across);
  const [land, ...grounds] = [lands[index].signal, ...lands[index].grounds].map(centerOf);
  const [feed, ground] = [land, grounds[0]].map((point) => netAt(launch, vias, point));
  const port = `Port ${index + 1}'s`;
  const unless = (sound: boolean, ...what: Parameters<typeof fault>): Violation[] => (sound ? [] : [fault(...what)]);

  const end = endAt(0);
  const short = grounds.find((point) => contains(feed, point));
  const faults = [
    ...unless(contains(feed, end), "top", end, `${port} feed`, `is cut off from its land at ${describePlace(land)}`),
    ...(short ? [fault("top", land, `${port} feed`, `is shorted to the ground at ${describePlace(short)}`)] : []),
    ...unless(!planes.bottom || contains(back, end), "bottom", end, `${port} feed`, "has no ground plane under it"),
  ];
  if (ports[index].line !== "cpw") return faults;

  const { beside } = cutAcross(launch.top, frame, depth - 2 * HAIR);
  const reached = beside.filter(([from, to]) =>
    grounds.some((point) => contains(netAt(launch, vias, point), endAt((from + to) / 2))),
  );
  return [
    ...faults,
    ...unless(
      reached.length === 2,
      "top",
      end,
      `${port} feed`,
      "does not have both its grounds joined to the connector",
    ),
    ...unless(contains(ground, grounds[1]), "bottom", grounds[1], `${port} ground land`, "is not tied to the other"),
  ];
}
