import { sides } from "../../geometry/shapes.ts";
import type { Point } from "../../geometry/shapes.ts";
import { distance, minus } from "../../geometry/vectors.ts";
import { sum } from "../../numeric/ranges.ts";

import type { SparseRow } from "../../numeric/sparse.ts";
import type { Site, SourceKind } from "../green/kernels.ts";
import type { FaceKind, Slab } from "../green/slab.ts";
import type { MeshCell, Quad } from "../mesh/cell.ts";
import { moveEdges, TINY } from "../mesh/contour.ts";
import type { Segment } from "../mesh/contour.ts";
import { linksBetween } from "../mesh/links.ts";
import type { Link } from "../mesh/links.ts";
import { overlapsOf } from "../mesh/overlap.ts";
import { patchOf } from "./patch.ts";
import type { CellPatch } from "./patch.ts";

export interface Mesh {
  readonly kinds: Slab["kinds"];
  readonly faces: readonly [top: readonly MeshCell[], bottom: readonly MeshCell[]];
  /** Each carries one current from the bottom face to the top, uniform over its footprint. */
  readonly posts: readonly Quad[];
}

/** Where a site's charges or currents lie, and the maps from the unknowns to them: one for charge, x and y for current. */
export interface Sources {
  readonly patches: readonly CellPatch[];
  readonly maps: readonly (readonly SparseRow[])[];
}

export interface SiteUnknowns extends Readonly<Record<SourceKind, Sources>> {
  /** Posts carry electric current, as strips do. */
  readonly kind: FaceKind;
  /** The number of its first unknown. */
  readonly start: number;
}

export interface FaceUnknowns extends SiteUnknowns {
  readonly cells: readonly MeshCell[];
  /** One unknown each. */
  readonly links: readonly Link[];
  /** For each cell. */
  readonly outflows: readonly (readonly Outflow[])[];
  /** For each side of each cell, the current across it that the cell's mean current does not account for. */
  readonly unevenness: readonly SparseRow[];
}

export interface Unknowns extends Readonly<Record<Site, SiteUnknowns>> {
  readonly 0: FaceUnknowns;
  readonly 1: FaceUnknowns;
  readonly count: number;
  /** From a cell on top to the same cell on the bottom, where the faces share their mesh. */
  readonly twins: ReadonlyMap<number, number>;
  /** The electric currents are numbered first, then the magnetic ones. */
  readonly spans: Readonly<Record<FaceKind, { readonly start: number; readonly count: number }>>;
}

export interface Outflow {
  readonly unknown: number;
  readonly share: number;
  /** The side that it crosses; none for a post. */
  readonly side?: number;
  /** From the cell's centroid to where the current leaves. */
  readonly arm: Point;
  /** The stretch over which it leaves; a point for a post. */
  readonly stretch: Segment;
}

/** A rim cell of thick copper holds its current in a patch that reaches further across its free sides. */
function swollen({ corners, swell }: MeshCell, flows: readonly Outflow[]): Quad | undefined {
  const edges = sides(corners)
    .map(([from, to], side) => ({ from, to, open: false, side }))
    .filter(({ from, to }) => distance(from, to) > TINY);
  const distances = edges.map((edge) => (flows.some(({ side }) => side === edge.side) ? 0 : swell));
  if (!distances.some((moved) => moved > 0)) return undefined;
  const moved = moveEdges(edges, distances);
  const cornerAt = (corner: number): Point => (moved.find(({ side }) => side >= corner) ?? moved[0]).from;
  return [cornerAt(0), cornerAt(1), cornerAt(2), cornerAt(3)];
}

/** Whatever its shape, a cell of uniform charge has the current moment Σ outflow · arm (the divergence theorem). */
function faceUnknowns(mesh: Mesh, face: 0 | 1, links: readonly Link[], start: number, firstPost: number): FaceUnknowns {
  const [cells, kind] = [mesh.faces[face], mesh.kinds[face]];
  const patches = cells.map(({ corners }) => patchOf(corners));
  const outflows = cells.map((): Outflow[] => []);
  const armTo = (point: Point, cell: number): Point => minus(point, patches[cell].centroid);
  links.forEach((link, index) => {
    link.cells.forEach((cell, end) => {
      outflows[cell].push({
        unknown: start + index,
        share: 1 - 2 * end,
        side: link.sides[end],
        arm: armTo(link.middle, cell),
        stretch: link.stretch,
      });
    });
  });
  (kind === "strips" ? mesh.posts : []).forEach((footprint, post) => {
    const overlaps = overlapsOf(footprint, cells);
    const covered = sum(overlaps.map(({ area }) => area));
    for (const { cell, area, centroid } of overlaps) {
      outflows[cell].push({
        unknown: firstPost + post,
        share: ((2 * face - 1) * area) / covered,
        arm: armTo(centroid, cell),
        stretch: [centroid, centroid],
      });
    }
  });

  const mapOf = (weigh: (flow: Outflow) => number): SparseRow[] =>
    outflows.map((flows) => flows.map((flow) => [flow.unknown, flow.share * weigh(flow)]));
  const unevenness = patches.flatMap(({ corners, area }, cell) =>
    sides(corners).map(([from, to], index): SparseRow => {
      const [normalX, normalY] = [(to[1] - from[1]) / area, (from[0] - to[0]) / area];
      return outflows[cell].map(({ unknown, share, side, arm }) => [
        unknown,
        share * (Number(side === index) - arm[0] * normalX - arm[1] * normalY),
      ]);
    }),
  );
  const swell = (patch: CellPatch, cell: number): CellPatch => {
    const corners = swollen(cells[cell], outflows[cell]);
    return corners ? patchOf(corners) : patch;
  };
  return {
    kind,
    start,
    cells,
    links,
    outflows,
    charge: { patches, maps: [mapOf(() => 1)] },
    current: {
      patches: cells.some((cell) => cell.swell > 0) ? patches.map(swell) : patches,
      maps: [mapOf(({ arm }) => arm[0]), mapOf(({ arm }) => arm[1])],
    },
    unevenness,
  };
}

function twinsOf([top, bottom]: Mesh["faces"]): Unknowns["twins"] {
  const below = new Map(bottom.map(({ corners }, cell) => [corners, cell]));
  return new Map(
    top.flatMap(({ corners }, cell) => {
      const twin = below.get(corners);
      return twin === undefined ? [] : [[cell, twin] as const];
    }),
  );
}

export function numberUnknowns(mesh: Mesh): Unknowns {
  const { kinds, posts } = mesh;
  const links = mesh.faces.map(linksBetween);
  const linksOf = (kind: FaceKind, faces = 2): number =>
    sum(links.slice(0, faces).map(({ length }, face) => (kinds[face] === kind ? length : 0)));
  const firstPost = linksOf("strips");
  const spans = {
    strips: { start: 0, count: firstPost + posts.length },
    apertures: { start: firstPost + posts.length, count: linksOf("apertures") },
  };
  const faceAt = (face: 0 | 1): FaceUnknowns =>
    faceUnknowns(mesh, face, links[face], spans[kinds[face]].start + linksOf(kinds[face], face), firstPost);
  const upright = {
    patches: posts.map((footprint) => patchOf(footprint)),
    maps: [posts.map((_, post): SparseRow => [[firstPost + post, 1]])],
  };
  return {
    0: faceAt(0),
    1: faceAt(1),
    posts: { kind: "strips", start: firstPost, charge: upright, current: { patches: [], maps: [] } },
    count: spans.strips.count + spans.apertures.count,
    twins: twinsOf(mesh.faces),
    spans,
  };
}
