import { OUTWARD } from "../../geometry/layout.ts";
import type { Port } from "../../geometry/layout.ts";
import { rectangle } from "../../geometry/shapes.ts";
import type { Point } from "../../geometry/shapes.ts";
import { leftOf, plus, times } from "../../geometry/vectors.ts";
import { indices } from "../../numeric/ranges.ts";
import type { Cell } from "../mesh/cell.ts";
import { TINY } from "../mesh/contour.ts";
import type { Segment } from "../mesh/contour.ts";
import { meshFaces } from "../mesh/mesh.ts";
import type { MeshScale } from "../mesh/mesh.ts";
import type { FaceMesh } from "../moments/unknowns.ts";

/**
 * The solver's own length of line outside a reference plane, driven at its far end by posts from the ground.
 * It lies along +x from the origin.
 */
export interface Feed extends FaceMesh {
  readonly length: number;
}

export function meshFeed(width: number, scale: MeshScale, k0: number): Feed {
  // The near fields of the posts must have died away at the plane. The posts also radiate, as (k₀h)², to each other,
  // as 1/k₀ρ, which no calibration removes: the last term keeps that to a few thousandths.
  const length = Math.max(6 * scale.height, 2 * width, Math.min(100 * k0 * scale.height ** 2, 4 / k0));
  const across = (x: number): Segment => [
    [x, -width / 2],
    [x, width / 2],
  ];
  const strip = {
    region: [{ outer: rectangle([0, -width / 2, length, width / 2]), holes: [] }],
    openings: [across(0), across(length)],
  };
  const [cells] = meshFaces([strip, { region: [], openings: [] }], scale);
  const posts = indices(cells.length).filter((cell) => cells[cell].corners.some(([x]) => x > length - TINY));
  return { cells, posts, length };
}

/** A feed's cells, turned and moved to a port. */
export function placeFeed({ cells }: Feed, { at, side }: Pick<Port, "at" | "side">): Cell[] {
  const place = ([x, y]: Point): Point => plus(at, plus(times(OUTWARD[side], x), times(leftOf(OUTWARD[side]), y)));
  return cells.map(({ corners: [a, b, c, d], rim }) => ({ corners: [place(a), place(b), place(c), place(d)], rim }));
}
