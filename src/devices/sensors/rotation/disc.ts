// A CPW that swells into a disc, with its slots along the ring of the ELC behind it.
import { bothSides } from "../../../cells/coplanar/host.ts";
import { openingOf } from "../../../cells/links.ts";
import type { Layout } from "../../../geometry/layout.ts";
import { arc, translate } from "../../../geometry/shapes.ts";
import type { Point } from "../../../geometry/shapes.ts";
import { times } from "../../../geometry/vectors.ts";
import type { Technology } from "../../../materials/technology.ts";
import { lerp } from "../../../numeric/ranges.ts";
import type { Values } from "../../../numeric/values.ts";
import { roundElc, smallestRoundElc } from "../../../particles/round-elc.ts";
import { CLEARANCE, feedOf, loadedLine } from "../loaded-line.ts";

export const [DIAMETER, TRACE, SPACING] = ["elc.diameter", "elc.traceWidth", "elc.spacing"];
/** The slots where the disc is broadest. They narrow with it to the feed's, which keeps the line near 50 Ω. */
export const DISC_GAP = "disc.gap";

export const elcOf = (at: Values) => ({ diameter: at[DIAMETER], traceWidth: at[TRACE], spacing: at[SPACING] });

/** The disc must be broader than the feed. */
export const smallestDiameter = (at: Values): number =>
  Math.max(smallestRoundElc(elcOf(at)), 1.1 * openingOf(feedOf("cpw", at)) + at[TRACE] + at[DISC_GAP]);

export function rotationBoard(at: Values, degrees: number, technology: Technology): Layout {
  const [width, gap] = [at["feed.width"], at["feed.gap"]];
  const radius = (at[DIAMETER] - at[TRACE] - at[DISC_GAP]) / 2;
  const reach = Math.max(at[DIAMETER] / 2, radius + at[DISC_GAP]);
  const half = reach + at[CLEARANCE];
  const edge = (inset: number, widest: number): Point[] => {
    const [y, least] = [width / 2 + inset, radius + inset];
    const start = Math.asin(y / least);
    const swell = arc([0, 0], least, start, Math.PI - start).map((point) =>
      times(point, lerp(least, radius + widest, (point[1] - y) / (least - y)) / least),
    );
    return [[half, y], ...swell, [-half, y]];
  };
  const slot = translate([...edge(gap, at[DISC_GAP]), ...edge(0, 0).toReversed()], [half, 0]);
  const { copper } = roundElc(elcOf(at), degrees);
  const bay = { length: 2 * half, copper, offset: [0, 0] as const, slots: bothSides([slot]) };
  return loadedLine(feedOf("cpw", at), [bay], reach, technology);
}
