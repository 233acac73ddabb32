import { FACES } from "../geometry/layout.ts";
import type { Face, Via } from "../geometry/layout.ts";
import { contains } from "../geometry/shapes.ts";
import { between, distance, nearestOnSegment } from "../geometry/vectors.ts";
import { withRoomForEtching } from "../materials/fab-rules.ts";
import type { FabRules } from "../materials/fab-rules.ts";
import { largest, smallest } from "../numeric/ranges.ts";
import type { Board, Violation } from "./board.ts";
import { CHORD_SLACK, edgesOf, onCurve } from "./boundary.ts";
import type { Edge } from "./boundary.ts";
import { checkConnectivity } from "./connectivity-check.ts";
import { checkCopper } from "./copper-check.ts";
import { checkMounts } from "./mount-check.ts";
import { edgesNear } from "./necks.ts";
import { breaks, tooSmall, underRule } from "./violations.ts";

/** Every place where the fab could not make the board as drawn, a chip could not be soldered, or a connector is cut off. */
export function checkFabRules(board: Board, rules: FabRules): Violation[] {
  const fab = withRoomForEtching(rules);
  const layers = FACES.flatMap((face) => {
    const edges = edgesOf(board.copper[face]);
    return [...checkCopper(board, face, edges, fab), ...checkRings(board, face, edges, fab)];
  });
  return [...checkConnectivity(board), ...layers, ...checkHoles(board.vias, fab), ...checkMounts(board)];
}

function checkRings({ vias, copper }: Board, face: Face, edges: readonly Edge[], fab: FabRules): Violation[] {
  if (vias.length === 0) return [];
  const near = edgesNear(edges, largest(vias.map(({ drill }) => drill)) / 2 + fab.ring + CHORD_SLACK);
  return vias.flatMap(({ at, drill }) => {
    const reaches = near(at).map((edge) => distance(at, onCurve(edge, nearestOnSegment(at, edge.from, edge.to))));
    const ring = smallest(reaches) - drill / 2;
    // A via that misses the copper altogether is a fault of connectivity.
    if (!breaks(ring, fab.ring) || !contains(copper[face], at)) return [];
    return underRule("ring", face, at, `The ${face} annular ring of the via`, ring, fab);
  });
}

/** The laminate between two holes must be as wide as the smallest drill. */
function checkHoles(vias: readonly Via[], fab: FabRules): Violation[] {
  const sizes = vias.map(({ at, drill }) => ({ at, what: "The diameter of the hole", size: drill }));
  const wall = (a: Via, b: Via): number => distance(a.at, b.at) - (a.drill + b.drill) / 2;
  const webs = vias.flatMap((via, index) =>
    vias
      .slice(0, index)
      .filter((other) => breaks(wall(via, other), fab.drill))
      .map((other) => ({
        at: between(via.at, other.at, 0.5),
        what: "The wall between the holes",
        size: wall(via, other),
      })),
  );
  return [...sizes, ...webs]
    .filter(({ size }) => breaks(size, fab.drill))
    .map(({ at, what, size }) => tooSmall("drill", "drill", at, what, size, fab.drill));
}
