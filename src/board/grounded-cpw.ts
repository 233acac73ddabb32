import { ellipticRatio } from "../lines/line.ts";
import type { Substrate } from "../materials/substrate.ts";
import { FREE_SPACE_IMPEDANCE } from "../units/constants.ts";

/**
 * A strip between two coplanar grounds, over a plane: the conformal map of Ghione and Naldi (Electronics Letters 19,
 * 1983), with the copper's side walls as parallel plates. It reads high for wide gaps: by 2 % at two substrate heights.
 */
export function groundedCpwImpedance(width: number, gap: number, { er, height, copper }: Substrate): number {
  const opening = width + 2 * gap;
  const mapped = (span: number): number => Math.tanh((Math.PI * span) / (4 * height));
  // Capacitances per length in units of ε0, with air for the substrate.
  const above = 2 * ellipticRatio(width / opening) + (2 * copper) / gap;
  const below = 2 * ellipticRatio(mapped(width) / mapped(opening));
  return FREE_SPACE_IMPEDANCE / Math.sqrt((above + below) * (above + er * below));
}
