import { GROUND_LAND, SIGNAL_LAND } from "../../board/jack.ts";
import { matchedHost, padSize } from "../../cells/row.ts";
import { mapDrawing, mergeDrawings, strips } from "../../geometry/drawing.ts";
import type { Drawing } from "../../geometry/drawing.ts";
import { boundingBox, rectangle } from "../../geometry/shapes.ts";
import { microstripWidth } from "../../lines/microstrip.ts";
import type { Technology } from "../../materials/technology.ts";
import { clamp } from "../../numeric/ranges.ts";
import type { Values } from "../../numeric/values.ts";
import { REFERENCE_IMPEDANCE } from "../../units/constants.ts";
import { jackLands, landLength } from "./outline.ts";
import { trappedAntenna } from "./trapped-antenna.ts";
import type { Feeding } from "./trapped-antenna.ts";

/** Two strips, one on each face, from the jack's small ground to the arms. A via brings the lower one up to its arm. */
function balancedFeeding(technology: Technology, quarter: number, frequency: number): Feeding {
  const { fab, substrate } = technology;
  const [pad, land] = [padSize(fab) + 0.2, landLength(fab)];
  const matched = clamp(
    matchedHost("microstrip", technology, frequency).width,
    SIGNAL_LAND.narrowest,
    SIGNAL_LAND.widest,
  );
  // The two strips are two microstrips of half the height, back to back.
  const balanced = microstripWidth(REFERENCE_IMPEDANCE / 2, { ...substrate, height: substrate.height / 2 }, frequency);
  function draw(at: Values, arm: Drawing): Drawing {
    const [, south, , north] = boundingBox(arm.top.copper.flat());
    const [half, gap] = [at["line.width"] / 2, Math.max(0.5, 2 * fab.gap)];
    const middle = land + at["line.length"] + (north - south) / 2;
    const [end, via] = [middle + Math.max(pad, half), -half - gap - pad / 2];
    const line = rectangle([land, -half, end, half]);
    const top = strips([rectangle([0, -at["feed.width"] / 2, land, at["feed.width"] / 2]), line]);
    const tab = rectangle([2 * middle - end, via - pad / 2, end, 0]);
    const bottom = strips([rectangle([0, -GROUND_LAND.outer, land, GROUND_LAND.outer]), line, tab]);
    return mergeDrawings([
      jackLands(fab),
      { top, bottom, vias: [{ at: [middle, via], drill: fab.drill }] },
      mapDrawing(arm, ([x, y]) => [middle + y, half + x]),
      mapDrawing(arm, ([x, y]) => [middle + y, -half - gap - x]),
    ]);
  }
  return {
    line: "microstrip",
    start: { "feed.width": matched, "line.width": balanced, "line.length": 0.6 * quarter },
    ranges: {
      "line.width": [Math.max(0.3, fab.trace), 2 * GROUND_LAND.inner - 1],
      "line.length": [Math.max(2, quarter / 5), Math.max(4, 2 * quarter)],
    },
    armWidth: quarter / 4,
    broad: { "arm.width": 0.45 * quarter },
    draw,
  };
}

export const dipole = trappedAntenna(
  {
    name: "dipole",
    summary: "A printed dipole for one or two bands, with an OCSRR trap in each arm for the second",
  },
  2,
  balancedFeeding,
);
