import { groundTie, padSize } from "../cells/row.ts";
import { mapDrawing, mergeDrawings } from "../geometry/drawing.ts";
import type { Drawing } from "../geometry/drawing.ts";
import type { Layer, Via } from "../geometry/layout.ts";
import { rectangle } from "../geometry/shapes.ts";
import type { Box } from "../geometry/shapes.ts";
import type { FabRules } from "../materials/fab-rules.ts";
import type { Technology } from "../materials/technology.ts";
import { linspace } from "../numeric/ranges.ts";
import type { Range } from "../numeric/ranges.ts";
import type { Lands } from "./board.ts";
import type { Feed } from "./feeds.ts";
import { GROUND_LAND, LAUNCH_WIDTH, SIGNAL_LAND } from "./jack.ts";
import { crossSection, widthOverTie } from "./launch-match.ts";
import { centered, sideFrame } from "./side-frame.ts";

const VIA = { drill: 0.4, ring: 0.2, pitch: 1.3 };

export interface Launch {
  /** From the board's edge to the layout. Its `etch` counts on a face that is a plane. */
  readonly drawing: Drawing;
  readonly lands: Lands;
  /** The feed with its slots, from the signal land to the layout. */
  readonly line: Box;
  /** All that is soldered, from the board's edge. */
  readonly footprint: Box;
}

const viaDrill = (fab: FabRules): number => Math.max(VIA.drill, fab.drill);
const viaPadRadius = (fab: FabRules): number => viaDrill(fab) / 2 + Math.max(VIA.ring, fab.ring);
const groundLength = (fab: FabRules): number => Math.max(GROUND_LAND.length, fab.edge + 2 * viaPadRadius(fab));

/** With no plane behind it, a CPW's grounds are tied just past the lands, where it is narrow and the tie short. */
const tieLength = ({ backed }: Feed, fab: FabRules): number =>
  backed ? 0 : Math.max(2, padSize(fab) + 2 * Math.max(fab.gap, fab.drill));

/** From the board's edge to where the plain feed begins, after a step that keeps it from the ground lands. */
export const launchLength = (feed: Feed, fab: FabRules): number =>
  groundLength(fab) + tieLength(feed, fab) + Math.max(0.5, fab.gap);

/** Where the vias stand whose pads fill a range. */
function viaRow([from, to]: Range, fab: FabRules): number[] {
  const [first, last] = [from + viaPadRadius(fab), to - viaPadRadius(fab)];
  const pitch = Math.max(VIA.pitch, viaDrill(fab) + fab.drill);
  return linspace(first, last, Math.max(1, Math.floor((last - first) / pitch) + 1));
}

const layer = (etch: readonly Box[], copper: readonly Box[]): Layer => ({
  plane: false,
  etch: etch.map(rectangle),
  copper: copper.map(rectangle),
});

/** The launch at the edge of `outline` for a feed that leaves `circuit`. */
export function drawLaunch(feed: Feed, circuit: Box, outline: Box, technology: Technology): Launch {
  const { fab } = technology;
  const frame = sideFrame(outline, feed.port);
  const section = crossSection(feed, technology);
  const { land, gap, relief } = section;
  const tieStart = groundLength(fab);
  const stepStart = tieStart + tieLength(feed, fab);
  const stepEnd = launchLength(feed, fab);
  const landEnd = relief > 0 ? Math.min(tieStart, Math.max(SIGNAL_LAND.shortLength, fab.edge + 1)) : tieStart;
  const circuitDepth = frame.depthOf(sideFrame(circuit, feed.port).point(0, 0));
  const underLegs: Range = [fab.edge, groundLength(fab)];
  const inner = land / 2 + gap;
  // With no plane, the lower legs get lands of their own, as far from the line as the legs allow.
  const backInner = feed.backed ? inner : GROUND_LAND.inner;

  const along = (from: number, to: number, width: number): Box => frame.box([from, to], centered(width));
  const groundLands = (from: number): Box[] =>
    [-1, 1].map((side) => frame.box(underLegs, [side * from, side * GROUND_LAND.outer]));
  const viasOver = (depths: Range, across: Range): Via[] =>
    viaRow(across, fab)
      .flatMap((offset) => [-offset, offset])
      .flatMap((offset) =>
        viaRow(depths, fab).map((depth) => ({ at: frame.point(depth, offset), drill: viaDrill(fab) })),
      );

  const signal = along(Math.max(fab.edge, SIGNAL_LAND.setback), landEnd, land);
  const lands = { signal, grounds: groundLands(inner) };
  const stitched = feed.backed && feed.port.line === "cpw";
  // The step has the narrower strip in the wider opening, so that neither line's strip meets the other's ground.
  const stepWidth = Math.min(land, feed.width);
  const neckWidth = feed.backed ? stepWidth : widthOverTie(section, stepStart - tieStart, technology);
  const drawing = {
    top: layer(
      [along(0, stepEnd, 2 * inner), along(stepStart, circuitDepth, feed.opening)],
      [
        signal,
        ...lands.grounds,
        along(landEnd, stepStart, neckWidth),
        along(stepStart, stepEnd, stepWidth),
        along(stepEnd, circuitDepth, feed.width),
      ],
    ),
    bottom: layer(relief > 0 ? [along(0, landEnd, relief)] : [], feed.backed ? [] : groundLands(backInner)),
    vias: [
      ...viasOver(underLegs, [backInner, GROUND_LAND.outer]),
      // They stop a wall's width short of the layout, which may have holes of its own there.
      ...(stitched ? viasOver([stepEnd, circuitDepth - fab.drill], [feed.opening / 2, feed.opening / 2]) : []),
    ],
  };
  const tie = groundTie((tieStart + stepStart) / 2, 2 * inner, fab);
  return {
    drawing: feed.backed ? drawing : mergeDrawings([drawing, mapDrawing(tie, (point) => frame.point(...point))]),
    lands,
    line: along(landEnd, circuitDepth, feed.backed ? feed.opening : Math.max(feed.opening, 2 * inner)),
    footprint: along(0, groundLength(fab), LAUNCH_WIDTH),
  };
}
