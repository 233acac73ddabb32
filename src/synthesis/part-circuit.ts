import type { Part } from "../geometry/layout.ts";
import { CAPACITOR_RESISTANCE, CHIP_PACKAGES, INDUCTOR_Q, SELF_CAPACITANCE } from "../materials/chips.ts";
import { MU_0 } from "../units/constants.ts";
import { capacitor, inductor, parallel, resistor, series } from "./branches.ts";
import type { Branch } from "./branches.ts";

/** In H: the least that is left of a chip's inductance, so that no element is zero. */
const LEAST_INDUCTANCE = 1e-12;

/** The self-inductance of a flat strip of uniform current: Ruehli, IBM J. Res. Dev. 16(5), 1972. */
function stripInductance(length: number, width: number): number {
  const u = length / width;
  const shape = Math.asinh(u) + u * Math.asinh(1 / u) + (u ** 2 + 1 / u - (u ** 2 + 1) ** 1.5 / u) / 3;
  return (MU_0 / (2 * Math.PI)) * length * shape;
}

/** A resistor in series and one in parallel give 1/Q = a/ω + bω, which passes through both known values of Q. */
function lossyInductor(value: number): Branch {
  const [[low, lowLoss], [high, highLoss]] = INDUCTOR_Q.map(({ frequency, quality }) => [
    2 * Math.PI * frequency,
    1 / quality,
  ]);
  const b = (high * highLoss - low * lowLoss) / (high ** 2 - low ** 2);
  const a = low * (lowLoss - b * low);
  return series(parallel(inductor("L", value), resistor("Rp", value / b)), resistor("Rs", a * value));
}

/**
 * What a part puts across its gap, for the field solver and for netlists alike. The copper of the lands and the strip
 * that stands for the body belong to the layout, so a chip's inductance is less that of a strip of the body's length.
 */
export function partBranch({ kind, value, width, size }: Omit<Part, "between">): Branch {
  if (size === undefined) return { L: inductor, C: capacitor, R: resistor }[kind](kind, value);
  const chip = CHIP_PACKAGES[size];
  const beyondStrip = (whole: number): number =>
    Math.max(LEAST_INDUCTANCE, whole - stripInductance(chip.body.length, width));
  switch (kind) {
    case "C":
      return series(
        capacitor("C", value),
        inductor("Ls", beyondStrip(chip.inductance)),
        resistor("Rs", CAPACITOR_RESISTANCE),
      );
    case "L":
      return parallel(lossyInductor(beyondStrip(value)), capacitor("Cp", SELF_CAPACITANCE.L));
    case "R":
      return parallel(resistor("R", value), capacitor("Cp", SELF_CAPACITANCE.R));
  }
}
