// The shapes of a low-pass response, in a frequency Ω that is 1 at the edge of its pass band.
import { add, complex, div, J, mul, scale, sqrt } from "../numeric/complex.ts";
import type { Complex } from "../numeric/complex.ts";
import { inverseImaginarySn, jacobiCd } from "../numeric/jacobi.ts";
import { bisect, indices, largest, smallest } from "../numeric/ranges.ts";

/** The characteristic function K = S11/S21 of a lossless filter. */
export interface Characteristic {
  /** On both sides of 0, as many as the order. */
  readonly reflectionZeros: readonly number[];
  /** The finite ones above 0. */
  readonly transmissionZeros: readonly number[];
  /** |K| at the edge. */
  readonly edge: number;
}

export interface Approximation extends Characteristic {
  readonly poles: readonly Complex[];
}

/** |K| where the attenuation is so many dB. */
const ratioFor = (attenuation: number): number => Math.sqrt(10 ** (attenuation / 10) - 1);

/** |K|. */
export function ratioAt({ reflectionZeros, transmissionZeros, edge }: Characteristic, omega: number): number {
  const reflected = reflectionZeros.reduce((product, zero) => (product * (omega - zero)) / (1 - zero), edge);
  return Math.abs(transmissionZeros.reduce((k, zero) => (k * (zero ** 2 - 1)) / (zero ** 2 - omega ** 2), reflected));
}

/** In dB. */
export const attenuationAt = (shape: Characteristic, omega: number): number =>
  10 * Math.log10(1 + ratioAt(shape, omega) ** 2);

/** In quarter periods: where the ripples of an order cross zero. */
const crossings = (order: number): number[] => indices(order).map((index) => (2 * index + 1) / order);

/** Rounding leaves the middle zero of an odd order a hair from 0. */
const exactly = (zero: number): number => (Math.abs(zero) < 1e-12 ? 0 : zero);

export const butterworth = (order: number): Approximation => ({
  reflectionZeros: indices(order).map(() => 0),
  transmissionZeros: [],
  edge: 1,
  poles: crossings(order).map((u) => complex(-Math.sin((Math.PI * u) / 2), Math.cos((Math.PI * u) / 2))),
});

const cd = (u: number, modulus: number): number => jacobiCd(complex(u), modulus).re;

/** The ratio of |K| in the pass band to its least in the stop band: the degree equation, solved exactly. */
const discrimination = (order: number, selectivity: number): number =>
  crossings(order)
    .filter((u) => u < 1)
    .reduce((product, u) => product * cd(1 - u, selectivity) ** 4, selectivity ** order);

/** Equal ripples of `ripple` dB up to 1, and equal peaks from Ω = `stopEdge` on. */
export function elliptic(order: number, ripple: number, stopEdge: number): Approximation {
  const [edge, selectivity] = [ratioFor(ripple), 1 / stopEdge];
  const depth = inverseImaginarySn(1 / edge, discrimination(order, selectivity)) / order;
  const reflectionZeros = crossings(order).map((u) => exactly(cd(u, selectivity)));
  return {
    reflectionZeros,
    transmissionZeros: reflectionZeros
      .filter((zero) => zero > 0)
      .map((zero) => stopEdge / zero)
      .filter(Number.isFinite),
    edge,
    poles: crossings(order).map((u) => mul(J, jacobiCd(complex(u, -depth), selectivity))),
  };
}

export const chebyshev = (order: number, ripple: number): Approximation => elliptic(order, ripple, Infinity);

/** Where the stop band of an elliptic response begins, if its peaks are to be `rejection` dB down. */
export function ellipticStopEdge(order: number, ripple: number, rejection: number): number {
  const wanted = ratioFor(ripple) / ratioFor(rejection);
  return 1 / bisect((selectivity) => discrimination(order, selectivity) > wanted, [1e-9, 1 - 1e-12]);
}

/**
 * An even order reflects at Ω = 0 and, if elliptic, transmits at infinity, which no ladder between equal resistances
 * does. A Möbius map of Ω² that keeps the edge takes its lowest reflection zero to 0 and its highest transmission zero to
 * infinity. The ripples keep their heights, and the skirt grows a little wider.
 */
export function betweenEqualLoads(shape: Approximation): Approximation {
  const { reflectionZeros, transmissionZeros, edge, poles } = shape;
  const lowest = smallest(reflectionZeros.map(Math.abs));
  if (lowest === 0) return shape;
  const inverse = transmissionZeros.length > 0 ? largest(transmissionZeros) ** -2 : 0;
  const gain = (1 - inverse) / (1 - lowest ** 2);
  const mapped = (squared: Complex): Complex =>
    div(scale(add(squared, complex(-(lowest ** 2))), gain), add(complex(1), scale(squared, -inverse)));
  const moved = (omega: number): number =>
    Math.abs(omega) - lowest < 1e-12 ? 0 : Math.sign(omega) * sqrt(mapped(complex(omega ** 2))).re;
  return {
    reflectionZeros: reflectionZeros.map(moved),
    transmissionZeros: transmissionZeros.filter((zero) => zero < largest(transmissionZeros)).map(moved),
    edge,
    poles: poles.map((pole) => scale(sqrt(scale(mapped(scale(mul(pole, pole), -1)), -1)), -1)),
  };
}

/**
 * A ladder of equal elements g that is 3 dB down at its edge. With x = gΩ/2, |K| is x times the Chebyshev polynomial of
 * the second kind U(order − 1, x).
 */
export function periodic(order: number): Characteristic & { readonly element: number } {
  const roots = [0, ...indices(order - 1).map((index) => exactly(Math.cos((Math.PI * (index + 1)) / order)))];
  const ratio = (x: number): number => roots.reduce((product, root) => 2 * product * (x - root), 0.5);
  const x = bisect((each) => ratio(each) > 1, [largest(roots), 2]);
  return { reflectionZeros: roots.map((root) => root / x), transmissionZeros: [], edge: 1, element: 2 * x };
}
