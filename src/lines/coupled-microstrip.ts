import type { Substrate } from "../materials/substrate.ts";
import { FREE_SPACE_IMPEDANCE } from "../units/constants.ts";
import type { LineProperties } from "./line.ts";
import { microstrip } from "./microstrip.ts";

/**
 * The static modes of two equal strips of no thickness: Kirschning and Jansen, IEEE T-MTT 32(1), 1984. Within 0.7 % for
 * a width and a spacing from 0.1 to 10 heights, and εr up to 18. Each impedance is that of one strip.
 */
export function coupledMicrostrip(
  width: number,
  spacing: number,
  substrate: Substrate,
): { readonly even: LineProperties; readonly odd: LineProperties } {
  const { er, height } = substrate;
  const [u, g] = [width / height, spacing / height];
  const single = (heights: number): LineProperties => microstrip(heights * height, { ...substrate, copper: 0 });
  const { impedance, effectivePermittivity: alone } = single(u);
  const inAir = impedance * Math.sqrt(alone);
  const mode = (effectivePermittivity: number, q: number): LineProperties => ({
    impedance: inAir / Math.sqrt(effectivePermittivity) / (1 - (inAir * q) / FREE_SPACE_IMPEDANCE),
    effectivePermittivity,
  });

  const v = (u * (20 + g * g)) / (10 + g * g) + g * Math.exp(-g);
  const a = 0.7287 * (alone - (er + 1) / 2) * (1 - Math.exp(-0.179 * u));
  const b = (0.747 * er) / (0.15 + er);
  const c = b - (b - 0.207) * Math.exp(-0.414 * u);
  const d = 0.593 + 0.694 * Math.exp(-0.562 * u);
  const odd = alone + ((er + 1) / 2 + a - alone) * Math.exp(-c * g ** d);

  const knee = (at: number): number => -Math.log(g ** -10 + at ** -10);
  const q2 = 1 + 0.7519 * g + 0.189 * g ** 2.31;
  const q3 = 0.1975 + (16.6 + (8.4 / g) ** 6) ** -0.387 + knee(3.4) / 241;
  const q4 = (2 * 0.8695 * u ** 0.194) / q2 / (Math.exp(-g) * u ** q3 + (2 - Math.exp(-g)) * u ** -q3);
  const q5 = 1.794 + 1.14 * Math.log1p(0.638 / (g + 0.517 * g ** 2.43));
  const q6 = 0.2305 + knee(5.8) / 281.3 + Math.log1p(0.598 * g ** 1.154) / 5.1;
  const q7 = (10 + 190 * g * g) / (1 + 82.3 * g ** 3);
  const q9 = Math.log(q7) * (Math.exp(-6.5 - 0.95 * Math.log(g) - (g / 0.15) ** 5) + 1 / 16.5);
  const q10 = q4 - (q5 / q2) * u ** (q6 * u ** -q9);
  return { even: mode(single(v).effectivePermittivity, q4), odd: mode(odd, q10) };
}
