import modeling from "@jscad/modeling";
import { fill, intersect, subtract, unite } from "../geometry/booleans.ts";
import { fillBoxes } from "../geometry/boxes.ts";
import { circle, contours, growBox, sides } from "../geometry/shapes.ts";
import type { Point, Region, Shape } from "../geometry/shapes.ts";
import { cross, distance, dot, minus } from "../geometry/vectors.ts";
import { DEFAULT_COPPER } from "../materials/laminates.ts";
import { finite } from "./decimal.ts";
import { asciiQuoted } from "./exported.ts";
import type { ExportedBoard } from "./exported.ts";
import { SOFTWARE } from "./stamp.ts";

export type Solid = "board" | "laminate" | "copper";

/** The wall of a plated hole, in mm. A via's `drill` is its finished size. */
export const PLATING = 0.025;
/** Copper stops this far from the board's edge, so that their walls share no line. */
const RIM = 0.001;

type Vertex = readonly [x: number, y: number, z: number];
type Triangle = readonly Vertex[];

/** A region between two heights. */
interface Slab {
  readonly region: Region;
  readonly from: number;
  readonly to: number;
}

/** The laminate lies from 0 up to its height. Copper of no thickness is drawn with the usual one. */
function slabsOf({ board, substrate }: ExportedBoard, solid: Solid): Slab[] {
  const holes = (wall: number): Region => fill(board.vias.map(({ at, drill }) => circle(at, drill / 2 + wall)));
  const [bores, drilled] = [holes(0), holes(PLATING)];
  const [height, foil] = [substrate.height, substrate.copper || DEFAULT_COPPER];
  const core = {
    board: subtract(fillBoxes(board.outline), bores),
    laminate: subtract(fillBoxes(board.outline), drilled),
    copper: subtract(drilled, bores),
  };
  const middle = { region: core[solid], from: 0, to: height };
  if (solid === "laminate") return [middle];
  const sheet = (copper: Region): Region =>
    subtract(intersect(unite(copper, drilled), fillBoxes(growBox(board.outline, -RIM))), bores);
  return [
    { region: sheet(board.copper.bottom), from: -foil, to: 0 },
    middle,
    { region: sheet(board.copper.top), from: height, to: height + foil },
  ];
}

const onGrid = (length: number): number => Math.round(finite(length) * 1e6) / 1e6 + 0;

/** JSCAD's prism of height 1, with its vertices put back on the nanometres from which rounding moved them. */
function prismOf(shape: Shape): { walls: Triangle[]; lid: Point[][] } {
  const outline = contours([shape]).flatMap(sides);
  const flat = modeling.geometries.geom2.create(outline.map(([from, to]) => [[...from], [...to]]));
  const prism = modeling.extrusions.extrudeLinear({ height: 1 }, flat);
  const faces = prism.polygons.map(({ vertices }) =>
    vertices.map(([x, y, z]): Vertex => [onGrid(x), onGrid(y), onGrid(z)]),
  );
  return {
    walls: faces.filter((face) => face.some(([, , z]) => z !== face[0][2])),
    lid: faces.filter((face) => face.every(([, , z]) => z === 1)).map((face) => face.map(([x, y]) => [x, y])),
  };
}

/** Ear clipping passes over vertices that lie in a row, as those of a row of vias do. That leaves cracks, which this closes. */
function withoutCracks(lid: readonly Point[][], shape: Shape): Point[][] {
  const keyOf = (from: Point, to: Point): string => `${from.join()} ${to.join()}`;
  const inner = lid.flatMap(sides).map(([from, to]) => keyOf(to, from));
  const matched = new Set([
    ...inner,
    ...contours([shape])
      .flatMap(sides)
      .map(([from, to]) => keyOf(from, to)),
  ]);
  const vertices = contours([shape]).flat();
  const lyingOn = (from: Point, to: Point): Point | undefined =>
    vertices.find(
      (at) =>
        Math.abs(cross(minus(to, from), minus(at, from))) < 1e-9 * distance(from, to) &&
        dot(minus(at, from), minus(at, to)) < 0,
    );
  function split(corners: Point[]): Point[][] {
    for (const [index, [from, to]] of sides(corners).entries()) {
      const at = matched.has(keyOf(from, to)) ? undefined : lyingOn(from, to);
      const apex = corners[(index + 2) % 3];
      if (!at || distance(at, apex) === 0) continue;
      matched.add(keyOf(at, apex)).add(keyOf(apex, at));
      return [...split([from, at, apex]), ...split([at, to, apex])];
    }
    return [corners];
  }
  return lid.flatMap(split);
}

/** Each slab's walls, and as much of its two faces as its neighbours leave bare: a closed surface with nothing inside. */
function surfaceOf(slabs: readonly Slab[]): Triangle[] {
  const facingUp = (region: Region, z: number): Triangle[] =>
    region.flatMap((shape) => withoutCracks(prismOf(shape).lid, shape)).map((face) => face.map(([x, y]) => [x, y, z]));
  return slabs.flatMap(({ region, from, to }, index) => {
    const bareOf = (neighbour?: Slab): Region => subtract(region, neighbour?.region ?? []);
    const walls = region.flatMap((shape) => prismOf(shape).walls);
    return [
      ...walls.map((wall) => wall.map(([x, y, z]): Vertex => [x, y, z === 0 ? from : to])),
      ...facingUp(bareOf(slabs[index + 1]), to),
      ...facingUp(bareOf(slabs[index - 1]), from).map((face) => face.toReversed()),
    ];
  });
}

const HEADER_BYTES = 80;
const TRIANGLE_BYTES = 50;

/** Binary STL in millimetres. The header must not begin with "solid", which marks the text form. */
export function stl(exported: ExportedBoard, solid: Solid = "board"): Uint8Array {
  const triangles = surfaceOf(slabsOf(exported, solid));
  const bytes = new Uint8Array(HEADER_BYTES + 4 + TRIANGLE_BYTES * triangles.length);
  const header = `${SOFTWARE} ${exported.status.toUpperCase()}, mm, ${solid} of ${asciiQuoted(exported.name)}`;
  bytes.set(new TextEncoder().encode(header.slice(0, HEADER_BYTES).padEnd(HEADER_BYTES)));
  const view = new DataView(bytes.buffer);
  view.setUint32(HEADER_BYTES, triangles.length, true);
  const { plane } = modeling.maths;
  triangles.forEach((corners, index) => {
    const [x, y, z] = plane.fromPoints(
      plane.create(),
      ...corners.map((corner): [number, number, number] => [...corner]),
    );
    const start = HEADER_BYTES + 4 + TRIANGLE_BYTES * index;
    [x, y, z, ...corners.flat()].forEach((value, place) => view.setFloat32(start + 4 * place, finite(value), true));
  });
  return bytes;
}
