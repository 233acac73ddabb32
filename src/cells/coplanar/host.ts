import { mergeDrawings, planeWith, strips } from "../../geometry/drawing.ts";
import type { Polygon } from "../../geometry/shapes.ts";
import { cpw, crossingCapacitance } from "../../lines/cpw.ts";
import { perLength } from "../../lines/line.ts";
import type { FabRules } from "../../materials/fab-rules.ts";
import type { Substrate } from "../../materials/substrate.ts";
import type { Technology } from "../../materials/technology.ts";
import type { Ranges, Values } from "../../numeric/values.ts";
import type { Host, Section } from "../cell.ts";
import { upTo } from "../ranges.ts";
import { groundTie, hostSection, joinSections, matchedHost, padSize } from "../row.ts";

type Line = Values<"lineWidth" | "lineGap">;

/** What a stretch of a cell adds in series and to ground, in H and F. */
export interface Loading {
  readonly inductance: number;
  readonly capacitance: number;
}

export const LINE_DIMENSIONS = {
  lineWidth: "Width of the CPW's strip",
  lineGap: "Width of each of the CPW's slots",
};

/** In mm. */
const [WIDEST_LINE, WIDEST_GAP] = [15, 5];

export const lineRanges = ({ trace, gap }: FabRules): Ranges => ({
  lineWidth: upTo(trace, WIDEST_LINE),
  lineGap: upTo(gap, WIDEST_GAP),
});

export const hostOf = ({ lineWidth, lineGap }: Line): Host => ({ line: "cpw", width: lineWidth, gap: lineGap });

export function matchedLine(technology: Technology, frequency: number): Line {
  const { width, gap } = matchedHost("cpw", technology, frequency);
  return { lineWidth: width, lineGap: gap };
}

export function lineLoading({ lineWidth, lineGap }: Line, length: number, substrate: Substrate): Loading {
  const { inductance, capacitance } = perLength(cpw(lineWidth, lineGap, substrate));
  return { inductance: length * inductance, capacitance: length * capacitance };
}

/** Slots in the top plane, over a bare back. */
export const etched = (slots: readonly Polygon[], length: number): Section => ({
  drawing: { top: planeWith(slots), bottom: strips([]), vias: [] },
  length,
});

/** With their mirror images in the line's axis. */
export const bothSides = (north: readonly Polygon[]): Polygon[] => [
  ...north,
  ...north.map((polygon): Polygon => polygon.map(([x, y]) => [x, -y])),
];

export const tieLength = (fab: FabRules): number => padSize(fab) + Math.max(fab.gap, fab.drill - 2 * fab.ring);

/** The shortest line that carries a ground tie and keeps it clear of a neighbour's. */
function tieSection(line: Line, fab: FabRules): Section {
  const length = tieLength(fab);
  const tie = groundTie(length / 2, line.lineWidth + 2 * line.lineGap, fab);
  return { drawing: mergeDrawings([hostSection(hostOf(line), length).drawing, tie]), length };
}

/** With more copper on its back. */
export const backedBy = ({ drawing, length }: Section, copper: readonly Polygon[]): Section => ({
  drawing: mergeDrawings([drawing, { top: planeWith([]), bottom: strips(copper), vias: [] }]),
  length,
});

/** A polygon turned half round the middle of a section. A two-port that this leaves as it was is symmetric. */
export const turned = (polygon: Polygon, length: number): Polygon => polygon.map(([x, y]) => [length - x, -y]);

export const betweenTies = (sections: readonly Section[], line: Line, fab: FabRules): Section =>
  joinSections([tieSection(line, fab), ...sections, tieSection(line, fab)]);

export function tieLoading(line: Line, { substrate, fab }: Technology): Loading {
  const { inductance, capacitance } = lineLoading(line, tieLength(fab), substrate);
  return {
    inductance,
    capacitance: capacitance + crossingCapacitance(line.lineWidth, line.lineGap, fab.trace, substrate),
  };
}

/** The CPW with its strip widened to a pad of `length` by `breadth`, which is centred in the section. */
export function padSection({ lineWidth, lineGap }: Line, length: number, breadth: number, fab: FabRules): Section {
  const total = length + 2 * (lineGap + fab.trace);
  const edge = (out: number): Polygon => {
    const [west, east] = [(total - length) / 2 - out, (total + length) / 2 + out];
    const [narrow, wide] = [lineWidth / 2 + out, breadth / 2 + out];
    return [
      [0, narrow],
      [west, narrow],
      [west, wide],
      [east, wide],
      [east, narrow],
      [total, narrow],
    ];
  };
  return etched(bothSides([[...edge(0), ...edge(lineGap).toReversed()]]), total);
}
