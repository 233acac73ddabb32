// A line with resonators in a row: behind a CPW, where a ground tie parts each from the next, or beside a microstrip.
import { rowLayout } from "../../assembly/row.ts";
import type { Host, Section } from "../../cells/cell.ts";
import { tieLength } from "../../cells/coplanar/host.ts";
import { openingOf } from "../../cells/links.ts";
import { fringeOf, groundTie, hostSection, joinSections } from "../../cells/row.ts";
import { mergeDrawings, strips } from "../../geometry/drawing.ts";
import type { Layout } from "../../geometry/layout.ts";
import { translate } from "../../geometry/shapes.ts";
import type { Point, Polygon } from "../../geometry/shapes.ts";
import type { Technology } from "../../materials/technology.ts";
import type { Values } from "../../numeric/values.ts";
import { tankBeside } from "../../particles/strip-resonator.ts";
import type { StripResonator } from "../../particles/strip-resonator.ts";

/** A stretch of line with one resonator's copper, which is drawn about the origin and lies `offset` from its middle. */
export interface Bay {
  readonly length: number;
  readonly copper: readonly Polygon[];
  readonly offset: Point;
  /** Where the CPW is not straight: its slots, from the start of the bay. */
  readonly slots?: readonly Polygon[];
}

/** The dimension that keeps a resonator from the ties or its neighbours. */
export const CLEARANCE = "clearance";

export const feedOf = (line: Host["line"], at: Values): Host =>
  line === "cpw" ? { line, width: at["feed.width"], gap: at["feed.gap"] } : { line, width: at["feed.width"] };

/** A particle that opens to the north, turned to open along the line, so that the line's axis can be its own. */
export const alongLine = (copper: readonly Polygon[]): Polygon[] =>
  copper.map((polygon) => polygon.map(([x, y]): Point => [y, -x]));

/** By the closed forms, with the CPW's copper taken for a ground plane. */
export const resonanceOf = (resonator: StripResonator, { substrate }: Technology): number =>
  tankBeside(resonator, 1e3, substrate.height, substrate).frequency;

function baySection(host: Host, { length, copper, offset: [along, across], slots }: Bay): Section {
  const { drawing } = hostSection(host, length);
  const placed = copper.map((polygon) => translate(polygon, [length / 2 + along, across]));
  const line = slots ? { ...drawing, top: { ...drawing.top, etch: slots } } : drawing;
  const [top, bottom] = host.line === "cpw" ? [[], placed] : [placed, []];
  return { drawing: mergeDrawings([line, { top: strips(top), bottom: strips(bottom), vias: [] }]), length };
}

/** A resonator off the axis drives a CPW's slot mode, which the ties short. */
function tie(host: Host, { fab }: Technology): Section[] {
  if (host.line !== "cpw") return [];
  const length = tieLength(fab);
  const drawings = [hostSection(host, length).drawing, groundTie(length / 2, openingOf(host), fab)];
  return [{ drawing: mergeDrawings(drawings), length }];
}

/** From west to east, with a tie between each bay and the next. */
export const tiedBays = (host: Host, bays: readonly Bay[], technology: Technology): Section =>
  joinSections(bays.flatMap((bay, index) => [...(index > 0 ? tie(host, technology) : []), baySection(host, bay)]));

/** The bays between two ports. No copper lies over `reach` from the axis, so the outline is the same wherever it lies. */
export function loadedLine(host: Host, bays: readonly Bay[], reach: number, technology: Technology): Layout {
  const fringe = fringeOf(technology.substrate);
  const lead = hostSection(host, fringe);
  const ends = tie(host, technology);
  const row = bays.length > 0 ? [...ends, tiedBays(host, bays, technology), ...ends] : ends;
  const layout = rowLayout([lead, ...row, lead], host, 0);
  const half = Math.max(reach, openingOf(host) / 2 + tieLength(technology.fab)) + 2 * fringe;
  return { ...layout, outline: [0, -half, layout.outline[2], half] };
}
