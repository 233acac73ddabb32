import type { Substrate } from "../materials/substrate.ts";
import { cpwAirCapacitance } from "./cpw.ts";
import { ellipticRatio, quasiTem } from "./line.ts";
import type { LineProperties } from "./line.ts";

/**
 * A CPW over a plane that is tied to its grounds: the static conformal map of Ghione and Naldi (Electronics Letters 19,
 * 1983). Its impedance reads high for wide gaps: by 2 % at two heights.
 */
export function groundedCpw(width: number, gap: number, { er, height, copper }: Substrate): LineProperties {
  const mapped = (span: number): number => Math.tanh((Math.PI * span) / (4 * height));
  const above = cpwAirCapacitance(width, gap, copper) - cpwAirCapacitance(width, gap, 0) / 2;
  const below = 2 * ellipticRatio(mapped(width) / mapped(width + 2 * gap));
  return quasiTem(above + er * below, above + below);
}
