import { signedArea } from "../../geometry/shapes.ts";
import type { Point } from "../../geometry/shapes.ts";
import { between, distance } from "../../geometry/vectors.ts";
import { indices, sum } from "../../numeric/ranges.ts";
import { before, clearanceOf, CURVE_TURN, lengthOf, moveEdges, turnsOf } from "./contour.ts";
import type { ContourEdge } from "./contour.ts";
import { tangledEdges } from "./untangle.ts";

/** At refinement 1, the turn between chords in radians, and their largest sag as a share of the local width. */
const CHORD_TURN = 0.27;
const CHORD_SAG = 0.12;

interface Chord extends ContourEdge {
  /** The mean distance by which the drawn curve lies outside the chord. */
  readonly bulge: number;
}

/** Fewer chords along one run of a curve, each with an equal share of its bending. */
function chordsOf(
  run: readonly ContourEdge[],
  bends: readonly number[],
  all: readonly ContourEdge[],
  refinement: number,
): Chord[] {
  const asDrawn = run.map((edge) => ({ ...edge, bulge: 0 }));
  if (run.length < 3) return asDrawn;
  const sag = (CHORD_SAG / refinement ** 2) * clearanceOf(run[run.length >> 1], all);
  // A chord that spans the length s and the turn θ sags by sθ/8.
  const shares = run.map((edge, index) =>
    Math.max(1e-9, (bends[index] * refinement) / CHORD_TURN, Math.sqrt((bends[index] * lengthOf(edge)) / (8 * sag))),
  );
  const count = Math.ceil(sum(shares));
  if (count > 0.7 * run.length) return asDrawn;

  const share = sum(shares) / count;
  let [index, spent, from] = [0, 0, run[0].from];
  return indices(count).map((chord) => {
    const passed: Point[] = [from];
    while (index < run.length - 1 && spent + shares[index] < (chord + 1) * share) {
      spent += shares[index];
      passed.push(run[index++].to);
    }
    const to = between(
      run[index].from,
      run[index].to,
      chord === count - 1 ? 1 : ((chord + 1) * share - spent) / shares[index],
    );
    const made = { from, to, open: false, bulge: signedArea([...passed, to]) / distance(from, to) };
    from = to;
    return made;
  });
}

function coarsenContour(
  contour: readonly ContourEdge[],
  all: readonly ContourEdge[],
  refinement: number,
): ContourEdge[] {
  const turns = turnsOf(contour).map(Math.abs);
  const startsRun = contour.map((edge, index) => {
    const previous = before(contour, index);
    const ratio = lengthOf(edge) / lengthOf(previous);
    return turns[index] > CURVE_TURN || edge.open || previous.open || ratio > 4 || ratio < 1 / 4;
  });
  const starts = indices(contour.length).filter((index) => startsRun[index]);
  // Concentric circles get matching chords if each starts at its most eastern point.
  const east = contour.reduce((best, edge, index) => (edge.from[0] > contour[best].from[0] ? index : best), 0);
  if (starts.length === 0) starts.push(east);

  const chords = starts.flatMap((start, position) => {
    const end = starts.at(position + 1) ?? starts[0] + contour.length;
    const members = indices(end - start).map((step) => (start + step) % contour.length);
    const bends = members.map((member) => {
      const inner = [member, (member + 1) % contour.length].filter((vertex) => !startsRun[vertex]);
      return sum(inner.map((vertex) => turns[vertex])) / Math.max(1, inner.length);
    });
    return chordsOf(
      members.map((member) => contour[member]),
      bends,
      all,
      refinement,
    );
  });
  return moveEdges(
    chords,
    chords.map((chord) => chord.bulge),
  );
}

/**
 * Redraws finely drawn curves with chords that suit the mesh, and enclose the same area. A contour whose chords would
 * cross anything gets finer ones, and in the end stays as drawn.
 */
export function coarsenCurves(
  contours: readonly (readonly ContourEdge[])[],
  refinement: number,
): (readonly ContourEdge[])[] {
  const all = contours.flat();
  let coarse: (readonly ContourEdge[])[] = contours.map((contour) => coarsenContour(contour, all, refinement));
  for (let finer = 2; ; finer *= 2) {
    const tangled = tangledEdges(coarse.flat());
    const redone = coarse.map((contour, loop) => {
      if (!contour.some((edge) => tangled.has(edge))) return contour;
      return finer <= 4 ? coarsenContour(contours[loop], all, finer * refinement) : contours[loop];
    });
    if (redone.every((contour, loop) => contour === coarse[loop])) return coarse;
    coarse = redone;
  }
}
