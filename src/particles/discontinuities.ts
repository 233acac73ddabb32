import type { Substrate } from "../materials/substrate.ts";
import { MU_0 } from "../units/constants.ts";
import { stripPerLength } from "./grounded-strips.ts";

/** The length of line that a microstrip's open end adds: Hammerstad, IEEE MTT-S Digest, 1981, for w/h below 20. */
export function openEndLength(width: number, { er, height }: Substrate): number {
  const u = width / height;
  return ((0.102 * height * (u + 0.106)) / (u + 0.264)) * (1.166 + ((er + 1) / er) * (0.9 + Math.log(u + 2.475)));
}

/**
 * A step in a microstrip's width. The inductance is that of the same step between parallel plates with the lines'
 * inductances (Oliner, 1955); the capacitance is the wider strip's open end, for the share of it that is left open.
 */
export function step(one: number, other: number, substrate: Substrate): { inductance: number; capacitance: number } {
  const [narrow, wide] = [Math.min(one, other), Math.max(one, other)];
  const [thin, broad] = [narrow, wide].map((width) => stripPerLength(width, substrate));
  const opening = Math.sin((Math.PI * broad.inductance) / (2 * thin.inductance));
  return {
    inductance: (-MU_0 * substrate.height * Math.log(opening)) / Math.PI,
    capacitance: broad.capacitance * openEndLength(wide, substrate) * (1 - narrow / wide),
  };
}

/** Goldfarb and Pucel, IEEE Microwave and Guided Wave Letters 1(6), 1991, for a height below 0.03 wavelengths. */
export function viaInductance(drill: number, { height }: Substrate): number {
  const radius = drill / 2;
  return (MU_0 / (2 * Math.PI)) * (height * Math.asinh(height / radius) + 1.5 * (radius - Math.hypot(radius, height)));
}
