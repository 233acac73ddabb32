import type { KeyPath, Problem } from "../errors/errors.ts";
import { fill, intersect, subtract } from "../geometry/booleans.ts";
import { selfCrossing } from "../geometry/crossings.ts";
import { finiteProblems } from "../geometry/finite.ts";
import { copperOf, FACES, OUTWARD } from "../geometry/layout.ts";
import type { Face, Layout } from "../geometry/layout.ts";
import { area, boundingBox, contains, growBox, rectangle, sides, signedArea } from "../geometry/shapes.ts";
import type { Box, Point, Polygon } from "../geometry/shapes.ts";
import { distance, leftOf, minus, plus, times, unit } from "../geometry/vectors.ts";
import { sum } from "../numeric/ranges.ts";

const MOST_VERTICES = 10_000;
/** Booleans take time by the pairs of sides that may cross, which a few thousand vertices can make millions. */
const MOST_OVERLAPS = 100_000;
/** Places nearer than this, in mm, are the same place. */
const SLACK = 1e-4;

const mistake = (path: KeyPath, problem: string, fix: string): Problem => ({ path, problem, fix });
const list = (numbers: readonly number[]): string => `[${numbers.map((value) => +value.toFixed(4)).join(", ")}]`;

function outside(path: KeyPath, at: Point, outline: Box, clearance = 0): Problem[] {
  const [x0, y0, x1, y1] = growBox(outline, SLACK - clearance);
  if (at[0] >= x0 && at[0] <= x1 && at[1] >= y0 && at[1] <= y1) return [];
  return [mistake(path, `${list(at)} reaches outside the outline ${list(outline)}`, "Move it, or widen the outline.")];
}

function outlineProblems({ outline }: Layout): Problem[] {
  const [x0, y0, x1, y1] = outline;
  if (x1 > x0 && y1 > y0) return [];
  const fix = "Write [x0, y0, x1, y1], with x1 above x0 and y1 above y0.";
  return [mistake(["outline"], `${list(outline)} is upside down or empty`, fix)];
}

function sizeProblems(layout: Layout): Problem[] {
  const counts = FACES.map((face) => [...layout[face].etch, ...layout[face].copper].flat().length);
  if (sum(counts) <= MOST_VERTICES) return [];
  const problem = `the layout has ${sum(counts)} vertices, more than ${MOST_VERTICES}`;
  return [mistake([counts[0] >= counts[1] ? "top" : "bottom"], problem, "Draw its curves with fewer points.")];
}

/** Counts the pairs of sides whose bounding boxes overlap, and stops at the limit. */
function isTangled(polygons: readonly Polygon[]): boolean {
  const boxes = polygons
    .flatMap((polygon) => sides(polygon).map((side) => boundingBox(side)))
    .sort((a, b) => a[0] - b[0]);
  let overlaps = 0;
  return boxes.some(([, south, east, north], index) => {
    for (let other = index + 1; other < boxes.length && boxes[other][0] < east; other++) {
      if (boxes[other][1] < north && boxes[other][3] > south) overlaps++;
    }
    return overlaps > MOST_OVERLAPS;
  });
}

function tangleProblems(layout: Layout): Problem[] {
  const problem = `over ${MOST_OVERLAPS} pairs of sides cross or reach past each other`;
  const tangled = FACES.filter((face) => isTangled([...layout[face].etch, ...layout[face].copper]));
  return tangled.map((face) => mistake([face], problem, "Draw fewer, simpler shapes."));
}

function polygonProblems(path: KeyPath, polygon: Polygon): Problem[] {
  if (polygon.length < 3) return [mistake(path, `a polygon has ${polygon.length} corners`, "Give at least three.")];
  const inOrder = "List its corners in order around it.";
  const crossing = selfCrossing(polygon);
  if (crossing) return [mistake(path, `the polygon crosses itself at ${list(crossing)}`, inOrder)];
  const covered = area(fill([polygon]));
  if (covered < SLACK ** 2) return [mistake(path, "the polygon has no area", "Give it a width, or remove it.")];
  // Sides that cross exactly at a corner leave a lobe that winds the other way.
  const isTwisted = Math.abs(covered - Math.abs(signedArea(polygon))) > 0.01 * covered + SLACK;
  return isTwisted ? [mistake(path, "the polygon crosses itself at one of its corners", inOrder)] : [];
}

