import { signedArea } from "../../geometry/shapes.ts";
import type { Point } from "../../geometry/shapes.ts";
import { cross, distance, dot, minus, plus } from "../../geometry/vectors.ts";
import { gaussLegendre } from "../../numeric/gauss-legendre.ts";
import { reserve } from "../../numeric/workspace.ts";
import { centroidOf, pointIn } from "../mesh/cell.ts";
import type { Quad } from "../mesh/cell.ts";

/** Where a charge or a current is spread. */
export interface CellPatch {
  readonly corners: Quad;
  readonly centroid: Point;
  readonly area: number;
  readonly lengthU: number;
  readonly lengthV: number;
}

export function patchOf(corners: Quad): CellPatch {
  const [a, b, c, d] = corners;
  return {
    corners,
    centroid: centroidOf(corners),
    area: signedArea(corners),
    lengthU: Math.max(distance(a, b), distance(d, c)),
    lengthV: Math.max(distance(a, d), distance(b, c)),
  };
}

/** Gauss's four points, moved so that their mean is the centroid. */
export function pointsIn({ corners, centroid }: CellPatch): Point[] {
  const offset = minus(centroid, pointIn(corners, 0.5, 0.5));
  const nodes = gaussLegendre(2).map(({ at }) => at);
  return nodes.flatMap((u) => nodes.map((v) => plus(offset, pointIn(corners, u, v))));
}

/** The numbers in a patch of kernel/patch.ts. */
export const PATCH_SIZE = 14;

/** Their address in the workspace. */
export function uploadPatches(patches: readonly CellPatch[]): number {
  const records = reserve(PATCH_SIZE * patches.length);
  patches.forEach(({ corners, centroid, area, lengthU, lengthV }, index) => {
    const at = PATCH_SIZE * index;
    let polarMoment = 0;
    for (let corner = 0; corner < 4; corner++) {
      const from = minus(corners[corner], centroid);
      const to = minus(corners[(corner + 1) % 4], centroid);
      polarMoment += (cross(from, to) * (dot(from, from) + dot(from, to) + dot(to, to))) / 12;
      records.set(from, at + 6 + 2 * corner);
    }
    records.set([centroid[0], centroid[1], area, polarMoment / area, lengthU, lengthV], at);
  });
  return records.byteOffset;
}
