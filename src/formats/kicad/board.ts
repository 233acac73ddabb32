import type { Board } from "../../board/board.ts";
import { mountsOf } from "../../board/mounts.ts";
import { isOnNet, netsOf } from "../../board/nets.ts";
import type { Net, NetPiece } from "../../board/nets.ts";
import { packagesOn } from "../../board/packages.ts";
import type { Placed } from "../../board/packages.ts";
import { fill, intersect } from "../../geometry/booleans.ts";
import { centerOf } from "../../geometry/boxes.ts";
import { FACES } from "../../geometry/layout.ts";
import { contours, rectangle, sides } from "../../geometry/shapes.ts";
import type { Point, Shape } from "../../geometry/shapes.ts";
import { withoutHoles } from "../../geometry/without-holes.ts";
import { statedRules } from "../../materials/fab-rules.ts";
import type { Substrate } from "../../materials/substrate.ts";
import { chipValue } from "../assembly.ts";
import { identifierOf, STATUS_LINES } from "../exported.ts";
import type { ExportedBoard } from "../exported.ts";
import { anchorIn } from "./anchor.ts";
import { keyholed } from "./keyhole.ts";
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

/** From the page's corner to the board's, in mm. */
const MARGIN = 30;

const LAYERS = [
  [0, "F.Cu", "signal"],
  [31, "B.Cu", "signal"],
  [34, "B.Paste"],
  [35, "F.Paste"],
  [36, "B.SilkS"],
  [37, "F.SilkS"],
  [38, "B.Mask"],
  [39, "F.Mask"],
  [40, "Dwgs.User"],
  [41, "Cmts.User"],
  [44, "Edge.Cuts"],
  [46, "B.CrtYd"],
  [47, "F.CrtYd"],
  [48, "B.Fab"],
  [49, "F.Fab"],
] as const;

/** The point of the board that is the page's corner. */
const pageOf = ({ outline }: Board): Point => [outline[0] - MARGIN, outline[3] + MARGIN];

function stackup({ name, er, tanDelta, height, copper }: Substrate): string {
  const sheet = (on: string, type: string, ...more: string[]): string =>
    list("layer", quoted(on), list("type", quoted(type)), more);
  const material = name === undefined ? [] : [list("material", quoted(name))];
  return block(
    "stackup",
    sheet("F.SilkS", "Top Silk Screen"),
    sheet("F.Paste", "Top Solder Paste"),
    sheet("F.Mask", "Top Solder Mask"),
    sheet("F.Cu", "copper", list("thickness", copper)),
    sheet(
      "dielectric 1",
      "core",
      list("thickness", height),
      ...material,
      list("epsilon_r", er),
      list("loss_tangent", tanDelta),
    ),
    sheet("B.Cu", "copper", list("thickness", copper)),
    sheet("B.Mask", "Bottom Solder Mask"),
    list("dielectric_constraints", "yes"),
  );
}

const netOf = (nets: readonly Net[], index: number): string => list("net", index + 1, quoted(nets[index].name));

/** In mm: the least that KiCad takes. A refill rounds corners by half of it. */
const FINEST_FILL = 0.0254;

/**
 * A piece of copper as a filled zone. A pad could have its shape too, but KiCad plots that as an aperture macro, and
 * gerbv draws a macro of many corners wrongly.
 */
function zone({ face, shape }: NetPiece, page: Point, nets: readonly Net[], index: number): string {
  const on = layer(layerOf(face, "Cu"));
  return block(
    ["zone locked", list("net", index + 1), list("net_name", quoted(nets[index].name)), on, list("hatch", "edge", 0.5)],
    list("connect_pads yes", list("clearance", 0)),
    list("min_thickness", FINEST_FILL),
    list("filled_areas_thickness no"),
    list("fill yes", list("thermal_gap", 0.5), list("thermal_bridge_width", 0.5), list("island_removal_mode", 1)),
    contours([shape]).map((polygon) => list("polygon", points(page, polygon))),
    // Turning y over reverses the winding, by which KiCad tells the inside of a fill from its outside.
    list("filled_polygon", on, points(page, keyholed(shape).toReversed())),
  );
}

/** KiCad takes a zone with no pad for a stray island. */
function anchorPad({ face, shape }: NetPiece, origin: Point, nets: readonly Net[], index: number): string {
  const { at, diameter } = anchorIn(shape);
  const place = [list("at", seenFrom(origin, at)), list("size", diameter, diameter)];
  return list("pad", quoted(String(index + 1)), "smd circle", place, layers(layerOf(face, "Cu")), netOf(nets, index));
}

