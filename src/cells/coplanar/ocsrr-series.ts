import { mergeDrawings } from "../../geometry/drawing.ts";
import type { Polygon } from "../../geometry/shapes.ts";
import { coplanarStrips } from "../../lines/coplanar-strips.ts";
import { perLength } from "../../lines/line.ts";
import type { Technology } from "../../materials/technology.ts";
import { GROUND } from "../../network/netlist.ts";
import type { Values } from "../../numeric/values.ts";
import { ocsrrModel } from "../../particles/ocsrr.ts";
import { drawOpenRings } from "../../particles/open-rings.ts";
import type { OpenRings } from "../../particles/open-rings.ts";
import { RING_SHAPES } from "../../particles/split-ring.ts";
import { qualityOf } from "../../particles/quality.ts";
import { capacitor, inductor, resonance, series } from "../../synthesis/branches.ts";
import type { Cell, CellKind } from "../cell.ts";
import { upTo } from "../ranges.ts";
import { etched, hostOf, lineLoading, padSection } from "./host.ts";
import { OCSRR_ADJUSTABLE, OCSRR_DIMENSIONS, ocsrrStart, slotRanges, slotsOf, tankBranch } from "./ocsrr.ts";
import { AROUND_RESONANCE, formOf, roomy } from "./rings.ts";
import type { RingShape } from "./rings.ts";

/** In mm. */
const WIDEST_RIM = 5;

/** An OCSRR in a pad of the strip, open to the west. Its leads cut the pad in two. It needs a ground tie near each end. */
function seriesCell(shape: RingShape, technology: Technology): Cell {
  const { substrate, fab } = technology;
  function partsOf(at: Values): { slots: OpenRings; length: number; breadth: number } {
    const slots = slotsOf(shape, at);
    return {
      slots: { ...slots, length: slots.breadth, breadth: slots.length },
      length: at.slotWidth + at.spacing + at.length + 2 * at.rim,
      breadth: Math.max(at.lineWidth, slots.breadth + 2 * at.rim),
    };
  }
  return {
    name: `${shape} OCSRR in series`,
    technology,
    units: { resonance: "Hz", L: "H", C: "F", R: "Ω", Lline: "H", Cwest: "F", Ceast: "F", Llead: "H" },
    ranges: (at) => ({ ...slotRanges(shape, at, fab), rim: upTo(fab.trace, WIDEST_RIM) }),
    draw(at) {
      const { slots, length, breadth } = partsOf(at);
      const pad = padSection(at, length, breadth, fab);
      const leads = (pad.length - length) / 2 + at.rim + at.slotWidth;
      const hooks = drawOpenRings(slots, (breadth + at.lineGap) / 2, at.slotWidth).map((hook): Polygon =>
        hook.map(([x, y]) => [leads + y, -x]),
      );
      return { ...pad, drawing: mergeDrawings([pad.drawing, etched(hooks, pad.length).drawing]) };
    },
    host: hostOf,
    model(at) {
      const { slots, length, breadth } = partsOf(at);
      const { inductance: L, capacitance } = ocsrrModel(slots, substrate);
      const C = capacitance + breadth * perLength(coplanarStrips(at.rim, at.slotWidth, substrate)).capacitance;
      const edge = (run: number) => lineLoading({ lineWidth: breadth, lineGap: at.lineGap }, run, substrate);
      // Each end of the pad is an edge as long as its breadth, which is half as much line.
      const [west, east] = [edge(at.rim + breadth / 2), edge(length - at.rim + breadth / 2)];
      const R = Math.sqrt(L / C) * qualityOf(resonance(L, C), at.spacing, substrate);
      return {
        L,
        C,
        R,
        Lline: west.inductance + east.inductance,
        Cwest: west.capacitance,
        Ceast: east.capacitance,
        Llead: east.inductance / 2,
      };
    },
    stage: (name, values) => (from, to) => [
      ...capacitor("Cwest", values.Cwest)(name, from, GROUND),
      ...series(inductor("Lline", values.Lline), tankBranch(values))(name, from, `${name}.pad`),
      ...capacitor("Ceast", values.Ceast)(name, `${name}.pad`, GROUND),
      ...inductor("Llead", values.Llead)(name, `${name}.pad`, to),
    ],
    ...AROUND_RESONANCE,
  };
}

export const ocsrrSeries: CellKind = {
  name: "ocsrr-series",
  summary: "An open complementary split-ring resonator in the strip of a CPW: a parallel LC in series",
  targets: ["L", "C", "resonance"],
  dimensions: { ...OCSRR_DIMENSIONS, rim: "Copper of the strip around the slots" },
  forms: (technology, frequency) =>
    RING_SHAPES.map((shape) => {
      const cell = seriesCell(shape, technology);
      return formOf(cell, ocsrrStart(cell, shape, frequency, { rim: 1.5 * roomy(technology.fab) }), OCSRR_ADJUSTABLE);
    }),
};
