import { moveDrawing, strips } from "../../geometry/drawing.ts";
import { rectangle, translate } from "../../geometry/shapes.ts";
import type { Technology } from "../../materials/technology.ts";
import type { Stage } from "../../network/ladder.ts";
import { GROUND } from "../../network/netlist.ts";
import type { Values } from "../../numeric/values.ts";
import { discCapacitance } from "../../particles/csrr.ts";
import { drawOpenRings, smallestOpenRings } from "../../particles/open-rings.ts";
import type { OpenRings } from "../../particles/open-rings.ts";
import { osrrModel } from "../../particles/osrr.ts";
import { equivalentRadius, RING_SHAPES, ringSizes } from "../../particles/split-ring.ts";
import { qualityOf } from "../../particles/quality.ts";
import { capacitor, inductor, resistor, resonance, series } from "../../synthesis/branches.ts";
import type { Cell, CellKind, Section } from "../cell.ts";
import { nestedRanges, upTo } from "../ranges.ts";
import { hostOf, LINE_DIMENSIONS, lineLoading, lineRanges, matchedLine } from "./host.ts";
import { AROUND_RESONANCE, formOf, outlineOf, roomy, SIZE_DIMENSIONS, sizedFor } from "./rings.ts";
import type { RingShape } from "./rings.ts";

/** In mm. */
const WIDEST_CLEARANCE = 5;

export const OSRR_DIMENSIONS = {
  ...LINE_DIMENSIONS,
  ...SIZE_DIMENSIONS,
  traceWidth: "Width of each copper ring",
  spacing: "Gap between the rings",
  split: "Gap at the open end of each ring",
  clearance: "From the copper rings to the grounds and to the ends of the strip",
};

export const OSRR_UNITS = {
  resonance: "Hz",
  L: "H",
  C: "F",
  R: "Ω",
  Cwest: "F",
  Cmid: "F",
  Ceast: "F",
  Llead: "H",
} as const;

export const clearanceRange = ({ lineGap }: Values) => upTo(lineGap, WIDEST_CLEARANCE);

const ringsOf = (shape: RingShape, at: Values): OpenRings => ({
  ...outlineOf(shape, at),
  width: at.traceWidth,
  spacing: at.spacing,
  split: at.split,
});

/** The rings in a window of the top plane. Their leads leave the strip's south edge, which centres them best. */
function drawWindow(rings: OpenRings, { lineWidth, clearance }: Values): Section {
  const [reach, leadWidth] = [rings.length / 2 + clearance, Math.min(rings.width, lineWidth)];
  const base = leadWidth - lineWidth / 2;
  const [south, north] = [-lineWidth / 2, Math.max(lineWidth / 2, base + rings.spacing + rings.breadth)];
  const top = {
    plane: true,
    etch: [rectangle([-reach, south - clearance, reach, north + clearance])],
    copper: drawOpenRings(rings, reach, leadWidth).map((hook) => translate(hook, [0, base])),
  };
  return { drawing: moveDrawing({ top, bottom: strips([]), vias: [] }, [reach, 0]), length: 2 * reach };
}

/**
 * The π of an OSRR, and its east lead. The outer ring's capacitance to ground, Cmid, is charged through the loop, so it
 * hangs between the inductor and the capacitor. L and C are still the series branch of the equivalent π.
 */
export const osrrStage =
  (name: string, { L, C, R, Cwest, Cmid, Ceast, Llead }: Values): Stage =>
  (from, to) => {
    const [outer, inner] = [`${name}.outer`, `${name}.inner`];
    return [
      ...capacitor("Cwest", Cwest)(name, from, GROUND),
      ...series(inductor("Lloop", (L * C) / (C + Cmid)), resistor("R", R))(name, from, outer),
      ...capacitor("Cmid", Cmid)(name, outer, GROUND),
      ...capacitor("C", C)(name, outer, inner),
      ...capacitor("Ceast", Ceast)(name, inner, GROUND),
      ...inductor("Llead", Llead)(name, inner, to),
    ];
  };

/** An OSRR in the strip of a CPW. The outer ring joins the west port. It needs a ground tie near each end. */
export function osrrCell(shape: RingShape, technology: Technology): Cell {
  const { substrate, fab } = technology;
  const least = (at: Values): Values => ringSizes(shape, smallestOpenRings(ringsOf(shape, at)));
  return {
    name: `${shape} OSRR`,
    technology,
    units: OSRR_UNITS,
    ranges: (at) => ({
      ...lineRanges(fab),
      ...nestedRanges(at, { traceWidth: fab.trace, spacing: fab.gap, split: fab.gap }, least),
      clearance: clearanceRange(at),
    }),
    draw: (at) => drawWindow(ringsOf(shape, at), at),
    host: hostOf,
    model(at) {
      const { traceWidth, clearance } = at;
      const rings = ringsOf(shape, at);
      const window = equivalentRadius(rings, -clearance);
      const { inductance, capacitance: C } = osrrModel(rings, window, substrate);
      // The rings are a disc in a slot as wide as the clearance. What faces the grounds rather than the strip's two ends
      // counts half in the middle and a quarter at each end.
      const facingGround = window / (window + at.lineWidth / Math.PI);
      const disc = facingGround * discCapacitance(equivalentRadius(rings, -clearance / 2), clearance, substrate);
      const lead = lineLoading({ lineWidth: traceWidth, lineGap: clearance }, at.length / 2 + clearance, substrate);
      const L = inductance * (1 + disc / 2 / C);
      const R = Math.sqrt(L / C) / qualityOf(resonance(L, C), traceWidth, substrate);
      return { L, C, R, Cwest: disc / 4, Cmid: disc / 2, Ceast: disc / 4, Llead: lead.inductance };
    },
    stage: osrrStage,
    ...AROUND_RESONANCE,
  };
}

export function osrrStart(shape: RingShape, technology: Technology, frequency: number, more: Values = {}): Values {
  const [line, size] = [matchedLine(technology, frequency), roomy(technology.fab)];
  const rest = {
    ...line,
    traceWidth: size,
    spacing: size,
    split: size,
    clearance: Math.max(size, line.lineGap) + size,
  };
  return sizedFor(osrrCell(shape, technology), shape, { ...rest, ...more }, "resonance", frequency);
}

export const osrr: CellKind = {
  name: "osrr",
  summary: "An open split-ring resonator in the strip of a CPW: a series LC",
  targets: ["L", "C", "resonance"],
  dimensions: OSRR_DIMENSIONS,
  forms: (technology, frequency) =>
    RING_SHAPES.map((shape) =>
      formOf(osrrCell(shape, technology), osrrStart(shape, technology, frequency), [
        "length",
        "spacing",
        "traceWidth",
        "breadth",
      ]),
    ),
};
