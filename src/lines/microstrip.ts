import type { Substrate } from "../materials/substrate.ts";
import { COPPER_CONDUCTIVITY, FREE_SPACE_IMPEDANCE, MU_0, SPEED_OF_LIGHT } from "../units/constants.ts";
import { formatQuantity } from "../units/format.ts";
import { sizeFor } from "./line.ts";
import type { LineProperties } from "./line.ts";

/** Widths over height for which the static formulas hold. */
const NARROWEST = 0.01;
const WIDEST = 100;

/** The impedance dispersion has a pole at εeff = 1.02. So near to air, a line keeps its static impedance. */
const LEAST_DISPERSIVE_ER = 1.2;

/** A strip over an endless ground. `microstripWarnings` tells where the formulas stop holding. */
export function microstrip(width: number, { er, height, copper }: Substrate, frequency = 0): LineProperties {
  const [inAir, u] = widened(width / height, copper / height, er);
  const thin = staticLine(u, er);
  const faster = (staticLine(inAir, 1).impedance / staticLine(u, 1).impedance) ** 2;
  const still = { impedance: thin.impedance, effectivePermittivity: thin.effectivePermittivity * faster };
  if (frequency === 0) return still;
  const fn = (frequency / 1e9) * height;
  const effectivePermittivity = er - (er - still.effectivePermittivity) / (1 + permittivityDispersion(u, er, fn));
  const growth =
    er < LEAST_DISPERSIVE_ER ? 1 : impedanceDispersion(u, er, fn, still.effectivePermittivity, effectivePermittivity);
  return { impedance: still.impedance * growth, effectivePermittivity };
}

/** The width at which `microstrip` gives this impedance. */
export function microstripWidth(impedance: number, substrate: Substrate, frequency = 0): number {
  const impedanceAt = (width: number): number => microstrip(width, substrate, frequency).impedance;
  return sizeFor("microstrip", impedance, impedanceAt, [NARROWEST * substrate.height, WIDEST * substrate.height]);
}

/**
 * Dielectric and conductor loss in Np/mm, after Hammerstad and Jensen (1980): the loss tangent weighted by the filling
 * factor, and the skin resistance of smooth copper, at least three skin depths thick, times their current factor.
 */
export function microstripAttenuation(width: number, substrate: Substrate, frequency: number): number {
  const { tanDelta, copper } = substrate;
  // The filling factor is 0/0 in air, so its limit is taken from just beside it.
  const er = Math.max(substrate.er, 1 + 1e-6);
  const { impedance, effectivePermittivity } = microstrip(width, { ...substrate, er }, frequency);
  const filling = (effectivePermittivity - 1) / (er - 1);
  const dielectric = (Math.PI * frequency * er * filling * tanDelta) / (SPEED_OF_LIGHT * effectivePermittivity ** 0.5);
  if (copper === 0) return dielectric;
  const surfaceResistance = 1 / (COPPER_CONDUCTIVITY * skinDepth(frequency));
  const currentFactor = Math.exp(-1.2 * (impedance / FREE_SPACE_IMPEDANCE) ** 0.7);
  return dielectric + (surfaceResistance * currentFactor) / (impedance * width);
}

/** A sentence for each way in which this line lies outside the range of the formulas. */
export function microstripWarnings(width: number, { er, height, copper }: Substrate, frequency = 0): string[] {
  const dispersive = frequency > 0;
  const ranges: [quantity: string, value: number, from: number, to: number][] = [
    ["width over height", width / height, dispersive ? 0.1 : NARROWEST, WIDEST],
    ["εr", er, 1, dispersive ? 20 : 128],
    ["height in free-space wavelengths", (height * frequency) / SPEED_OF_LIGHT, 0, 0.13],
  ];
  const warnings = ranges
    .filter(([, value, from, to]) => value < from || value > to)
    .map(
      ([quantity, value, from, to]) =>
        `The microstrip formulas hold for ${quantity} from ${from} to ${to}; here it is ${Number(value.toPrecision(3))}.`,
    );
  if (dispersive && copper > 0 && copper < 3 * skinDepth(frequency)) {
    const at = formatQuantity(frequency, "Hz");
    warnings.push(`At ${at} the copper is under three skin depths thick, so a line loses more than the formula says.`);
  }
  return warnings;
}

