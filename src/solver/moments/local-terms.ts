import { sides } from "../../geometry/shapes.ts";
import { between, distance, minus, turn } from "../../geometry/vectors.ts";
import { sum } from "../../numeric/ranges.ts";
import { scaleRow } from "../../numeric/sparse.ts";
import { scoped } from "../../numeric/workspace.ts";
import type { SparseRow } from "../../numeric/sparse.ts";
import type { Greens } from "../green/greens.ts";
import type { FaceKind } from "../green/slab.ts";
import { partOf } from "../mesh/cell.ts";

import { integrandOf } from "./couplings.ts";
import { missedSweeps } from "./missed-sweeps.ts";
import { pairMeans } from "./pair-means.ts";
import { patchOf, pointsIn } from "./patch.ts";
import type { CellPatch } from "./patch.ts";
import type { FaceUnknowns, SiteUnknowns, Unknowns } from "./unknowns.ts";

/** The term k₀^power · observedᵀ driven, times the copper's recession if it is `lossy`. */
export interface LocalTerm {
  /** The kind of current that `driven` takes. */
  readonly kind: FaceKind;
  readonly driven: readonly SparseRow[];
  readonly observed: readonly SparseRow[];
  readonly power: -1 | 0 | 1;
  readonly lossy: boolean;
}

const weighted = (map: readonly SparseRow[], weights: readonly number[]) => ({
  driven: map.map((row, index) => scaleRow(row, weights[index])),
  observed: map,
});

/**
 * The couplings see only each cell's mean current. The part that varies across the cell adds energy of its own: a
 * third of what the two halves would have with opposite currents, as for a linear ramp. For each side of each patch.
 */
function rampEnergies(patches: readonly CellPatch[], faces: readonly [0 | 1, 0 | 1], greens: Greens): number[] {
  const kernel = greens.kernels.find(
    ({ sites, sources }) => sites.every((site, end) => site === faces[end]) && sources[0] === "current",
  );
  if (!kernel || patches.length === 0) return [];
  const { singular, smooth } = greens.staticPart(kernel);
  const integrand = integrandOf(kernel, [{ singular: singular.re, table: smooth.re }], greens);
  const selfMeans = (...part: [u0: number, u1: number, v0: number, v1: number]): number[] => {
    const parts = patches.map(({ corners }) => patchOf(partOf(corners, ...part)));
    return scoped(() => [...pairMeans(parts, parts, "diagonal", integrand).means[0][0]]);
  };
  const whole = selfMeans(0, 1, 0, 1);
  const halves = [selfMeans(0, 1, 0, 0.5), selfMeans(0, 0.5, 0, 1), selfMeans(0, 1, 0.5, 1), selfMeans(0.5, 1, 0, 1)];
  return patches.flatMap(({ corners, centroid }, cell) =>
    sides(corners).map(([from, to], side) => {
      const opposed = (halves[side][cell] + halves[(side + 2) % 4][cell]) / 2 - whole[cell];
      return (Math.max(0, opposed) * (2 * distance(between(from, to, 0.5), centroid)) ** 2) / 6;
    }),
  );
}

function unevenCurrent(face: 0 | 1, { kind, current, unevenness }: FaceUnknowns, greens: Greens): LocalTerm[] {
  const weights = rampEnergies(current.patches, [face, face], greens);
  return weights.length === 0 ? [] : [{ kind, ...weighted(unevenness, weights), power: 1, lossy: false }];
}

/** Opposite ramps in a cell and its twin cancel as their mean currents do, the more so the thinner the slab. */
function unevenTwins({ 0: top, 1: bottom, twins }: Unknowns, greens: Greens): LocalTerm[] {
  if (twins.size === 0) return [];
  const patches = [...twins.keys()].map((cell) => top.charge.patches[cell]);
  const weights = rampEnergies(patches, [0, 1], greens);
  const rowsOf = ({ unevenness }: FaceUnknowns, cells: Iterable<number>): SparseRow[] =>
    [...cells].flatMap((cell) => unevenness.slice(4 * cell, 4 * cell + 4));
  const [above, below] = [rowsOf(top, twins.keys()), rowsOf(bottom, twins.values())];
  const { driven } = weighted([...above, ...below], [...weights, ...weights]);
  return [{ kind: top.kind, driven, observed: [...below, ...above], power: 1, lossy: false }];
}

