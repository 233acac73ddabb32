import { cpw } from "../lines/cpw.ts";
import { perLength } from "../lines/line.ts";
import type { Substrate } from "../materials/substrate.ts";
import { discCapacitance } from "./csrr.ts";
import type { SlotTank } from "./csrr.ts";
import { meanRadius } from "./open-rings.ts";
import type { OpenRings } from "./open-rings.ts";

/**
 * The tank of an open complementary split-ring resonator on a bare slab, much smaller than a wavelength. C is that of
 * the CSRR's disc. L is the CPW between the slots, which runs once round the disc.
 */
export function ocsrrModel(rings: OpenRings, substrate: Substrate): SlotTank {
  const radius = meanRadius(rings);
  return {
    inductance: 2 * Math.PI * radius * perLength(cpw(rings.spacing, rings.width, substrate)).inductance,
    capacitance: discCapacitance(radius, rings.width, substrate),
  };
}
