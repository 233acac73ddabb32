import type { Substrate } from "../materials/substrate.ts";
import type { Loss } from "../network/netlist.ts";
import { cpw } from "./cpw.ts";
import { perLength } from "./line.ts";
import type { LineProperties } from "./line.ts";
import { microstrip, skinDepth } from "./microstrip.ts";

/** A line on a laminate, with every wall of its copper moved inwards by half of `thinned`. */
type Thinned = (substrate: Substrate, thinned: number) => LineProperties;

/**
 * The copper's by the incremental inductance rule (Wheeler, Proc. IRE 30, 1942): R/ωL is the share by which L grows as
 * every wall recedes by half a skin depth. The laminate's is its tan δ times its share of the electric energy.
 */
function lossOf(line: Thinned, substrate: Substrate): Loss {
  const { height, copper, tanDelta } = substrate;
  const inductanceAt = (thinned: number): number =>
    perLength(line({ ...substrate, er: 1, height: height + thinned, copper: copper - thinned }, thinned)).inductance;
  const step = 1e-3 * copper;
  // The filling factor is 0/0 in air, so its limit is taken from just beside it.
  const er = Math.max(substrate.er, 1 + 1e-6);
  const { effectivePermittivity } = line({ ...substrate, er }, 0);
  return {
    copper: copper === 0 ? 0 : (skinDepth(1e9) * Math.log(inductanceAt(step) / inductanceAt(0))) / step,
    dielectric: (tanDelta * er * (effectivePermittivity - 1)) / (effectivePermittivity * (er - 1)),
  };
}

export const microstripLoss = (width: number, substrate: Substrate): Loss =>
  lossOf((laminate, thinned) => microstrip(width - thinned, laminate), substrate);

export const cpwLoss = (width: number, gap: number, substrate: Substrate): Loss =>
  lossOf((laminate, thinned) => cpw(width - thinned, gap + thinned, laminate), substrate);