export const skinDepth = (frequency: number): number => 1 / Math.sqrt(Math.PI * frequency * MU_0 * COPPER_CONDUCTIVITY);

/** The thin strips that stand for one of thickness t, in air and on the dielectric: Hammerstad and Jensen, in heights. */
function widened(u: number, t: number, er: number): [inAir: number, onDielectric: number] {
  const added = t === 0 ? 0 : (t / Math.PI) * Math.log1p((4 * Math.E * Math.tanh(Math.sqrt(6.517 * u)) ** 2) / t);
  return [u + added, u + (added * (1 + 1 / Math.cosh(Math.sqrt(er - 1)))) / 2];
}

/** Hammerstad and Jensen, IEEE MTT-S Digest, 1980. Within 0.2 % for 0.01 ≤ u ≤ 100 and εr ≤ 128; u is width/height. */
function staticLine(u: number, er: number): LineProperties {
  const a = 1 + Math.log((u ** 4 + (u / 52) ** 2) / (u ** 4 + 0.432)) / 49 + Math.log1p((u / 18.1) ** 3) / 18.7;
  const b = 0.564 * ((er - 0.9) / (er + 3)) ** 0.053;
  const f = 6 + (2 * Math.PI - 6) * Math.exp(-((30.666 / u) ** 0.7528));
  const effectivePermittivity = (er + 1) / 2 + ((er - 1) / 2) * (1 + 10 / u) ** (-a * b);
  const inAir = (FREE_SPACE_IMPEDANCE / (2 * Math.PI)) * Math.log(f / u + Math.hypot(1, 2 / u));
  return { impedance: inAir / Math.sqrt(effectivePermittivity), effectivePermittivity };
}

/**
 * P of Kirschning and Jansen, Electronics Letters 18(6), 1982, with fn in GHz·mm.
 * Within 0.6 % for 0.1 ≤ u ≤ 100, εr ≤ 20 and a height up to 0.13 wavelengths.
 */
function permittivityDispersion(u: number, er: number, fn: number): number {
  const p1 = 0.27488 + (0.6315 + 0.525 / (1 + 0.0157 * fn) ** 20) * u - 0.065683 * Math.exp(-8.7513 * u);
  const p2 = 0.33622 * rise(0.03442 * er);
  const p3 = 0.0363 * Math.exp(-4.6 * u) * rise((fn / 38.7) ** 4.97);
  const p4 = 1 + 2.751 * rise((er / 15.916) ** 8);
  return p1 * p2 * ((0.1844 + p3 * p4) * fn) ** 1.5763;
}

/** Z(f)/Z(0) of Jansen and Kirschning, AEÜ 37, 1983, from the static and the dispersed permittivity. */
function impedanceDispersion(u: number, er: number, fn: number, still: number, dispersed: number): number {
  const r3 = 4.766 * Math.exp(-3.228 * u ** 0.641);
  const r4 = 0.016 + (0.0514 * er) ** 4.524;
  const r5 = (fn / 28.843) ** 12;
  const r7 = 1.206 - 0.3144 * Math.exp(-0.03891 * er ** 1.4) * rise(0.267 * u ** 7);
  const r8 = 1 + 1.275 * rise(0.004625 * r3 * er ** 1.674 * (fn / 18.365) ** 2.745);
  const r9 =
    (5.086 * r4 * r5 * Math.exp(-22.2 * u ** 1.92)) /
    ((0.3838 + 0.386 * r4) * (1 + 1.2992 * r5) * (10 + (er - 1) ** -6));
  const r10 = 0.00044 * er ** 2.136 + 0.0184;
  const r11 = 1 / (0.0962 + (19.47 / fn) ** 6);
  const r12 = 1 / (1 + 0.00245 * u ** 2);
  const r13 = 0.9408 * dispersed ** r8 - 0.9603;
  const r14 = (0.9408 - r9) * still ** r8 - 0.9603;
  const r15 = 0.707 * r10 * (fn / 12.3) ** 1.097;
  const r16 = 1 + 0.0503 * er ** 2 * r11 * rise((u / 15) ** 6);
  const r17 = r7 * (1 - 1.1241 * (r12 / r16) * Math.exp(-0.026 * fn ** 1.15656 - r15));
  return (r13 / r14) ** r17;
}

/** 1 − e⁻ˣ */
const rise = (x: number): number => -Math.expm1(-x);
