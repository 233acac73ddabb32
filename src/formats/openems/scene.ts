// A board as the plain data that the script meshes and solves.
import { layoutBetweenPorts } from "../../board/between-ports.ts";
import type { Board } from "../../board/board.ts";
import { edgesOf } from "../../board/boundary.ts";
import { onEachFace } from "../../board/faces.ts";
import { cutAcross, HAIR, measureFeed } from "../../board/feeds.ts";
import type { Feed } from "../../board/feeds.ts";
import { isFiniteBoard } from "../../board/finite-board.ts";
import { designatorsOf } from "../../board/mounts.ts";
import { necksOf } from "../../board/necks.ts";
import { centered, sideFrame } from "../../board/side-frame.ts";
import { InputError } from "../../errors/errors.ts";
import { intersect, subtract, unite } from "../../geometry/booleans.ts";
import { boxesOf, fillBoxes, inBox } from "../../geometry/boxes.ts";
import { FACES, OUTWARD } from "../../geometry/layout.ts";
import type { Part, Via } from "../../geometry/layout.ts";
import { boundingBox, contours, growBox, rectangle, sides } from "../../geometry/shapes.ts";
import type { Box, Polygon, Region } from "../../geometry/shapes.ts";
import { withoutHoles } from "../../geometry/without-holes.ts";
import { cpw } from "../../lines/cpw.ts";
import { groundedCpw } from "../../lines/grounded-cpw.ts";
import { microstrip } from "../../lines/microstrip.ts";
import type { Substrate } from "../../materials/substrate.ts";
import { GROUND } from "../../network/netlist.ts";
import type { Sweep } from "../../network/response.ts";
import { linspace, smallest } from "../../numeric/ranges.ts";
import { sourceOf } from "../../solver/ports/sources.ts";
import { partBranch } from "../../synthesis/part-circuit.ts";

/** In mm: beyond the walls of any model. */
const FAR = 900;

/** A square has the capacitance and inductance of a round post whose radius is this share of its side. */
const SQUARE_RADIUS = 0.59;

const postOf = ({ at, drill }: Via): Box => growBox([...at, ...at], drill / (4 * SQUARE_RADIUS));

/** For each axis, the copper's edges across it as [place, side of the copper, length], and the spans of slanted ones. */
function meshHints(polygons: readonly Polygon[], within: Box): object[] {
  const all = polygons.flatMap(sides);
  return [0, 1].map((axis) => {
    const [edges, slants] = [new Map<string, number[]>(), [] as number[][]];
    for (const [from, to] of all) {
      const [across, along] = [to[axis] - from[axis], to[1 - axis] - from[1 - axis]];
      if (Math.abs(along) < HAIR || from[axis] < within[axis] - HAIR || from[axis] > within[axis + 2] + HAIR) continue;
      if (Math.abs(across) >= HAIR) {
        slants.push([Math.min(from[axis], to[axis]), Math.max(from[axis], to[axis])]);
        continue;
      }
      // The copper lies to the left of each side.
      const side = Math.sign(along) * (axis === 0 ? -1 : 1);
      const key = `${from[axis].toFixed(4)} ${side}`;
      edges.set(key, [from[axis], side, (edges.get(key)?.[2] ?? 0) + Math.abs(along)]);
    }
    return { edges: [...edges.values()], slants: merged(slants) };
  });
}

function merged(spans: readonly number[][]): number[][] {
  const kept: number[][] = [];
  for (const [from, to] of spans.toSorted(([a], [b]) => a - b)) {
    const last = kept.at(-1);
    if (last && from <= last[1] + HAIR) last[1] = Math.max(last[1], to);
    else kept.push([from, to]);
  }
  return kept;
}

/** The gap that a part crosses, as wide as its body, and the circuit that it puts there. */
function partOf(part: Part, name: string, index: number, top: Region): object {
  if (part.pin) {
    throw new InputError(
      ["device"],
      `${name} is known by its S-parameters, which openEMS cannot hold`,
      "Leave out this format.",
    );
  }
  const [x0, y0, x1, y1] = boundingBox(part.between);
  if (Math.min(x1 - x0, y1 - y0) > HAIR) {
    const fix = "Turn it to lie along x or y, or leave out this format.";
    throw new InputError(["parts", index, "between"], `${name} lies at a slant, which openEMS's grid cannot hold`, fix);
  }
  const axis = x1 - x0 > HAIR ? 0 : 1;
  const widened = ([a, b, c, d]: Box, by: number): Box =>
    axis === 0 ? [a, y0 - by, c, y0 + by] : [x0 - by, b, x0 + by, d];
  const gaps = boxesOf(subtract(fillBoxes(widened([x0, y0, x1, y1], HAIR)), top));
  if (gaps.length !== 1) {
    throw new InputError(
      ["parts", index, "between"],
      `${name} crosses ${gaps.length} gaps in the top copper`,
      "Let it cross one.",
    );
  }
  const circuit = partBranch(part)("part", "pad", GROUND).map(({ kind, value, nodes }) => [kind, value, ...nodes]);
  return { name, axis, gap: widened(gaps[0], part.width / 2), circuit };
}

