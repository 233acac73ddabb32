import type { Substrate } from "../materials/substrate.ts";
import { ellipticRatio, quasiTem } from "./line.ts";
import type { LineProperties } from "./line.ts";

/**
 * Two equal strips on a slab with a bare back, by conformal mapping, with the copper's facing walls as parallel plates.
 * It takes both faces of the slab for magnetic walls, which holds while the line is under a few heights across.
 */
export function coplanarStrips(width: number, spacing: number, { er, height, copper }: Substrate): LineProperties {
  const across = spacing + 2 * width;
  const mapped = (span: number): number => Math.tanh((Math.PI * span) / (4 * height));
  const inAir = 1 / ellipticRatio(spacing / across) + copper / spacing;
  return quasiTem(inAir + (er - 1) / 2 / ellipticRatio(mapped(spacing) / mapped(across)), inAir);
}
