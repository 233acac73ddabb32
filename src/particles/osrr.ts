import { coplanarStrips } from "../lines/coplanar-strips.ts";
import { perLength } from "../lines/line.ts";
import type { Substrate } from "../materials/substrate.ts";
import { MU_0 } from "../units/constants.ts";
import { meanRadius } from "./open-rings.ts";
import type { OpenRings } from "./open-rings.ts";
import { ringInductance } from "./ring-inductance.ts";

/**
 * The series L and C of an open split-ring resonator on a bare slab, much smaller than a wavelength, in a window of this
 * radius in a plane. The current passes from hook to hook all along the spacing, which gives C. The two currents add up
 * to that of a closed ring; their difference falls evenly from +I to −I, and adds a twelfth of the pair's inductance.
 * The window is a shorted turn of 2μ0R, the inductance of a hole in a plane.
 */
export function osrrModel(
  rings: OpenRings,
  window: number,
  substrate: Substrate,
): { inductance: number; capacitance: number } {
  const { width, spacing, split } = rings;
  const radius = meanRadius(rings);
  const run = 2 * Math.PI * radius - 2 * split - width;
  const pair = perLength(coplanarStrips(width, spacing, substrate));
  // Two circles in a plane couple as two equal ones of their mean radius do, as far apart along their axis.
  const mutual = ringInductance(Math.sqrt(radius * window), width, window - radius);
  return {
    inductance:
      ringInductance(radius, 2 * width + spacing, 0) + (run * pair.inductance) / 12 - mutual ** 2 / (2 * MU_0 * window),
    capacitance: run * pair.capacitance,
  };
}
