import type { Substrate } from "../materials/substrate.ts";
import { linspace, sum } from "../numeric/ranges.ts";
import { SPEED_OF_LIGHT } from "../units/constants.ts";
import { ellipticRatio, perLength, quasiTem, sizeFor } from "./line.ts";
import type { LineProperties } from "./line.ts";
import { microstrip } from "./microstrip.ts";

/**
 * A strip between two endless grounds, on a slab with a bare back: the conformal map of Ghione and Naldi (Electronics
 * Letters 20, 1984). It takes the gaps for magnetic walls, which holds while a gap is under about two heights.
 */
export function cpw(width: number, gap: number, substrate: Substrate, frequency = 0): LineProperties {
  const { er, height, copper } = substrate;
  // sinh(πw/4h) / sinh(π(w + 2g)/4h), in a form that does not overflow on a thin slab.
  const decay = (span: number): number => Math.expm1((-Math.PI * span) / (2 * height));
  const inSlab = (Math.exp((-Math.PI * gap) / (2 * height)) * decay(width)) / decay(width + 2 * gap);
  const inAir = cpwAirCapacitance(width, gap, copper);
  const still = quasiTem(inAir + 2 * (er - 1) * ellipticRatio(inSlab), inAir);
  const [slow, slowest] = [Math.sqrt(still.effectivePermittivity), Math.sqrt(er)];
  const index = slow + (slowest - slow) * dispersion(width, gap, substrate, frequency);
  return { impedance: (still.impedance * slow) / index, effectivePermittivity: index ** 2 };
}

/** The width at which `cpw` gives this impedance. */
export const cpwWidth = (impedance: number, gap: number, substrate: Substrate, frequency = 0): number =>
  sizeFor(`CPW with ${gap} mm gaps`, impedance, (width) => cpw(width, gap, substrate, frequency).impedance, [
    gap / 10,
    100 * gap,
  ]);

/** The gap at which `cpw` gives this impedance. */
export const cpwGap = (impedance: number, width: number, substrate: Substrate, frequency = 0): number =>
  sizeFor(`CPW with a ${width} mm strip`, impedance, (gap) => cpw(width, gap, substrate, frequency).impedance, [
    width / 1000,
    10 * width,
  ]);

/**
 * Per length, in units of ε0. To first order in the thickness t, the Schwarz–Christoffel map of the thick line moves an
 * edge at x from the axis into the gap by (t/2π)(1 + ln(8πx/t · g/(w + g))): Wheeler's correction, with the facing edge
 * taken in. For t up to a quarter of the gap. The gap shrinks by a factor, so that it never closes.
 */
export function cpwAirCapacitance(width: number, gap: number, copper: number): number {
  const moved = (x: number): number =>
    copper === 0
      ? 0
      : (copper / (2 * Math.PI)) * Math.log1p((8 * Math.PI * Math.E * x * gap) / (copper * (width + gap)));
  const [inner, outer] = [moved(width / 2), moved(width / 2 + gap)];
  const strip = width + 2 * inner;
  return 4 * ellipticRatio(strip / (strip + 2 * gap * Math.exp(-(inner + outer) / gap)));
}

/**
 * How far √εeff has risen towards √εr: Frankel et al., IEEE T-MTT 39(6), 1991. Within 5 % for 0.1 < w/g < 5,
 * 0.1 < w/h < 5 and 1.5 < εr < 50, up to ten times the cut-off of the slab's first TE wave.
 */
function dispersion(width: number, gap: number, { er, height }: Substrate, frequency: number): number {
  const overCutOff = (4 * height * Math.sqrt(er - 1) * frequency) / SPEED_OF_LIGHT;
  const p = Math.log(width / height);
  const [u, v] = [0.54 - 0.64 * p + 0.015 * p * p, 0.43 - 0.86 * p + 0.54 * p * p];
  return 1 / (1 + Math.exp(u * Math.log(width / gap) + v) * overCutOff ** -1.8);
}

/**
 * What a grounded strip across the back adds to the line's capacitance, in F. It is a microstrip under the top copper,
 * charged to the potential φ that the line would have left there, so it stores C′∫φ² dy. With the back a magnetic wall,
 * φ is the top's potential smoothed by sech(πy/2h)/2h.
 */
export function crossingCapacitance(width: number, gap: number, crossing: number, substrate: Substrate): number {
  const [edge, steps] = [(width + gap) / 2, 40];
  const smoothed = (y: number): number => (2 / Math.PI) * Math.atan(Math.exp((Math.PI * y) / (2 * substrate.height)));
  const step = (edge + 3 * substrate.height) / steps;
  const squares = linspace(step / 2, (steps - 0.5) * step, steps).map(
    (y) => (smoothed(y + edge) - smoothed(y - edge)) ** 2,
  );
  return perLength(microstrip(crossing, substrate)).capacitance * 2 * step * sum(squares);
}
