import { coplanarStrips } from "../lines/coplanar-strips.ts";
import { perLength } from "../lines/line.ts";
import type { Substrate } from "../materials/substrate.ts";
import { meanRadius } from "./open-rings.ts";
import type { OpenRings } from "./open-rings.ts";
import { ringInductance } from "./ring-inductance.ts";

/**
 * The series L and C of an open split-ring resonator on a bare slab, much smaller than a wavelength. The current passes
 * from one hook to the other all along the spacing, so C is that of the whole spacing, and the sum of the two currents
 * is that of one closed ring. Their difference falls evenly from +I to −I, and adds a twelfth of the pair's inductance.
 */
export function osrrModel(rings: OpenRings, substrate: Substrate): { inductance: number; capacitance: number } {
  const { width, spacing } = rings;
  const radius = meanRadius(rings);
  const perimeter = 2 * Math.PI * radius;
  const pair = perLength(coplanarStrips(width, spacing, substrate));
  return {
    inductance: ringInductance(radius, 2 * width + spacing, 0) + (perimeter * pair.inductance) / 12,
    capacitance: perimeter * pair.capacitance,
  };
}
