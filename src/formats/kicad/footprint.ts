import { layoutBetweenPorts } from "../../board/between-ports.ts";
import type { Board } from "../../board/board.ts";
import { measureFeed } from "../../board/feeds.ts";
import { isFiniteBoard } from "../../board/finite-board.ts";
import { mountsOf, pasteOf } from "../../board/mounts.ts";
import { centered, sideFrame } from "../../board/side-frame.ts";
import { fill, intersect, subtract } from "../../geometry/booleans.ts";
import { centerOf, fillBoxes, inBox } from "../../geometry/boxes.ts";
import { FACES } from "../../geometry/layout.ts";
import type { Face } from "../../geometry/layout.ts";
import { area, rectangle, sides } from "../../geometry/shapes.ts";
import type { Box, Polygon, Region } from "../../geometry/shapes.ts";
import { withoutHoles } from "../../geometry/without-holes.ts";
import { statedRules } from "../../materials/fab-rules.ts";
import { chipValue } from "../assembly.ts";
import { rounded } from "../decimal.ts";
import { headingOf, identifierOf, STATUS_LINES } from "../exported.ts";
import type { ExportedBoard } from "../exported.ts";
import {
  block,
  filled,
  FORMAT,
  label,
  layer,
  layerOf,
  layers,
  list,
  points,
  quoted,
  seenFrom,
  stroke,
} from "./syntax.ts";

/** A pad's length along its feed, and a ground pad's width, in mm. */
const PAD = 0.2;

interface Pad {
  readonly number: number;
  readonly face: Face;
  readonly box: Box;
}

/** Each port's strip where it enters, and the grounds that go with it. Ground takes the number after the last port. */
function padsOf(board: Board, window: Box): Pad[] {
  const ground = board.ports.length + 1;
  if (isFiniteBoard(board)) {
    return board.lands.flatMap(({ signal, grounds }, index): Pad[] => [
      { number: index + 1, face: "top", box: signal },
      ...grounds.map((box): Pad => ({
        number: ground,
        face: board.ports[index].line === "microstrip" ? "bottom" : "top",
        box,
      })),
    ]);
  }
  return board.ports.flatMap((port, index) => {
    const { width, opening, backed } = measureFeed(port, index, board);
    const { box } = sideFrame(window, port);
    const isCopper = ({ face, box }: Pad): boolean => area(subtract(fillBoxes(box), board.copper[face])) < 1e-6;
    // Where the circuit begins at once, the pad lies on the feed just outside.
    const pad = (number: number, face: Face, across: readonly [number, number]): Pad =>
      [{ number, face, box: box([0, PAD], across) }].find(isCopper) ?? { number, face, box: box([-PAD, 0], across) };
    const beside = port.line === "cpw" ? [-1, 1] : [];
    return [
      pad(index + 1, "top", centered(width)),
      ...beside.map((side) => pad(ground, "top", [side * (opening / 2 + PAD), side * (opening / 2 + 2 * PAD)])),
      ...(backed ? [pad(ground, "bottom", centered(width))] : []),
    ];
  });
}

/**
 * The circuit between its ports, for a board of the user's. Its copper joins ports to each other and to ground at DC,
 * which KiCad allows only of drawings in a footprint whose tags begin with "net tie".
 */
export function kicadFootprint(exported: ExportedBoard): string {
  const { name, status, board, substrate, fab } = exported;
  const { outline: window, vias } = layoutBetweenPorts(board);
  const [origin, inside] = [centerOf(window), fillBoxes(window)];
  const drawn = (region: Region, on: string): string[] =>
    withoutHoles(intersect(region, inside)).map((polygon) => filled("fp_poly", origin, polygon, on));
  // A pour may join a plane, but must stay out of its slots and away from strips.
  const unpoured = (face: Face): Polygon[] =>
    board.planes[face]
      ? fill(subtract(inside, board.copper[face]).map(({ outer }) => outer)).map(({ outer }) => outer)
      : [rectangle(window)];
  const keepOut = (face: Face, polygon: Polygon): string =>
    block(
      ["zone", list("net", 0), list("net_name", quoted("")), layer(layerOf(face, "Cu")), list("hatch", "edge", 0.5)],
      list(
        "keepout",
        ["tracks", "vias", "pads", "footprints"].map((kind) => list(kind, "allowed")),
        "(copperpour not_allowed)",
      ),
      list("polygon", points(origin, polygon)),
    );
  const pad = ({ number, face, box }: Pad): string =>
    list(
      ["pad", quoted(String(number)), "smd rect", list("at", seenFrom(origin, centerOf(box)))],
      [list("size", box[2] - box[0], box[3] - box[1]), layers(layerOf(face, "Cu")), list("zone_connect", 2)],
    );
  const holes = vias.map(({ at, drill }) => {
    const size = drill + 2 * statedRules(fab).ring;
    const place = [list("at", seenFrom(origin, at)), list("size", size, size), list("drill", drill)];
    return list("pad", quoted(""), "thru_hole circle", place, layers("*.Cu"));
  });
  const chips = mountsOf(board).filter(({ center }) => inBox(window, center));
  const stack = `For two layers, ${rounded(substrate.height)} mm apart, on er ${rounded(substrate.er)}.`;
  const below = (window[3] - window[1]) / 2 + 1;
  return `${block(
    ["footprint", quoted(identifierOf(name)), FORMAT, layer("F.Cu")],
    list("descr", quoted(`${headingOf(exported).join(". ")} ${stack}`)),
    list("tags", quoted("net tie RF")),
    list("attr", "exclude_from_pos_files exclude_from_bom"),
    label("reference", "REF**", [0, -below]),
    label("value", name, [0, below]),
    label("user", STATUS_LINES[status], [0, below + 1.2], 0.5),
    chips.map((chip) => label("user", `${chip.designator} ${chipValue(chip)}`, seenFrom(origin, chip.center), 0.3)),
    sides(rectangle(window)).map((side) => stroke("fp_line", origin, side, "F.CrtYd", 0.05)),
    FACES.map((face) => [
      drawn(board.copper[face], layerOf(face, "Cu")),
      drawn(board.maskOpenings[face], layerOf(face, "Mask")),
    ]),
    drawn(pasteOf(board), "F.Paste"),
    padsOf(board, window).map(pad),
    holes,
    FACES.map((face) => unpoured(face).map((polygon) => keepOut(face, polygon))),
  )}\n`;
}
