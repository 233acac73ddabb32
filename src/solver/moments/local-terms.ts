import { sides } from "../../geometry/shapes.ts";
import { between, distance } from "../../geometry/vectors.ts";
import { scoped } from "../../numeric/workspace.ts";
import type { SparseRow } from "../../numeric/sparse.ts";
import type { Greens } from "../green/greens.ts";
import type { FaceKind } from "../green/slab.ts";
import { partOf } from "../mesh/cell.ts";

import { integrandOf } from "./couplings.ts";
import { pairMeans } from "./pair-means.ts";
import { patchOf } from "./patch.ts";
import type { FaceUnknowns, Unknowns } from "./unknowns.ts";

/** The term k₀^power · mapᵀ diag(weights) map, times the copper's recession if it is `lossy`. */
export interface LocalTerm {
  readonly kind: FaceKind;
  readonly map: readonly SparseRow[];
  readonly weights: readonly number[];
  readonly power: -1 | 1;
  readonly lossy: boolean;
}

/**
 * The couplings see only each cell's mean current. The part that varies across the cell adds energy of its own: a
 * third of what the two halves would have with opposite currents, as for a linear ramp.
 */
function unevenCurrent(face: 0 | 1, { kind, current, unevenness }: FaceUnknowns, greens: Greens): LocalTerm[] {
  const kernel = greens.kernels.find(
    ({ sites, sources }) => sites.every((site) => site === face) && sources[0] === "current",
  );
  if (!kernel || current.patches.length === 0) return [];
  const { singular, smooth } = greens.staticPart(kernel);
  const integrand = integrandOf(kernel, [{ singular: singular.re, table: smooth.re }], greens);
  const selfMeans = (...part: [u0: number, u1: number, v0: number, v1: number]): number[] => {
    const patches = current.patches.map(({ corners }) => patchOf(partOf(corners, ...part)));
    return scoped(() => [...pairMeans(patches, patches, "diagonal", integrand).means[0][0]]);
  };
  const whole = selfMeans(0, 1, 0, 1);
  const halves = [selfMeans(0, 1, 0, 0.5), selfMeans(0, 0.5, 0, 1), selfMeans(0, 1, 0.5, 1), selfMeans(0.5, 1, 0, 1)];
  const weights = current.patches.flatMap(({ corners, centroid }, cell) =>
    sides(corners).map(([from, to], side) => {
      const opposed = (halves[side][cell] + halves[(side + 2) % 4][cell]) / 2 - whole[cell];
      return (Math.max(0, opposed) * (2 * distance(between(from, to, 0.5), centroid)) ** 2) / 6;
    }),
  );
  return [{ kind, map: unevenness, weights, power: 1, lossy: false }];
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
  return maps.map((map) => ({ kind, map, weights, power, lossy: true }));
}

/** The terms that involve one cell at a time. Copper of no thickness is perfect. */
export function localTerms(unknowns: Unknowns, greens: Greens, thickness: number): LocalTerm[] {
  return ([0, 1] as const).flatMap((face) => [
    ...unevenCurrent(face, unknowns[face], greens),
    ...(thickness > 0 ? surfaceLoss(unknowns[face], thickness) : []),
  ]);
}