function landPad(number: number, shape: Shape, origin: Point, net: string): string {
  const { at, diameter } = anchorIn(shape);
  return block(
    ["pad", quoted(String(number)), "smd custom", list("at", seenFrom(origin, at)), list("size", diameter, diameter)],
    [layers("F.Cu", "F.Paste"), net],
    list("options", list("clearance", "outline"), list("anchor", "circle")),
    list(
      "primitives",
      withoutHoles([shape]).map((polygon) => filled("gr_poly", at, polygon)),
    ),
  );
}

function copperFootprint({ name, board }: ExportedBoard, nets: readonly Net[]): string {
  const origin = centerOf(board.outline);
  const below = (board.outline[3] - board.outline[1]) / 2 + 2;
  return block(
    [
      "footprint",
      quoted(`${identifierOf(name)}_copper`),
      "locked",
      layer("F.Cu"),
      list("at", seenFrom(pageOf(board), origin)),
    ],
    list("attr", "board_only exclude_from_pos_files exclude_from_bom"),
    label("reference", "RF1", [0, -below]),
    label("value", name, [0, below]),
    nets.map(({ pieces }, index) => pieces.map((piece) => anchorPad(piece, origin, nets, index))),
  );
}

/** Each land is a pad as far as it is copper, as in the paste's Gerber. */
function partFootprint(mount: Placed, name: string, value: string, board: Board, nets: readonly Net[]): string {
  const { center, designator, lands, body } = mount;
  const pads = lands.map((land, index) =>
    intersect(fill([land]), board.copper.top).map((shape) => {
      const net = nets.findIndex((each) => isOnNet(each, anchorIn(shape).at));
      return landPad(index + 1, shape, center, netOf(nets, net));
    }),
  );
  return block(
    ["footprint", quoted(name), "locked", layer("F.Cu"), list("at", seenFrom(pageOf(board), center))],
    list("attr", "smd"),
    label("reference", designator, [0, 0], 0.3),
    label("value", value, [0, 1], 0.3),
    sides(body).map((side) => stroke("fp_line", center, side, "F.Fab", 0.05)),
    pads,
  );
}

/** The whole board, with the wanted copper. Its drill origin is the Gerbers' origin. */
export function kicadBoard(exported: ExportedBoard): string {
  const { name, status, board, substrate, fab } = exported;
  const [page, nets] = [pageOf(board), netsOf(board)];
  const origin = seenFrom(page, [0, 0]);
  const vias = nets.map((net, index) =>
    net.vias.map(({ at, drill }) =>
      list(
        [
          "via locked",
          list("at", seenFrom(page, at)),
          list("size", drill + 2 * statedRules(fab).ring),
          list("drill", drill),
        ],
        layers("F.Cu", "B.Cu"),
        list("net", index + 1),
      ),
    ),
  );
  const { strokes, strokeWidth } = board.legend;
  const font = list("effects", list("font", list("size", 1.5, 1.5), list("thickness", 0.2)), list("justify", "left"));
  return `${block(
    ["kicad_pcb", FORMAT],
    list("general", list("thickness", substrate.height + 2 * substrate.copper)),
    list("paper", quoted("A4")),
    list("title_block", list("title", quoted(name)), list("comment", 1, quoted(STATUS_LINES[status]))),
    block(
      "layers",
      LAYERS.map(([number, called, kind = "user"]) => list(number, quoted(called), kind)),
    ),
    block(
      "setup",
      stackup(substrate),
      list("pad_to_mask_clearance", 0),
      list("aux_axis_origin", origin),
      list("grid_origin", origin),
    ),
    list("net", 0, quoted("")),
    nets.map((_, index) => netOf(nets, index)),
    copperFootprint(exported, nets),
    mountsOf(board).map((mount) => partFootprint(mount, `${mount.kind}_${mount.size}`, chipValue(mount), board, nets)),
    packagesOn(board).map((each) => partFootprint(each, each.name, each.part, board, nets)),
    list("gr_text", quoted(STATUS_LINES[status]), list("at", MARGIN, MARGIN - 6), layer("Cmts.User"), font),
    sides(rectangle(board.outline)).map((side) => stroke("gr_line", page, side, "Edge.Cuts", 0.05)),
    strokes.map((path) =>
      sides(path)
        .slice(0, -1)
        .map((side) => stroke("gr_line", page, side, "F.SilkS", strokeWidth)),
    ),
    FACES.map((face) =>
      withoutHoles(board.maskOpenings[face]).map((polygon) => filled("gr_poly", page, polygon, layerOf(face, "Mask"))),
    ),
    vias,
    nets.map(({ pieces }, index) => pieces.map((piece) => zone(piece, page, nets, index))),
  )}\n`;
}
