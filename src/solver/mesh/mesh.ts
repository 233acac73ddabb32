import { area } from "../../geometry/shapes.ts";
import type { Point, Region } from "../../geometry/shapes.ts";
import { between, cross, minus } from "../../geometry/vectors.ts";
import { sum } from "../../numeric/ranges.ts";
import type { Cell } from "./cell.ts";
import { after, before, clearanceOf, CURVE_TURN, edgesOf, lengthOf, moveEdges, turnsOf } from "./contour.ts";
import type { Edge, Segment } from "./contour.ts";
import { coarsenCurves } from "./curves.ts";
import { partition } from "./partition.ts";
import type { RimmedEdge } from "./partition.ts";
import { subdivide } from "./subdivide.ts";
import type { Landmark } from "./subdivide.ts";

/** The area of one face that carries unknowns, and the stretches of its outline where feeds join it. */
export interface MeshedArea {
  readonly region: Region;
  readonly openings: readonly Segment[];
}

export interface MeshScale {
  /** In the dielectric, at the highest frequency. */
  readonly wavelength: number;
  readonly height: number;
  /** 1 is normal; cells shrink in proportion, and rims with its square. */
  readonly refinement: number;
}

const CELLS_PER_WAVELENGTH = 18;
/** A rim's share of the local width of the strip, slot or gap. */
const RIM_SHARE = 0.1;
/** Narrower places, such as the root of a notch, are meshed as if they were this wide, in mm. */
const NARROWEST = 0.04;
const BESIDE_RIM = 6;
const GROWTH = 1.5;

/**
 * Uniform cells cannot follow the 1/√x peak at an edge, so the edge acts as if it lay this many rim widths further
 * in, and is moved out by as much. The figure is that of a lone strip, whose exact equivalent radius is w/4.
 */
const EDGE_RECESSION = 0.117;
/** Through the slab, a corner or an edge looks this many heights wide. */
const BLUR = 0.6;

/** Two gigabytes hold a solution of this size. */
const MOST_CELLS = 5000;

/** Thrown as soon as it is certain, so that a hopeless layout costs no time. */
export class TooManyCellsError extends Error {
  constructor(count: number) {
    super(`needs ${String(Math.round(count))} mesh cells or more, and the solver takes ${String(MOST_CELLS)}`);
  }
}

export function checkCellCount(count: number): void {
  if (count > MOST_CELLS) throw new TooManyCellsError(count);
}

type Contours = readonly (readonly RimmedEdge[])[];

const longestCell = (scale: MeshScale): number => scale.wavelength / (CELLS_PER_WAVELENGTH * scale.refinement);

function withRims(contour: readonly Edge[], all: readonly Edge[], scale: MeshScale): RimmedEdge[] {
  const turns = turnsOf(contour);
  const rimmed = contour.map((edge, index) => {
    const isTip = turns[index] * after(turns, index) > 1 && !before(contour, index).open && !after(contour, index).open;
    const width = Math.min(
      clearanceOf(edge, all),
      isTip ? lengthOf(edge) : Infinity,
      2 * scale.height,
      scale.wavelength / 12,
    );
    return { ...edge, rim: edge.open ? 0 : (RIM_SHARE * Math.max(width, NARROWEST)) / scale.refinement ** 2 };
  });
  // An edge must not move so far that a short neighbour turns inside out.
  const room = (index: number): number =>
    Math.min(lengthOf(before(contour, index)), lengthOf(after(contour, index))) / 3;
  return moveEdges(
    rimmed,
    rimmed.map(({ rim }, index) => Math.min(EDGE_RECESSION * rim, room(index))),
  );
}

function outlinesOf({ region, openings }: MeshedArea, scale: MeshScale): Contours[] {
  const drawn = region.map(({ outer, holes }) => [outer, ...holes].map((polygon) => edgesOf(polygon, openings)));
  const drawnEdges = drawn.flat(2);
  checkCellCount(area(region) / longestCell(scale) ** 2 + sum(drawnEdges.map(lengthOf)) / longestCell(scale));
  checkCellCount(
    drawn
      .flat()
      .flatMap(turnsOf)
      .filter((bend) => Math.abs(bend) > CURVE_TURN).length,
  );
  const coarse = drawn.map((shape) => shape.map((contour) => coarsenCurves(contour, drawnEdges, scale.refinement)));
  const coarseEdges = coarse.flat(2);
  checkCellCount(coarseEdges.length);
  return coarse.map((shape) => shape.map((contour) => withRims(contour, coarseEdges, scale)));
}

function cornersOf(contour: readonly RimmedEdge[], scale: MeshScale): Landmark[] {
  return turnsOf(contour).flatMap((bend, index) => {
    const [incoming, outgoing] = [before(contour, index), contour[index]];
    if (incoming.open || outgoing.open) return [];
    const sharp = BESIDE_RIM * scale.refinement * Math.min(incoming.rim, outgoing.rim);
    return [
      {
        at: outgoing.from,
        size: Math.abs(bend) > CURVE_TURN ? sharp : Math.max(lengthOf(incoming), lengthOf(outgoing)),
      },
    ];
  });
}

function crossings(first: readonly Edge[], second: readonly Edge[]): Point[] {
  return first.flatMap(({ from, to }) =>
    second.flatMap((other) => {
      const [along, across, offset] = [minus(to, from), minus(other.to, other.from), minus(other.from, from)];
      const [here, there] = [cross(offset, across) / cross(along, across), cross(offset, along) / cross(along, across)];
      return here >= 0 && here <= 1 && there >= 0 && there <= 1 ? [between(from, to, here)] : [];
    }),
  );
}

/** The cells of the two faces of a slab. Each face is finer where it passes the corners and edges of the other. */
export function meshFaces(faces: readonly [MeshedArea, MeshedArea], scale: MeshScale): [Cell[], Cell[]] {
  const outlines = faces.map((face) => outlinesOf(face, scale));
  const corners = outlines.map((shapes) => shapes.flat().flatMap((contour) => cornersOf(contour, scale)));
  const [upper, lower] = outlines.map((shapes) => shapes.flat(2).filter(({ open }) => !open));
  const crossed = crossings(upper, lower).map((at) => ({ at, size: 0 }));
  const blur = (BLUR * scale.height) / scale.refinement;

  let count = 0;
  const cellsOf = (face: number): Cell[] => {
    const throughSlab = [...corners[1 - face], ...crossed].map(({ at, size }) => ({ at, size: Math.max(size, blur) }));
    const sizing = {
      longest: longestCell(scale),
      growth: GROWTH / Math.sqrt(scale.refinement),
      besideRim: BESIDE_RIM,
      landmarks: [...corners[face], ...throughSlab],
    };
    return outlines[face].flatMap((shape) =>
      partition(shape).flatMap((piece) => {
        const cells = subdivide(piece, sizing);
        checkCellCount((count += cells.length));
        return cells;
      }),
    );
  };
  return [cellsOf(0), cellsOf(1)];
}