function layerProblems(layout: Layout, face: Face): Problem[] {
  const { plane, etch, copper } = layout[face];
  if (etch.length > 0 && !plane) {
    return [mistake([face, "etch"], "there is no plane to etch", "Add plane: true, or list these as copper.")];
  }
  const board = fill([rectangle(layout.outline)]);
  const stray = (path: KeyPath, polygon: Polygon): Problem[] =>
    polygon.flatMap((point, corner) => outside([...path, corner], point, layout.outline)).slice(0, 1);
  // A slot may run off the edge of its plane, but not lie wholly beside it.
  const missesBoard = (slot: Polygon): boolean => intersect(fill([slot]), board).length === 0;
  return [
    ...etch.flatMap((slot, index) => {
      const path = [face, "etch", index];
      const problems = polygonProblems(path, slot);
      return problems.length === 0 && missesBoard(slot) ? stray(path, slot) : problems;
    }),
    ...copper.flatMap((strip, index) => {
      const path = [face, "copper", index];
      return [...polygonProblems(path, strip), ...stray(path, strip)];
    }),
  ];
}

function placeProblems({ outline, vias, ports, parts = [] }: Layout): Problem[] {
  return [
    ...vias.flatMap(({ at, drill }, index) => outside(["vias", index, "at"], at, outline, drill / 2)),
    ...ports.flatMap(({ at }, index) => outside(["ports", index, "at"], at, outline)),
    ...parts.flatMap(({ between }, index) =>
      between.flatMap((at, end) => outside(["parts", index, "between", end], at, outline)),
    ),
  ];
}

function portProblems({ outline, top, bottom, ports, finite }: Layout): Problem[] {
  const [strips, ground] = [top, bottom].map((layer) => copperOf(layer, outline));
  return ports.flatMap(({ at, side, line }, index) => {
    const problem = (key: string, text: string, fix: string): Problem[] => [mistake(["ports", index, key], text, fix)];
    const inside = minus(at, times(OUTWARD[side], 10 * SLACK));
    const twin = ports.findIndex((other) => other.side === side && distance(other.at, at) < SLACK);
    if (twin < index) return problem("at", `${list(at)} is the place of port ${twin + 1} too`, "Move or remove one.");
    if (line === "gap") return [];
    if (!contains(strips, inside)) {
      const fix = `Put it in the middle of a strip that comes from the ${side} edge, or change its side.`;
      return problem("at", `no top strip leads into the board from ${list(at)}`, fix);
    }
    if (line === "microstrip" && !contains(ground, inside)) {
      const fix = finite ? "Draw bottom copper up to it." : "Give bottom a plane: true.";
      return problem("line", `the microstrip at ${list(at)} has no ground under it`, fix);
    }
    return [];
  });
}

function partProblems({ outline, top, parts = [] }: Layout): Problem[] {
  const pads = copperOf(top, outline);
  const fix = "Give a point inside each of two pads that face each other across one gap.";
  return parts.flatMap(({ between }, index) => {
    const path = ["parts", index, "between"];
    const loose = between.findIndex((at) => !contains(pads, at));
    if (loose >= 0) return [mistake([...path, loose], `${list(between[loose])} is not on top copper`, fix)];
    const [from, to] = between;
    if (distance(from, to) < SLACK) return [mistake(path, `both ends are at ${list(from)}`, fix)];
    const aside = times(leftOf(unit(minus(to, from))), SLACK);
    const gaps = subtract(fill([[minus(from, aside), minus(to, aside), plus(to, aside), plus(from, aside)]]), pads);
    if (gaps.length === 1) return [];
    return [mistake(path, `there are ${gaps.length} gaps from ${list(from)} to ${list(to)}`, fix)];
  });
}

/** The mistakes in a layout drawn by hand. Each check relies on those before it. */
export function layoutProblems(layout: Layout): Problem[] {
  const drawingProblems = (): Problem[] => [
    ...FACES.flatMap((face) => layerProblems(layout, face)),
    ...placeProblems(layout),
  ];
  for (const check of [
    outlineProblems,
    finiteProblems,
    sizeProblems,
    tangleProblems,
    drawingProblems,
    portProblems,
    partProblems,
  ]) {
    const problems = check(layout);
    if (problems.length > 0) return problems;
  }
  return [];
}
