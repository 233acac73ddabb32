import { offset, subtract } from "../geometry/booleans.ts";
import { centerOf, fillBoxes, inBox } from "../geometry/boxes.ts";
import { SIDES } from "../geometry/layout.ts";
import type { Face } from "../geometry/layout.ts";
import { boundingBox, contours, growBox } from "../geometry/shapes.ts";
import type { Box, Region } from "../geometry/shapes.ts";
import { simplified } from "../geometry/simplify.ts";
import { inTiles } from "../geometry/tiles.ts";
import { distance } from "../geometry/vectors.ts";
import type { FabRules } from "../materials/fab-rules.ts";
import type { Board, Violation } from "./board.ts";
import { CHORD_SLACK } from "./boundary.ts";
import type { Edge } from "./boundary.ts";
import { necksOf } from "./necks.ts";
import type { Neck } from "./necks.ts";
import { describePlace, roundedLength } from "./place.ts";
import { sideFrame } from "./side-frame.ts";
import { breaks, underRule } from "./violations.ts";

/** Faults between the same two contours and nearer to each other than this are reported once. */
const SAME_FAULT = 8;
/** Etching only rounds a blunter tip, such as that where a straight split cuts a small round ring. */
const SHARPEST_TIP = Math.PI / 4;
/** In mm: detail that makes no sliver. */
const FINEST_DETAIL = CHORD_SLACK / 4;

/** The rules that one copper layer can break by itself. */
export function checkCopper(board: Board, face: Face, edges: readonly Edge[], fab: FabRules): Violation[] {
  const copper = board.copper[face];
  const limit = { copper: fab.trace, space: fab.gap, contact: Infinity };
  const necks = necksOf(edges, Math.max(fab.trace, fab.gap) + 2 * CHORD_SLACK).filter(({ across, size }) =>
    breaks(size, limit[across]),
  );
  const sliversOf = (region: Region, across: "copper" | "space"): Violation[] =>
    slivers(region, limit[across])
      .filter((box) => !necks.some(({ at }) => inBox(growBox(box, limit[across]), at)))
      .map((box) => sliverViolation(box, across === "copper" ? "copper" : "a gap", face, limit[across]));
  return [
    ...narrowestOfEachFault(necks).map((neck) => neckViolation(neck, face, fab)),
    ...sliversOf(copper, "copper"),
    ...sliversOf(subtract(fillBoxes(growBox(board.outline, 1 + 2 * fab.gap)), copper), "space"),
    ...checkEdge(board, face, fab),
  ];
}

function narrowestOfEachFault(necks: readonly Neck[]): Neck[] {
  const kept = new Map<string, Neck[]>();
  return necks
    .toSorted((a, b) => a.size - b.size)
    .filter((neck) => {
      const key = `${neck.contours} ${neck.across}`;
      const alike = kept.get(key) ?? [];
      if (alike.some((other) => distance(other.at, neck.at) < SAME_FAULT)) return false;
      kept.set(key, [...alike, neck]);
      return true;
    });
}

function neckViolation({ across, at, size }: Neck, layer: Face, fab: FabRules): Violation {
  if (across === "copper") return underRule("trace", layer, at, `The ${layer} copper's width`, size, fab);
  if (across === "space") return underRule("gap", layer, at, `The gap in the ${layer} copper`, size, fab);
  const message = `The ${layer} copper at ${describePlace(at)} touches in a point, 0 mm wide: join it or part it.`;
  return { rule: "connectivity", layer, at, message };
}

/**
 * What lies far from the middle of any disc of this `width` that fits the region: thin parts, specks and sharp tips.
 * The tip of an angle θ lies a radius / sin(θ/2) from the nearest such middle.
 */
function slivers(region: Region, width: number): Box[] {
  const radius = width / 2 - CHORD_SLACK;
  if (radius <= 0) return [];
  const grown = radius / Math.sin(SHARPEST_TIP / 2);
  const uncovered = (part: Region): Region => subtract(part, offset(offset(part, -radius, "round"), grown, "round"));
  return inTiles(simplified(region, FINEST_DETAIL), grown + 2 * radius, uncovered).map(({ outer }) =>
    boundingBox(outer),
  );
}

function sliverViolation(box: Box, what: string, layer: Face, limit: number): Violation {
  const at = centerOf(box);
  const size = `${roundedLength(box[2] - box[0])} × ${roundedLength(box[3] - box[1])} mm`;
  const message = `The ${layer} layer at ${describePlace(at)} has a sliver of ${what}, ${size}, thinner than ${limit} mm.`;
  return { rule: "sliver", layer, at, message };
}

function checkEdge({ outline, copper }: Board, face: Face, fab: FabRules): Violation[] {
  const vertices = contours(copper[face]).flat();
  return SIDES.flatMap((side) => {
    const { depthOf } = sideFrame(outline, { at: [0, 0], side });
    const nearest = vertices.filter((at) => breaks(depthOf(at), fab.edge)).sort((a, b) => depthOf(a) - depthOf(b));
    const what = `The distance from the ${face} copper to the ${side} edge`;
    return nearest.slice(0, 1).map((at) => underRule("edge", face, at, what, depthOf(at), fab));
  });
}
