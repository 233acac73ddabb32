import type { Via } from "../geometry/layout.ts";
import type { Box } from "../geometry/shapes.ts";
import { microstrip, microstripWidth } from "../lines/microstrip.ts";
import type { FabRules } from "../materials/fab-rules.ts";
import type { Substrate } from "../materials/substrate.ts";
import { clamp, indices, linspace } from "../numeric/ranges.ts";
import { REFERENCE_IMPEDANCE } from "../units/constants.ts";
import type { Lands } from "./board.ts";
import type { Feed } from "./feeds.ts";
import { groundedCpwImpedance } from "./grounded-cpw.ts";
import { centered, sideFrame } from "./side-frame.ts";

/** For a 9.5 mm end-launch SMA jack, whose legs lie 3.8 to 4.8 mm from the pin and reach 4.75 mm onto the board. */
const GROUND_LAND = { length: 5.1, inner: 3.3, outer: 5.5 };
/** The narrowest takes a tab contact; the widest and the setback keep the land off the jack's body. */
const SIGNAL_LAND = { narrowest: 0.5, usual: 2.3, widest: 3.5, shortLength: 2.2, setback: 0.2 };
/** Solder bridges a narrower gap, and etching moves its impedance. */
const NARROWEST_GAP = 0.25;
const VIA = { drill: 0.4, ring: 0.2, pitch: 1.3 };
/** How far from 50 Ω a feed or a land may be and still be left as it is. */
const TOLERATED_OHMS = 3;

/** The width of board that one connector takes. */
export const LAUNCH_WIDTH = 2 * GROUND_LAND.outer;

export interface Launch {
  readonly lands: Lands;
  /** The feed, from the signal land to the layout. */
  readonly strip: Box;
  /** What is cut from the plane under the signal land. */
  readonly reliefs: readonly Box[];
  readonly vias: readonly Via[];
  /** All that is soldered, from the board's edge. */
  readonly footprint: Box;
}

interface CrossSection {
  readonly land: number;
  readonly gap: number;
  /** The width of the notch in the plane; 0 for none. */
  readonly relief: number;
}

const viaDrill = (fab: FabRules): number => Math.max(VIA.drill, fab.drill);
const viaPadRadius = (fab: FabRules): number => viaDrill(fab) / 2 + Math.max(VIA.ring, fab.ring);
const groundLength = (fab: FabRules): number => Math.max(GROUND_LAND.length, fab.edge + 2 * viaPadRadius(fab));

/** From the board's edge to where the plain feed begins: a feed wider than its land must clear the ground lands. */
export const launchLength = (fab: FabRules): number => groundLength(fab) + Math.max(0.5, fab.gap);

/** The first of `from`, `from + step`, … that is `enough`, or else `to`. */
function firstStep(from: number, to: number, step: number, enough: (value: number) => boolean): number {
  const values = indices(Math.max(0, Math.ceil((to - from) / step))).map((index) => from + index * step);
  return values.find(enough) ?? to;
}

function crossSection(feedWidth: number, substrate: Substrate, fab: FabRules): CrossSection {
  const matched = (width: number): boolean =>
    Math.abs(microstrip(width, substrate).impedance - REFERENCE_IMPEDANCE) <= TOLERATED_OHMS;
  const excess = (land: number, gap: number): number =>
    groundedCpwImpedance(land, gap, substrate) - REFERENCE_IMPEDANCE;
  const matchedWidth = Math.round(100 * microstripWidth(REFERENCE_IMPEDANCE, substrate)) / 100;
  const lineWidth = matched(feedWidth) ? feedWidth : matchedWidth;

  const leastGap = Math.max(NARROWEST_GAP, fab.gap);
  const widest = firstStep(SIGNAL_LAND.usual, SIGNAL_LAND.widest, 0.1, (land) => excess(land, leastGap) <= 0);
  const land = clamp(lineWidth, Math.max(SIGNAL_LAND.narrowest, fab.trace), widest);
  const gap = firstStep(leastGap, GROUND_LAND.inner - land / 2, 0.01, (gap) => excess(land, gap) >= 0);

  // No gap can match a land that is too wide for its substrate, so the plane is cut away under it. A notch narrower
  // than the substrate's height acts as its square, and a wide one as its width. The rule that joins the two is
  // empirical: the tests hold it against a solved cross-section.
  if (land <= matchedWidth || matched(land)) return { land, gap, relief: 0 };
  const surplus = land - matchedWidth;
  return { land, gap, relief: Math.max(fab.gap, Math.sqrt(surplus * (surplus + 6 * substrate.height))) };
}

/** The launch at the edge of `outline` for a feed that leaves `circuit`. */
export function drawLaunch(feed: Feed, circuit: Box, outline: Box, substrate: Substrate, fab: FabRules): Launch {
  const { land, gap, relief } = crossSection(feed.width, substrate, fab);
  const frame = sideFrame(outline, feed.port);
  const landEnd = relief > 0 ? Math.max(SIGNAL_LAND.shortLength, fab.edge + 1) : launchLength(fab);
  const circuitDepth = frame.depthOf(sideFrame(circuit, feed.port).point(0, 0));
  const inner = land / 2 + gap;

  const pitch = Math.max(VIA.pitch, viaDrill(fab) + fab.drill);
  const viaRow = (from: number, to: number): number[] => {
    const [first, last] = [from + viaPadRadius(fab), to - viaPadRadius(fab)];
    return linspace(first, last, Math.max(1, Math.floor((last - first) / pitch) + 1));
  };
  const depths = viaRow(fab.edge, groundLength(fab));
  const offsets = viaRow(inner, GROUND_LAND.outer).flatMap((across) => [-across, across]);

  return {
    lands: {
      signal: frame.box([Math.max(fab.edge, SIGNAL_LAND.setback), landEnd], centered(land)),
      grounds: [-1, 1].map((sign) =>
        frame.box([fab.edge, groundLength(fab)], [sign * inner, sign * GROUND_LAND.outer]),
      ),
    },
    strip: frame.box([landEnd, circuitDepth], centered(feed.width)),
    reliefs: relief > 0 ? [frame.box([0, landEnd], centered(relief))] : [],
    vias: offsets.flatMap((across) =>
      depths.map((depth) => ({ at: frame.point(depth, across), drill: viaDrill(fab) })),
    ),
    footprint: frame.box([0, groundLength(fab)], centered(LAUNCH_WIDTH)),
  };
}
