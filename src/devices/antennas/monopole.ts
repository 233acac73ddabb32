import { GROUND_LAND } from "../../board/jack.ts";
import { matchedHost } from "../../cells/row.ts";
import { mergeDrawings, moveDrawing, strips } from "../../geometry/drawing.ts";
import type { Drawing } from "../../geometry/drawing.ts";
import { rectangle } from "../../geometry/shapes.ts";
import type { Technology } from "../../materials/technology.ts";
import type { Values } from "../../numeric/values.ts";
import { jackLands, landLength } from "./outline.ts";
import { trappedAntenna } from "./trapped-antenna.ts";
import type { Feeding } from "./trapped-antenna.ts";

/** A CPW between two finite grounds, which are the antenna's other half. */
function coplanarFeeding(technology: Technology, quarter: number, frequency: number): Feeding {
  const { fab } = technology;
  const { width, gap } = matchedHost("cpw", technology, frequency);
  const least = GROUND_LAND.outer - width / 2 - gap;
  function draw(at: Values, arm: Drawing): Drawing {
    const [half, inner] = [at["feed.width"] / 2, at["feed.width"] / 2 + at["feed.gap"]];
    const root = at["ground.length"] + at["arm.gap"];
    const grounds = [-1, 1].map((side) =>
      rectangle([0, side * inner, at["ground.length"], side * (inner + at["ground.width"])]),
    );
    const top = strips([rectangle([0, -half, root, half]), ...grounds]);
    return mergeDrawings([jackLands(fab), { top, bottom: strips([]), vias: [] }, moveDrawing(arm, [root, 0])]);
  }
  return {
    line: "cpw",
    start: {
      "feed.width": width,
      "feed.gap": gap,
      "ground.length": 0.75 * quarter,
      "ground.width": 0.6 * quarter,
      "arm.gap": quarter / 30,
    },
    ranges: {
      "ground.length": [landLength(fab), Math.max(2 * quarter, 2 * landLength(fab))],
      "ground.width": [least, Math.max(2 * quarter, 2 * least)],
      "arm.gap": [Math.max(0.25, fab.gap), Math.max(1, quarter / 4)],
    },
    armWidth: quarter / 3.5,
    broad: {
      "arm.width": 0.6 * quarter,
      "arm.gap": quarter / 12,
      "ground.length": 0.8 * quarter,
      "ground.width": 0.75 * quarter,
    },
    draw,
  };
}

export const monopole = trappedAntenna(
  {
    name: "monopole",
    summary: "A CPW-fed printed monopole for one to three bands, with an OCSRR trap for each further band",
  },
  3,
  coplanarFeeding,
);
