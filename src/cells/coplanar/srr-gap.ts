import { rectangle } from "../../geometry/shapes.ts";
import { coplanarStrips } from "../../lines/coplanar-strips.ts";
import { perLength } from "../../lines/line.ts";
import type { Technology } from "../../materials/technology.ts";
import { RING_SHAPES } from "../../particles/split-ring.ts";
import { capacitor } from "../../synthesis/branches.ts";
import type { Cell, CellKind } from "../cell.ts";
import { upTo } from "../ranges.ts";
import { formOf } from "./rings.ts";
import type { RingShape } from "./rings.ts";
import { SRR_CPW_DIMENSIONS, srrCpwCell, srrCpwStart, notchStage, srrPairModel } from "./srr-cpw.ts";

/** The SRR-loaded CPW with its strip cut over the middle of the rings. */
function srrGapCell(shape: RingShape, technology: Technology): Cell {
  const { substrate, fab } = technology;
  const rings = srrCpwCell(shape, technology);
  return {
    ...rings,
    name: `${shape} SRRs with a gap`,
    units: { ...rings.units, Cg: "F" },
    ranges: (at) => ({ ...rings.ranges(at), gap: upTo(fab.gap, at.length / 3) }),
    draw(at) {
      const { drawing, length } = rings.draw(at);
      const edge = (at.lineWidth + at.lineGap) / 2;
      const cut = rectangle([(length - at.gap) / 2, -edge, (length + at.gap) / 2, edge]);
      return { drawing: { ...drawing, top: { ...drawing.top, etch: [...drawing.top.etch, cut] } }, length };
    },
    model(at) {
      const Cg = at.lineWidth * perLength(coplanarStrips(at.lineWidth / 2, at.gap, substrate)).capacitance;
      return { ...srrPairModel(shape, at, substrate, { cut: Cg }), Cg };
    },
    stage: (name, values) => notchStage(name, values, undefined, capacitor("Cg", values.Cg)),
  };
}

export const srrGap: CellKind = {
  name: "srr-gap",
  summary: "SRRs behind a CPW with a series gap: a right-handed pass band below a notch",
  targets: ["notch", "Cg", "Ls", "Cs"],
  dimensions: { ...SRR_CPW_DIMENSIONS, gap: "Gap across the strip" },
  forms: (technology, frequency) =>
    RING_SHAPES.map((shape) => {
      const cell = srrGapCell(shape, technology);
      const start = srrCpwStart(cell, shape, frequency, { gap: 2 * technology.fab.gap });
      return formOf(cell, start, ["length", "gap", "breadth", "separation", "spacing", "traceWidth"]);
    }),
};
