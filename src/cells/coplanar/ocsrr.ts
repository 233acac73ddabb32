import { rectangle, translate } from "../../geometry/shapes.ts";
import { groundedCpw } from "../../lines/grounded-cpw.ts";
import { perLength } from "../../lines/line.ts";
import { microstrip } from "../../lines/microstrip.ts";
import type { FabRules } from "../../materials/fab-rules.ts";
import type { Technology } from "../../materials/technology.ts";
import type { Ranges, Values } from "../../numeric/values.ts";
import { viaInductance } from "../../particles/discontinuities.ts";
import { ocsrrModel } from "../../particles/ocsrr.ts";
import { drawOpenRings, smallestOpenRings } from "../../particles/open-rings.ts";
import type { OpenRings } from "../../particles/open-rings.ts";
import { qualityOf } from "../../particles/quality.ts";
import { equivalentRadius, RING_SHAPES, ringSizes } from "../../particles/split-ring.ts";
import { capacitor, inductor, parallel, resistor, resonance, tee } from "../../synthesis/branches.ts";
import type { Branch } from "../../synthesis/branches.ts";
import { MU_0 } from "../../units/constants.ts";
import type { Cell, CellKind, Section } from "../cell.ts";
import { nestedRanges } from "../ranges.ts";
import { padSize } from "../row.ts";
import {
  backedBy,
  betweenTies,
  bothSides,
  etched,
  hostOf,
  LINE_DIMENSIONS,
  lineLoading,
  lineRanges,
  matchedLine,
  tieLength,
  tieLoading,
  turned,
} from "./host.ts";
import { AROUND_RESONANCE, formOf, outlineOf, roomy, SIZE_DIMENSIONS, sizedFor } from "./rings.ts";
import type { RingShape } from "./rings.ts";

export const OCSRR_DIMENSIONS = {
  ...LINE_DIMENSIONS,
  ...SIZE_DIMENSIONS,
  slotWidth: "Width of each ring's slot",
  spacing: "Copper between the slots",
  split: "Copper at the closed end of each slot",
};

/** What joins the four vias on the back. A patch adds to C. */
export type Backing = "frame" | "patch";

export const OCSRR_FORMS = (["frame", "patch"] as const).flatMap((backing) =>
  RING_SHAPES.map((shape) => ({ shape, backing })),
);

export const slotsOf = (shape: RingShape, at: Values): OpenRings => ({
  ...outlineOf(shape, at),
  width: at.slotWidth,
  spacing: at.spacing,
  split: at.split,
});

export function slotRanges(shape: RingShape, at: Values, fab: FabRules): Ranges {
  const least = (each: Values): Values => ringSizes(shape, smallestOpenRings(slotsOf(shape, each)));
  return {
    ...lineRanges(fab),
    ...nestedRanges(at, { slotWidth: fab.gap, spacing: fab.trace, split: fab.trace }, least),
  };
}

export const tankBranch = ({ L, C, R }: Values): Branch =>
  parallel(inductor("L", L), capacitor("C", C), resistor("R", R));

/**
 * One OCSRR in each ground, with the CPW's slots for leads. Each alone is also a transformer, so the south one is turned
 * about. The copper on the back ties the grounds, and carries their current past the rings.
 */
function drawPair(slots: OpenRings, backing: Backing, at: Values, fab: FabRules): Section {
  const [reach, ground, pad] = [slots.length / 2 + fab.trace, at.lineWidth / 2 + at.lineGap, padSize(fab)];
  const north = drawOpenRings(slots, reach, at.lineGap).map((hook) => translate(hook, [reach, ground]));
  const tied = betweenTies([etched([...north, ...north.map((hook) => turned(hook, 2 * reach))], 2 * reach)], at, fab);
  const margin = (tieLength(fab) - pad) / 2;
  const from = (south: number) => rectangle([margin, south, tied.length - margin, ground + pad]);
  return backedBy(tied, backing === "frame" ? bothSides([from(ground)]) : [from(-ground - pad)]);
}

/** A pair of OCSRRs from the strip of a CPW to its grounds. L and C are those of the pair. */
export function ocsrrCell(shape: RingShape, backing: Backing, technology: Technology): Cell {
  const { substrate, fab } = technology;
  /** The cell's series inductance, and what it adds to the discs. Beside the strip, the discs stand in for the grounds. */
  function loading(at: Values) {
    const [span, tie] = [at.length + 2 * fab.trace + tieLength(fab), tieLoading(at, technology)];
    const plain = lineLoading(at, span, substrate);
    if (backing === "patch") {
      const { inductance, capacitance } = perLength(groundedCpw(at.lineWidth, at.lineGap, substrate));
      return {
        inductance: span * inductance + tie.inductance + viaInductance(fab.drill, substrate),
        capacitance: span * capacitance - plain.capacitance + 2 * tie.capacitance,
      };
    }
    // A ground's current passes round a hole of radius r, which is 2μ0r, or through the frame.
    const hole = 2 * MU_0 * equivalentRadius(outlineOf(shape, at), 0);
    const frame =
      span * perLength(microstrip(padSize(fab), substrate)).inductance + 2 * viaInductance(fab.drill, substrate);
    return {
      inductance: plain.inductance + tie.inductance + 0.5 / (1 / hole + 1 / frame),
      capacitance: 2 * tie.capacitance,
    };
  }
  return {
    name: `${shape} OCSRRs over a ${backing}`,
    technology,
    units: { resonance: "Hz", L: "H", C: "F", R: "Ω", Larm: "H" },
    ranges: (at) => slotRanges(shape, at, fab),
    draw: (at) => drawPair(slotsOf(shape, at), backing, at, fab),
    host: hostOf,
    model(at) {
      const [tank, line] = [ocsrrModel(slotsOf(shape, at), substrate), loading(at)];
      const [L, C] = [tank.inductance / 2, 2 * tank.capacitance + line.capacitance];
      return {
        L,
        C,
        R: Math.sqrt(L / C) * qualityOf(resonance(L, C), at.spacing, substrate),
        Larm: line.inductance / 2,
      };
    },
    stage: (name, values) => tee(name, inductor("Larm", values.Larm), tankBranch(values)),
    ...AROUND_RESONANCE,
  };
}

export function ocsrrStart(cell: Cell, shape: RingShape, frequency: number, more: Values = {}): Values {
  const size = roomy(cell.technology.fab);
  const rest = { ...matchedLine(cell.technology, frequency), slotWidth: size, spacing: size, split: size, ...more };
  return sizedFor(cell, shape, rest, "resonance", frequency);
}

export const OCSRR_ADJUSTABLE = ["length", "spacing", "breadth", "slotWidth"];

export const ocsrr: CellKind = {
  name: "ocsrr",
  summary: "A pair of open complementary split-ring resonators in the grounds of a CPW: a parallel LC in shunt",
  targets: ["L", "C", "resonance"],
  dimensions: OCSRR_DIMENSIONS,
  forms: (technology, frequency) =>
    OCSRR_FORMS.map(({ shape, backing }) => {
      const cell = ocsrrCell(shape, backing, technology);
      return formOf(cell, ocsrrStart(cell, shape, frequency), OCSRR_ADJUSTABLE);
    }),
};