/**
 * The loss of a sheet diverges at its edge. That of a square-edged conductor of thickness t is the sheet's loss up to
 * t/(4π e^π) from the edge (Lewin, IEEE T-MTT 32, 1984), which a rim cell's 1/√x current turns into this factor.
 */
function crowding(rim: number, thickness: number): number {
  return Math.max(1, Math.log((rim * 4 * Math.PI * Math.exp(Math.PI)) / thickness) / 4);
}

/** A strip's current flows on its two sides. The plane's current around apertures has the norm of their charge. */
function surfaceLoss({ kind, cells, charge, current }: FaceUnknowns, thickness: number): LocalTerm[] {
  const [{ maps, patches }, share, power] =
    kind === "strips" ? ([current, 1 / 2, 1] as const) : ([charge, 2, -1] as const);
  const weights = cells.map(
    ({ rim, swell }, cell) => (share * crowding(rim + (kind === "strips" ? swell : 0), thickness)) / patches[cell].area,
  );
  return maps.map((map) => ({ kind, ...weighted(map, weights), power, lossy: true }));
}

/** Both ways between currents of one kind and a site's charges, from the turns that they sweep about each of its cells. */
function mutual(kind: FaceKind, sweeps: readonly SparseRow[], site: SiteUnknowns, sign = 1): LocalTerm[] {
  const charges = site.charge.maps[0].map((row) => scaleRow(row, sign));
  return [
    { kind, driven: sweeps, observed: charges, power: 0, lossy: false },
    { kind: site.kind, driven: charges, observed: sweeps, power: 0, lossy: false },
  ];
}

/**
 * The static coupling of the posts to a plane's apertures: each link's current times the angle that it sweeps about the
 * post. An eddy then adds up to exactly nothing, or to one turn, as it must for the post to conduct at low frequency.
 */
function winding(face: 0 | 1, { kind, start, links, charge }: FaceUnknowns, posts: SiteUnknowns): LocalTerm[] {
  if (kind === "strips" || links.length === 0) return [];
  const points = charge.patches.map(pointsIn);
  const sweeps = posts.charge.patches.map(({ centroid }): SparseRow =>
    links.map(({ cells, middle }, link) => {
      const towards = minus(middle, centroid);
      const [from, to] = cells.map(
        (cell) => sum(points[cell].map((point) => turn(towards, minus(point, centroid)))) / 4,
      );
      return [start + link, ((2 * face - 1) * (to - from)) / (2 * Math.PI)];
    }),
  );
  return mutual(kind, sweeps, posts);
}

/** What the mean currents of one face miss of their static coupling to the charges of an unlike other. */
function throughSlab(currents: FaceUnknowns, charges: FaceUnknowns, height: number): LocalTerm[] {
  if (currents.kind === charges.kind) return [];
  const sweeps = missedSweeps(currents, charges.charge.patches, height);
  if (sweeps.every(({ length }) => length === 0)) return [];
  return mutual(currents.kind, sweeps, charges, currents.kind === "strips" ? -1 : 1);
}

/** The terms that are not kept for every pair of cells. Copper of no thickness is perfect. */
export function localTerms(unknowns: Unknowns, greens: Greens, thickness: number): LocalTerm[] {
  const onFaces = ([0, 1] as const).flatMap((face) => [
    ...unevenCurrent(face, unknowns[face], greens),
    ...throughSlab(unknowns[face], unknowns[face === 0 ? 1 : 0], greens.slab.height),
    ...winding(face, unknowns[face], unknowns.posts),
    ...(thickness > 0 ? surfaceLoss(unknowns[face], thickness) : []),
  ]);
  return [...onFaces, ...unevenTwins(unknowns, greens)];
}
