import { fitValues } from "../../numeric/fit-values.ts";
import type { Ranges, Values } from "../../numeric/values.ts";
import { resonance } from "../../synthesis/branches.ts";
import { REFERENCE_IMPEDANCE } from "../../units/constants.ts";

/** The dimensions at which a CRLH cell's closed forms are balanced at a frequency and near 50 Ω, and by what fraction they miss that. */
export function balancedCell(
  modelOf: (dimensions: Values) => Values<"LR" | "CL" | "CR" | "LL">,
  start: Values,
  ranges: Ranges,
  frequency: number,
) {
  function missesAt(at: Values): number[] {
    const { LR, CL, CR, LL } = modelOf(at);
    const resonances = [resonance(LR, CL), resonance(LL, CR)].map((each) => Math.log(each / frequency));
    return [...resonances, 0.1 * Math.log(Math.sqrt(LR / CR) / REFERENCE_IMPEDANCE)];
  }
  const dimensions = fitValues(missesAt, start, ranges);
  return { dimensions, miss: Math.hypot(...missesAt(dimensions)) };
}
