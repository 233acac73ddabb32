import type { Technology } from "../../materials/technology.ts";
import type { Values } from "../../numeric/values.ts";
import { RING_SHAPES, ringSizes } from "../../particles/split-ring.ts";
import type { RingOutline } from "../../particles/split-ring.ts";
import { srr as srrParticle } from "../../particles/srr.ts";
import type { Cell, CellKind } from "../cell.ts";
import { BESIDE_DIMENSIONS, BESIDE_TARGETS, besideForm, besideLine, roomyTraces } from "./beside-line.ts";
import type { ResonatorShape } from "./beside-line.ts";

const srrShape = (shape: RingOutline["shape"], { fab }: Technology): ResonatorShape => ({
  name: `${shape} SRR pair`,
  floors: { traceWidth: fab.trace, spacing: fab.gap, split: fab.gap },
  least: ({ traceWidth, spacing, split }) => ringSizes(shape, 2 * (2 * traceWidth + spacing) + split + 2 * fab.gap),
  build: ({ length, breadth, traceWidth, spacing, split }: Values) =>
    srrParticle({ shape, length, breadth, traceWidth, spacing, split }),
});

/** A microstrip between two SRRs: a notch. */
export const srrLine = (shape: RingOutline["shape"], technology: Technology): Cell =>
  besideLine(srrShape(shape, technology), technology);

export const srr: CellKind = {
  name: "srr",
  summary: "A pair of split-ring resonators beside a microstrip",
  targets: BESIDE_TARGETS,
  dimensions: { ...BESIDE_DIMENSIONS, split: "Gap across each ring" },
  forms: (technology, frequency) =>
    RING_SHAPES.map((shape) => {
      const inner = { ...roomyTraces(technology), split: 2 * technology.fab.gap };
      return besideForm(srrShape(shape, technology), inner, technology, frequency);
    }),
};
