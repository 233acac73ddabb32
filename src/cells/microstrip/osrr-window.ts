import { rectangle, translate } from "../../geometry/shapes.ts";
import type { Technology } from "../../materials/technology.ts";
import type { Values } from "../../numeric/values.ts";
import { drawOpenRings } from "../../particles/open-rings.ts";
import type { Cell, Form } from "../cell.ts";
import { osrrCell } from "../coplanar/osrr.ts";
import { sizedFor } from "../coplanar/rings.ts";
import { withLoopCapacitance } from "../coplanar/wideband.ts";
import { centredSection, microstripHost } from "./parts.ts";

/**
 * An OSRR in a microstrip, over a window in its ground. The window's edge is as near as a CPW's grounds would be, so it
 * has that cell's circuit and closed form.
 */
export function osrrOverWindow(technology: Technology, frequency: number, lineWidth: number): Form {
  const { fab, substrate } = technology;
  const coplanar = withLoopCapacitance(osrrCell("rectangular", technology));
  const asCoplanar = (at: Values): Values => ({ ...at, lineGap: fab.gap });
  const cell: Cell = {
    ...coplanar,
    name: "rectangular OSRR over a window",
    ranges: (at) => coplanar.ranges(asCoplanar(at)),
    model: (at) => coplanar.model(asCoplanar(at)),
    host: microstripHost,
    draw({ length, breadth, traceWidth, spacing, split, clearance }) {
      const [reach, edge] = [length / 2 + clearance, traceWidth / 2];
      const rings = { shape: "rectangular", length, breadth, width: traceWidth, spacing, split } as const;
      const hooks = drawOpenRings(rings, reach, traceWidth).map((hook) => translate(hook, [0, edge]));
      const window = rectangle([-reach, -edge - clearance, reach, edge + spacing + breadth + clearance]);
      return centredSection(2 * reach, hooks, [window]);
    },
  };
  const clearance = Math.max(2 * fab.gap, substrate.height);
  const rest = { lineWidth, traceWidth: fab.trace, spacing: fab.gap, split: fab.gap, clearance };
  return {
    cell,
    start: sizedFor(cell, "rectangular", rest, "resonance", frequency),
    adjustable: ["length", "spacing", "traceWidth", "breadth"],
  };
}
