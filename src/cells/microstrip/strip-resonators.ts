import type { Technology } from "../../materials/technology.ts";
import type { Values } from "../../numeric/values.ts";
import { elc as elcParticle, smallestElc } from "../../particles/elc.ts";
import { foldedSir as foldedSirParticle, smallestFoldedSir } from "../../particles/folded-sir.ts";
import { smallestSpiral, spiral as spiralParticle } from "../../particles/spiral.ts";
import { ringSizes } from "../../particles/split-ring.ts";
import type { CellKind } from "../cell.ts";
import { BESIDE_DIMENSIONS, BESIDE_TARGETS, besideForm, roomyTraces } from "./beside-line.ts";
import type { ResonatorShape } from "./beside-line.ts";

const floorsOf = ({ fab }: Technology): Values => ({ traceWidth: fab.trace, spacing: fab.gap });

const spiralShape = (turns: number, technology: Technology): ResonatorShape => ({
  name: `pair of ${turns}-turn spirals`,
  floors: floorsOf(technology),
  lopsided: true,
  least: ({ traceWidth, spacing }) => ringSizes("rectangular", smallestSpiral({ turns, traceWidth, spacing })),
  build: ({ length, breadth, traceWidth, spacing }) => spiralParticle({ turns, length, breadth, traceWidth, spacing }),
});

export const spiral: CellKind = {
  name: "spiral",
  summary: "A pair of spiral resonators beside a microstrip",
  targets: BESIDE_TARGETS,
  dimensions: BESIDE_DIMENSIONS,
  forms: (technology, frequency) =>
    [2, 3].map((turns) => besideForm(spiralShape(turns, technology), roomyTraces(technology), technology, frequency)),
};

export const foldedSir: CellKind = {
  name: "folded-sir",
  summary: "A pair of folded stepped-impedance resonators beside a microstrip",
  targets: BESIDE_TARGETS,
  dimensions: { ...BESIDE_DIMENSIONS, patchWidth: "Width of each of the two patches" },
  forms(technology, frequency) {
    const { trace } = technology.fab;
    const floors = { ...floorsOf(technology), patchWidth: trace };
    const shape = { name: "folded SIR pair", floors, least: smallestFoldedSir, build: foldedSirParticle };
    return [besideForm(shape, { ...roomyTraces(technology), patchWidth: 6 * trace }, technology, frequency)];
  },
};

export const elc: CellKind = {
  name: "elc",
  summary: "A pair of electric-LC resonators beside a microstrip",
  targets: BESIDE_TARGETS,
  dimensions: BESIDE_DIMENSIONS,
  forms(technology, frequency) {
    const shape = { name: "ELC pair", floors: floorsOf(technology), least: smallestElc, build: elcParticle };
    return [besideForm(shape, roomyTraces(technology), technology, frequency)];
  },
};
