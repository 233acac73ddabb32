import { moveDrawing, planeWith, strips } from "../geometry/drawing.ts";
import { rectangle } from "../geometry/shapes.ts";
import { microstrip } from "../lines/microstrip.ts";
import type { Substrate } from "../materials/substrate.ts";
import type { Technology } from "../materials/technology.ts";
import type { Values } from "../numeric/values.ts";
import { csrrModel, drawCsrr, smallestCsrr } from "../particles/csrr.ts";
import type { Csrr, Tank } from "../particles/csrr.ts";
import { resonance } from "../synthesis/branches.ts";
import { csrrLineStage, notchOf } from "../synthesis/csrr-line-circuit.ts";
import type { CsrrLineValues } from "../synthesis/csrr-line-circuit.ts";
import { COPPER_CONDUCTIVITY, MU_0, SPEED_OF_LIGHT } from "../units/constants.ts";
import type { Cell } from "./cell.ts";

/** A round ring's diameter is its `length`, and its `breadth` goes unused. */
export type CsrrLineDimension = "lineWidth" | "length" | "breadth" | "slotWidth" | "spacing" | "split";

export type CsrrLineCell = Cell<CsrrLineDimension, keyof CsrrLineValues>;

/** In mm. A larger ring is no longer a part of a board. */
const LARGEST_RING = 120;
/** Keeps the tank's resistance finite when nothing is lost. */
const HIGHEST_Q = 2000;

/** A rough Q: the dielectric's loss, and one skin depth of the copper between the slots. Radiation is left out. */
function tankResistance({ inductance, capacitance }: Tank, spacing: number, { tanDelta, copper }: Substrate): number {
  const skinDepth = Math.sqrt((2 * Math.sqrt(inductance * capacitance)) / (MU_0 * COPPER_CONDUCTIVITY));
  return Math.sqrt(inductance / capacitance) / (1 / HIGHEST_Q + tanDelta + (copper > 0 ? skinDepth / spacing : 0));
}

/** A microstrip over a CSRR: a notch. The cell is as long as its ring. */
export function csrrLine(shape: Csrr["shape"], technology: Technology): CsrrLineCell {
  const { substrate, fab } = technology;
  const ringOf = (dimensions: Values<CsrrLineDimension>): Csrr => ({ shape, ...dimensions });
  return {
    name: `${shape} CSRR`,
    technology,
    units: { resonance: "Hz", notch: "Hz", L: "H", C: "F", Lc: "H", Cc: "F", Rc: "Ω" },
    ranges(dimensions) {
      const size = [smallestCsrr(dimensions, fab.trace), LARGEST_RING] as const;
      const [copper, slot] = [[fab.trace, LARGEST_RING / 8] as const, [fab.gap, LARGEST_RING / 8] as const];
      return { lineWidth: copper, length: size, breadth: size, slotWidth: slot, spacing: copper, split: copper };
    },
    draw(dimensions) {
      const { length, lineWidth } = dimensions;
      const top = strips([rectangle([-length / 2, -lineWidth / 2, length / 2, lineWidth / 2])]);
      const centered = { top, bottom: planeWith(drawCsrr(ringOf(dimensions))), vias: [] };
      return { drawing: moveDrawing(centered, [length / 2, 0]), length };
    },
    host: ({ lineWidth }) => ({ line: "microstrip", width: lineWidth }),
    model(dimensions) {
      const { impedance, effectivePermittivity } = microstrip(dimensions.lineWidth, substrate);
      const delayPerLength = Math.sqrt(effectivePermittivity) / SPEED_OF_LIGHT;
      // The tank's island ends on the mean line of the slots.
      const island = dimensions.length - 2 * dimensions.slotWidth - dimensions.spacing;
      const [L, C] = [dimensions.length * delayPerLength * impedance, (island * delayPerLength) / impedance];
      const tank = csrrModel(ringOf(dimensions), substrate);
      const Rc = tankResistance(tank, dimensions.spacing, substrate);
      return { L, C, Lc: tank.inductance, Cc: tank.capacitance, Rc };
    },
    stage: csrrLineStage,
    figures: (values) => ({ notch: notchOf(values), resonance: resonance(values.Lc, values.Cc), ...values }),
    band: (values) => [0.6 * notchOf(values), 1.3 * notchOf(values)],
  };
}
