import { area, contours, sides } from "../../geometry/shapes.ts";
import type { Region } from "../../geometry/shapes.ts";

import { clamp, sum } from "../../numeric/ranges.ts";
import type { Substrate } from "../../materials/substrate.ts";
import type { Slab } from "../green/slab.ts";
import type { BareCell, MeshCell } from "./cell.ts";
import { after, before, clearanceOf, CURVE_TURN, edgesOf, lengthOf, moveEdges, TINY, turnsOf } from "./contour.ts";
import type { ContourEdge, Segment } from "./contour.ts";
import { coarsenCurves } from "./curves.ts";
import { narrowestRim, overlayOf } from "./overlay.ts";
import { partition } from "./partition.ts";
import type { Contours, Piece, RimmedEdge } from "./partition.ts";
import { subdivide } from "./subdivide.ts";
import type { Landmark } from "./subdivide.ts";
import { thickening } from "./thickness.ts";
import { crossingOf, untangled } from "./untangle.ts";

/** The area of one face that carries unknowns, and the stretches of its outline where feeds join it. */
export interface MeshedArea {
  readonly region: Region;
  readonly openings: readonly Segment[];
}

export interface MeshScale {
  /** In the dielectric, at the highest frequency. */
  readonly wavelength: number;
  readonly substrate: Substrate;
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

/** Two gigabytes hold a solution of so many cells. A mirror plane halves their pairs. */
export const MOST_CELLS = { plain: 5000, mirrored: 7000 };

/** Thrown as soon as it is certain, so that a hopeless layout costs no time. */
export class TooManyCellsError extends Error {
  constructor(count: number) {
    super(
      `needs ${Math.round(count)} mesh cells or more, and the solver takes ${MOST_CELLS.plain}, or ${MOST_CELLS.mirrored} with a mirror plane`,
    );
  }
}

export function checkCellCount(count: number): void {
  if (count > MOST_CELLS.mirrored) throw new TooManyCellsError(count);
}

const longestCell = (scale: MeshScale): number => scale.wavelength / (CELLS_PER_WAVELENGTH * scale.refinement);

/** Wider copper has the rim of this width. */
const widestOf = (scale: MeshScale): number => Math.min(2 * scale.substrate.height, scale.wavelength / 12);

const rimFor = (width: number, scale: MeshScale): number =>
  (RIM_SHARE * Math.max(width, NARROWEST)) / scale.refinement ** 2;

/** How far out of the meshed area thick copper moves the charge and the current at an edge of a given width. */
type Shifts = (width: number) => { readonly charge: number; readonly current: number };

/** A slot's magnetic charge stores magnetic energy and its current electric energy: the reverse of a strip. */
function shiftsOn(face: number, kinds: Slab["kinds"], { substrate }: MeshScale): Shifts {
  return (width) => {
    const { electric, magnetic } = thickening(width, substrate, kinds[1 - face] === "apertures");
    return kinds[face] === "strips"
      ? { charge: electric, current: magnetic }
      : { charge: -magnetic, current: -electric };
  };
}

function withRims(
  contour: readonly ContourEdge[],
  all: readonly ContourEdge[],
  shifts: Shifts,
  scale: MeshScale,
): RimmedEdge[] {
  const turns = turnsOf(contour);
  const widths = contour.map((edge, index) => {
    const isTip = turns[index] * after(turns, index) > 1 && !before(contour, index).open && !after(contour, index).open;
    return clamp(Math.min(clearanceOf(edge, all), isTip ? lengthOf(edge) : Infinity), TINY, widestOf(scale));
  });
  const rimmed = contour.map((edge, index) => ({
    ...edge,
    rim: edge.open ? 0 : rimFor(widths[index], scale),
  }));
  return moveEdges(
    rimmed,
    rimmed.map(({ rim }, index) => EDGE_RECESSION * rim + shifts(widths[index]).charge),
  );
}

function outlinesOf({ region, openings }: MeshedArea, shifts: Shifts, scale: MeshScale): Contours[] {
  const drawn = contours(region).map((polygon) => edgesOf(polygon, openings));
  checkCellCount(area(region) / longestCell(scale) ** 2 + sum(drawn.flat().map(lengthOf)) / longestCell(scale));
  checkCellCount(drawn.flatMap(turnsOf).filter((bend) => Math.abs(bend) > CURVE_TURN).length);
  const coarse = coarsenCurves(drawn, scale.refinement);
  const edges = coarse.flat();
  checkCellCount(edges.length);
  const outlines = untangled(
    coarse,
    coarse.map((contour) => withRims(contour, edges, shifts, scale)),
  );
  return region.map(({ holes }) => outlines.splice(0, 1 + holes.length));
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

/**
 * The cells of the two faces of a slab. Each face is finer where it passes the corners and edges of the other, and
 * strips that overlap have the same cells on both.
 */
export function meshFaces(
  faces: readonly [MeshedArea, MeshedArea],
  kinds: Slab["kinds"],
  landmarks: readonly Landmark[],
  scale: MeshScale,
): [MeshCell[], MeshCell[]] {
  const outlines = faces.map((area, face) => outlinesOf(area, shiftsOn(face, kinds, scale), scale));
  const corners = outlines.map((shapes) => shapes.flat().flatMap((contour) => cornersOf(contour, scale)));
  const [upper, lower] = outlines.map((shapes) => shapes.flat(2).filter(({ open }) => !open));
  const crossed = upper
    .flatMap((edge) => lower.map((other) => crossingOf(edge, other)).filter((at) => at !== undefined))
    .map((at) => ({ at, size: 0 }));
  const blur = (BLUR * scale.substrate.height) / scale.refinement;

  let count = 0;
  /** The cells of pieces that lie on one face or on both. */
  const cellsOf = (pieces: readonly Piece[], on: readonly number[]): BareCell[] => {
    const beyond = corners.filter((_, face) => !on.includes(face)).flat();
    const throughSlab = [...beyond, ...crossed].map(({ at, size }) => ({ at, size: Math.max(size, blur) }));
    const sizing = {
      longest: longestCell(scale),
      growth: GROWTH / Math.sqrt(scale.refinement),
      besideRim: BESIDE_RIM,
      landmarks: [...landmarks, ...on.flatMap((face) => corners[face]), ...throughSlab],
    };
    return pieces.flatMap((piece) => {
      const cells = subdivide(piece, sizing);
      checkCellCount((count += on.length * cells.length));
      return cells;
    });
  };
  const swollen = (cells: readonly BareCell[], face: number): MeshCell[] =>
    cells.map((cell) => {
      if (cell.rim === 0) return { ...cell, swell: 0 };
      const { charge, current } = shiftsOn(face, kinds, scale)((cell.rim * scale.refinement ** 2) / RIM_SHARE);
      return { ...cell, swell: (current - charge) / (1 - EDGE_RECESSION) };
    });

  const overlay = kinds.every((kind) => kind === "strips")
    ? overlayOf(outlines, rimFor(widestOf(scale), scale))
    : undefined;
  const shared = overlay ? cellsOf(overlay.shared, [0, 1]) : [];
  const [top, bottom] = [upper, lower].map((edges, face) => {
    if (!overlay) return swollen(cellsOf(outlines[face].flatMap(partition), [face]), face);
    // A current peaks at the edges of its own face only.
    const cells = [...shared, ...cellsOf(overlay.alone[face], [face])];
    return swollen(
      cells.map(({ corners }) => ({ corners, rim: narrowestRim(sides(corners), edges) })),
      face,
    );
  });
  return [top, bottom];
}
