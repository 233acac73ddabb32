// Plain lines along the axes, and the places where they meet.
import { mapDrawing, mergeDrawings, planeWith, strips } from "../geometry/drawing.ts";
import type { Drawing } from "../geometry/drawing.ts";
import { OUTWARD } from "../geometry/layout.ts";
import type { Side } from "../geometry/layout.ts";
import { rectangle } from "../geometry/shapes.ts";
import type { Point, Polygon } from "../geometry/shapes.ts";
import { distance, leftOf, plus, times } from "../geometry/vectors.ts";
import type { FabRules } from "../materials/fab-rules.ts";
import { largest } from "../numeric/ranges.ts";
import type { Host } from "./cell.ts";
import { groundTie, padSize } from "./row.ts";

/** A line as it leaves a joint. */
export interface Spoke {
  readonly heading: Side;
  readonly host: Host;
}

/** From ground to ground of a CPW, or across a microstrip. */
export const openingOf = (host: Host): number => host.width + (host.line === "cpw" ? 2 * host.gap : 0);

export const isLevel = (heading: Side): boolean => OUTWARD[heading][1] === 0;

/** A drawing that runs east from the origin, turned to run from `from` towards `heading`. */
export function placeDrawing(drawing: Drawing, from: Point, heading: Side): Drawing {
  const along = OUTWARD[heading];
  return mapDrawing(drawing, ([x, y]) => plus(from, plus(times(along, x), times(leftOf(along), y))));
}

/** A CPW's strips are laid into its opening, so that lines may overlap. */
const linework = (line: Host["line"], copper: Polygon[], openings: Polygon[]): Drawing =>
  line === "cpw"
    ? { top: { plane: true, etch: openings, copper }, bottom: strips([]), vias: [] }
    : { top: strips(copper), bottom: planeWith([]), vias: [] };

const band = (length: number, width: number): Polygon => rectangle([0, -width / 2, length, width / 2]);

/** East from the origin. */
export const drawLink = (host: Host, length: number): Drawing =>
  linework(host.line, [band(length, host.width)], [band(length, openingOf(host))]);

/** How far from the middle of a bend or junction a line is plain again, where the line across it is `host`. */
export const jointReach = (host: Host, fab: FabRules): number =>
  openingOf(host) / 2 + (host.line === "cpw" ? padSize(fab) + Math.max(fab.gap, fab.drill) : 0);

/** Whether a joint has ground ties. A CPW's bend or junction would launch the slot mode without one across each line. */
export const isTied = (spokes: readonly Spoke[]): boolean =>
  spokes[0].host.line === "cpw" && new Set(spokes.map(({ heading }) => isLevel(heading))).size > 1;

/** What completes a step, a bend, a tee or a cross at `at`, whose lines are drawn up to that point. */
export function drawJoint(at: Point, spokes: readonly Spoke[], fab: FabRules): Drawing {
  const { line } = spokes[0].host;
  const widest = (level: boolean, size: (host: Host) => number): number =>
    largest([0, ...spokes.filter(({ heading }) => isLevel(heading) === level).map(({ host }) => size(host))]);
  // At a step there is no line across, and the wider strip's end needs a slot of its own.
  const step = largest(spokes.map(({ host }) => openingOf(host) - host.width));
  const opening = (level: boolean): number => widest(level, openingOf) || step;
  const centred = (length: number, breadth: number): Polygon[] =>
    length * breadth > 0
      ? [rectangle([at[0] - length / 2, at[1] - breadth / 2, at[0] + length / 2, at[1] + breadth / 2])]
      : [];
  const [across, along] = [false, true].map((level) => widest(level, ({ width }) => width));
  const middle = linework(line, centred(across, along), centred(opening(false), opening(true)));
  if (line === "microstrip") return middle;

  const ends = spokes.map(({ heading, host }) => {
    const reach = opening(!isLevel(heading)) / 2;
    const strip = linework(line, [band(reach, host.width)], []);
    const ties = isTied(spokes) ? [groundTie(reach + padSize(fab) / 2, opening(isLevel(heading)), fab)] : [];
    return placeDrawing(mergeDrawings([strip, ...ties]), at, heading);
  });
  const whole = mergeDrawings([middle, ...ends]);
  // Neighbouring ties share the via in their corner.
  const vias = whole.vias.filter((via, index, all) => all.findIndex(({ at }) => distance(at, via.at) < 1e-6) === index);
  return { ...whole, vias };
}
