import type { Point } from "../../geometry/shapes.ts";
import { between, cross, dot, minus } from "../../geometry/vectors.ts";
import { after } from "./contour.ts";
import type { ContourEdge } from "./contour.ts";

/** Where two edges cross, if they do so between their ends. */
export function crossingOf({ from, to }: ContourEdge, other: ContourEdge): Point | undefined {
  for (const axis of [0, 1]) {
    if (Math.max(from[axis], to[axis]) < Math.min(other.from[axis], other.to[axis])) return undefined;
    if (Math.min(from[axis], to[axis]) > Math.max(other.from[axis], other.to[axis])) return undefined;
  }
  const [along, across, offset] = [minus(to, from), minus(other.to, other.from), minus(other.from, from)];
  const [here, there] = [cross(offset, across) / cross(along, across), cross(offset, along) / cross(along, across)];
  return Math.min(here, there) > 1e-9 && Math.max(here, there) < 1 - 1e-9 ? between(from, to, here) : undefined;
}

/** The edges that cross another. */
export function tangledEdges(edges: readonly ContourEdge[]): Set<ContourEdge> {
  const westOf = ({ from, to }: ContourEdge): number => Math.min(from[0], to[0]);
  const sorted = edges.toSorted((a, b) => westOf(a) - westOf(b));
  const tangled = new Set<ContourEdge>();
  sorted.forEach((edge, index) => {
    const east = Math.max(edge.from[0], edge.to[0]);
    for (let next = index + 1; next < sorted.length && westOf(sorted[next]) <= east; next++) {
      if (crossingOf(edge, sorted[next])) tangled.add(edge).add(sorted[next]);
    }
  });
  return tangled;
}

/** After this many halvings a corner stays where it was. */
const HALVINGS = 4;

/** The moved contours, with corners taken back towards their places wherever an edge would cross another or turn round. */
export function untangled<Moved extends ContourEdge>(
  before: readonly (readonly ContourEdge[])[],
  moved: readonly (readonly Moved[])[],
): Moved[][] {
  const shares = moved.map((contour) => contour.map(() => 1));
  for (;;) {
    const contours = moved.map((contour, loop) => {
      const corners = contour.map(({ from }, index) => between(before[loop][index].from, from, shares[loop][index]));
      return contour.map((edge, index) => ({ ...edge, from: corners[index], to: after(corners, index) }));
    });
    const tangled = tangledEdges(contours.flat());
    const faulty = contours.map((contour, loop) =>
      contour.map((edge, index) => {
        const span = minus(before[loop][index].to, before[loop][index].from);
        return tangled.has(edge) || dot(minus(edge.to, edge.from), span) < dot(span, span) / 4;
      }),
    );
    const reduced = shares.map((contour, loop) =>
      contour.map((share, index) =>
        faulty[loop][index] || faulty[loop].at(index - 1) ? (share > 2 ** -HALVINGS ? share / 2 : 0) : share,
      ),
    );
    if (reduced.every((contour, loop) => contour.every((share, index) => share === shares[loop][index])))
      return contours;
    shares.splice(0, shares.length, ...reduced);
  }
}
