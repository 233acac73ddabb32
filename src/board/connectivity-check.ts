import { intersect } from "../geometry/booleans.ts";
import { centerOf, fillBoxes } from "../geometry/boxes.ts";
import { contains, signedArea } from "../geometry/shapes.ts";
import type { Point, Region } from "../geometry/shapes.ts";
import type { Board, Violation } from "./board.ts";
import { EVERYWHERE, HAIR } from "./feeds.ts";
import { describePlace } from "./place.ts";
import { centered, sideFrame } from "./side-frame.ts";

/** The connected piece under a point, as a region: empty where there is no copper. */
const pieceAt = (copper: Region, point: Point): Region => copper.filter((shape) => contains([shape], point));

function fault(layer: Violation["layer"], at: Point, what: string, problem: string): Violation {
  return { rule: "connectivity", layer, at, message: `${what} at ${describePlace(at)} ${problem}.` };
}

/** Feeds, ground lands and vias. Between the reference planes, floating copper and shorts are the circuit's business. */
export function checkConnectivity(board: Board): Violation[] {
  const { copper, vias, lands } = board;
  const plane = copper.bottom.toSorted((a, b) => signedArea(b.outer) - signedArea(a.outer)).slice(0, 1);
  const onPlane = vias.filter(({ at }) => contains(plane, at));

  const looseVias = vias.flatMap((via) => [
    ...(contains(copper.top, via.at) ? [] : [fault("top", via.at, "The via", "meets no top copper")]),
    ...(onPlane.includes(via) ? [] : [fault("bottom", via.at, "The via", "does not reach the ground plane")]),
  ]);
  const looseLands = lands.flatMap(({ grounds }, index) =>
    grounds
      .map(centerOf)
      .filter((center) => !onPlane.some(({ at }) => contains(pieceAt(copper.top, center), at)))
      .map((center) => fault("top", center, `Port ${index + 1}'s ground land`, "has no via to the ground plane")),
  );
  return [...board.ports.flatMap((_, index) => checkFeed(board, index, plane)), ...looseLands, ...looseVias];
}

function checkFeed({ outline, copper, vias, ports, lands }: Board, index: number, plane: Region): Violation[] {
  const frame = sideFrame(outline, ports[index]);
  const depth = frame.depthOf(ports[index].at);
  const end = frame.point(depth - HAIR, 0);
  const land = centerOf(lands[index].signal);
  const feed = pieceAt(intersect(copper.top, fillBoxes(frame.box([0, depth], centered(EVERYWHERE)))), land);
  const grounds = [...lands[index].grounds.map(centerOf), ...vias.map(({ at }) => at)];
  const short = grounds.find((point) => contains(feed, point));
  const name = `Port ${index + 1}'s feed`;
  return [
    ...(contains(feed, end) ? [] : [fault("top", end, name, `is cut off from its land at ${describePlace(land)}`)]),
    ...(short ? [fault("top", land, name, `is shorted to the ground at ${describePlace(short)}`)] : []),
    ...(contains(plane, end) ? [] : [fault("bottom", end, name, "has no ground plane under it")]),
  ];
}