/** The feed's closed form serves only to move the probes' readings the last few millimetres to the reference plane. */
function portOf({ port, width, opening, backed }: Feed, substrate: Substrate, sweep: Sweep): object {
  const [thin, slot] = [{ ...substrate, copper: 0 }, (opening - width) / 2];
  const line = linspace(sweep.from, sweep.to, 9).map((frequency) => {
    const coplanar = backed ? groundedCpw : cpw;
    const { impedance, effectivePermittivity } =
      port.line === "cpw" ? coplanar(width, slot, thin, frequency) : microstrip(width, thin, frequency);
    return [frequency, impedance, effectivePermittivity];
  });
  const axis = OUTWARD[port.side][0] === 0 ? 1 : 0;
  return { at: port.at, axis, outward: OUTWARD[port.side][axis], kind: port.line, width, opening, line };
}

function sceneOf(
  board: Board,
  copper: Board["copper"],
  box: Box,
  vias: readonly Via[],
  ports: readonly object[],
): object {
  const names = designatorsOf(board.parts);
  const parts = board.parts.map((part, index) => partOf(part, names[index], index, board.copper.top));
  const posts = vias.map(postOf);
  const outlines = [...FACES.flatMap((face) => contours(copper[face])), ...posts.map(rectangle)];
  const layers = onEachFace((face) => withoutHoles(copper[face]));
  return {
    box,
    ...layers,
    posts,
    parts,
    ports,
    hints: meshHints(outlines, isFiniteBoard(board) ? growBox(box, FAR) : box),
  };
}

const feedsOf = (board: Board): Feed[] => board.ports.map((port, index) => measureFeed(port, index, board));

/** What the field solver sees: the copper between the ports, with planes and feeds that have no end. */
export function endlessScene(board: Board, substrate: Substrate, sweep: Sweep): object {
  const { outline: window, vias } = layoutBetweenPorts(board);
  const feeds = feedsOf(board);
  const corridors = (widthOf: (feed: Feed) => number): Region =>
    fillBoxes(...feeds.map((feed) => sideFrame(window, feed.port).box([-FAR, 0], centered(widthOf(feed)))));
  const copper = onEachFace((face) => {
    const plane = board.planes[face] ? subtract(fillBoxes(growBox(window, FAR)), fillBoxes(window)) : [];
    const beyond =
      face === "top"
        ? unite(
            subtract(
              plane,
              corridors(({ opening }) => opening),
            ),
            corridors(({ width }) => width),
          )
        : plane;
    return unite(beyond, intersect(board.copper[face], fillBoxes(window)));
  });
  const ports = feeds.map((feed) => portOf(feed, substrate, sweep));
  return sceneOf(board, copper, window, vias, ports);
}

/** The whole board. Each port is driven where the connector sits: across the two gaps beside its signal land. */
export function finiteScene(board: Board, substrate: Substrate, sweep: Sweep): object {
  const ports = feedsOf(board).map((feed, index) => {
    const frame = sideFrame(board.outline, feed.port);
    const depths = [board.lands[index].signal, ...board.lands[index].grounds].map((land) =>
      smallest(rectangle(land).map(frame.depthOf)),
    );
    const start = Math.max(...depths) + HAIR;
    const { strip = [0, 0], beside } = cutAcross(board.copper.top, frame, start);
    const gaps = [
      frame.box([start, start + 0.5], [beside[0][1], strip[0]]),
      frame.box([start, start + 0.5], [strip[1], beside[1][0]]),
    ];
    return { ...portOf(feed, substrate, sweep), gaps };
  });
  return sceneOf(board, board.copper, board.outline, board.vias, ports);
}

/** A board with no plane, whose ports are lumped sources at their reference planes, as in the field solver. */
export function antennaScene(board: Board): object {
  const { copper, outline, ports } = board;
  const sources = ports.map((port, index) => sourceOf(port, index, [copper.top, copper.bottom], outline));
  const top = sources.reduce((whole, { body }) => unite(whole, body), copper.top);
  const lumped = sources.map(({ bridge, posts }, index) => {
    const { at, side } = ports[index];
    const axis = OUTWARD[side][0] === 0 ? 1 : 0;
    const gap = boundingBox([...contours(bridge), ...posts].flat());
    return { at, axis, outward: OUTWARD[side][axis], kind: posts.length > 0 ? "upright" : "gap", gap };
  });
  return sceneOf(board, { ...copper, top }, outline, board.vias, lumped);
}

/** Two cells across the circuit's narrowest strip or gap, and three through the laminate. */
export function usualCell({ copper, circuit }: Board, { height }: Substrate): number {
  const necks = FACES.flatMap((face) => necksOf(edgesOf(copper[face]), Math.min(height, 1)));
  const sizes = necks.filter(({ at, size }) => size > 0 && inBox(circuit, at)).map(({ size }) => size / 2);
  return Number(smallest([0.5, height / 3, ...sizes]).toPrecision(3));
}
