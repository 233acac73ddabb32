// Far fields by reciprocity: each current meets the field that a plane wave from that direction sets up around it.
import type { Point } from "../geometry/shapes.ts";
import type { Substrate } from "../materials/substrate.ts";
import { abs2, add, complex, div, J, mul, scale } from "../numeric/complex.ts";
import type { Complex, ComplexMatrix } from "../numeric/complex.ts";
import { gaussLegendre } from "../numeric/gauss-legendre.ts";
import { indices, largest, sum } from "../numeric/ranges.ts";
import { wavenumber } from "../units/constants.ts";

/** A short electric current. Its moment is in mm · √(W/η₀), for a wave of 1 W (rms) into port 1. */
export interface CurrentElement {
  readonly at: Point;
  /** Below the top face. */
  readonly depth: number;
  /** Along x, y and upwards. */
  readonly moment: readonly [Complex, Complex, Complex];
}

/** A layout at one frequency, with 50 Ω at each source and port 1's driven. A line's source is at the far end of its feed. */
export interface Currents {
  readonly frequency: number;
  readonly s: ComplexMatrix;
  /** Those on strips and in vias. A plane's are not among them. */
  readonly elements: readonly CurrentElement[];
  /** The shares of the incident power that become heat, and that leave the copper for good. */
  readonly dissipated: number;
  readonly radiated: number;
}

/** In radians: θ from the normal of the top face, and φ from the x axis. */
export type Direction = readonly [theta: number, phi: number];

/** The power per solid angle in the θ and the φ polarisation, times 4π, as shares of the incident power. */
export type Pattern = (direction: Direction) => readonly [theta: number, phi: number];

/** The elements' moments with their phases: radial, azimuthal and upright. */
function arraySum(
  elements: readonly CurrentElement[],
  k0: number,
  [theta, phi]: Direction,
  inDepth: boolean,
): Complex[] {
  const [cosine, sine, along] = [Math.cos(phi), Math.sin(phi), k0 * Math.sin(theta)];
  const down = inDepth ? k0 * Math.cos(theta) : 0;
  const totals = new Float64Array(6);
  for (const { at, depth, moment } of elements) {
    const phase = along * (at[0] * cosine + at[1] * sine) - down * depth;
    const [re, im] = [Math.cos(phase), Math.sin(phase)];
    for (let axis = 0; axis < 3; axis++) {
      totals[2 * axis] += moment[axis].re * re - moment[axis].im * im;
      totals[2 * axis + 1] += moment[axis].re * im + moment[axis].im * re;
    }
  }
  const [x, y, z] = indices(3).map((axis) => complex(totals[2 * axis], totals[2 * axis + 1]));
  return [add(scale(x, cosine), scale(y, sine)), add(scale(y, cosine), scale(x, -sine)), z];
}

/** U = η₀ k₀² |I l|² / 16π² for rms currents (Balanis, Antenna Theory, §4.2). */
const intensity = (k0: number, reaction: Complex): number => (k0 ** 2 * abs2(reaction)) / (4 * Math.PI);

/** Of the copper's currents alone, as if the laminate were air. */
export function freeSpacePattern(elements: readonly CurrentElement[], frequency: number): Pattern {
  const k0 = wavenumber(frequency);
  return (direction) => {
    const [radial, azimuthal, upright] = arraySum(elements, k0, direction, true);
    const polarPart = add(scale(radial, Math.cos(direction[0])), scale(upright, -Math.sin(direction[0])));
    return [intensity(k0, polarPart), intensity(k0, azimuthal)];
  };
}

/** Of strips and vias on a slab over an unbroken plane, both without end. Nothing reaches the back. */
export function groundedPattern(
  elements: readonly CurrentElement[],
  frequency: number,
  { er, height }: Pick<Substrate, "er" | "height">,
): Pattern {
  const k0 = wavenumber(frequency);
  return (direction) => {
    const [cosine, sine] = [Math.cos(direction[0]), Math.sin(direction[0])];
    if (cosine <= 1e-9) return [0, 0];
    const index = Math.sqrt(er - sine ** 2);
    /** 1 + Γ on top of a shorted line whose impedance is `ratio` times that of the air. */
    const onTop = (ratio: number): Complex => {
      const phase = k0 * index * height;
      return div(complex(0, 2 * ratio * Math.sin(phase)), complex(Math.cos(phase), ratio * Math.sin(phase)));
    };
    const [radial, azimuthal, upright] = arraySum(elements, k0, direction, false);
    // Gauss's law gives the mean upright field from the radial one.
    const throughPosts = mul(upright, scale(J, sine / (k0 * index ** 2 * height)));
    const polarPart = mul(scale(onTop(index / (er * cosine)), cosine), add(radial, throughPosts));
    return [intensity(k0, polarPart), intensity(k0, mul(onTop(cosine / index), azimuthal))];
  };
}

export const totalOf = (pattern: Pattern, direction: Direction): number => sum([...pattern(direction)]);

/** A pattern's mean over the sphere, which is the share of the power in it, and its peak. */
export function survey(
  pattern: Pattern,
  wavelengthsAcross: number,
): { mean: number; peak: number; towards: Direction } {
  const rings = Math.ceil(8 + 4 * wavelengthsAcross);
  // Each half by itself, as a plane cuts the pattern off at the horizon.
  const samples = [0, 1].flatMap((half) =>
    gaussLegendre(rings).flatMap(({ at, weight }) =>
      indices(4 * rings).map((step) => {
        const towards: Direction = [((half + at) * Math.PI) / 2, (step * Math.PI) / (2 * rings)];
        return {
          towards,
          value: totalOf(pattern, towards),
          weight: (weight * Math.sin(towards[0]) * Math.PI) / (16 * rings),
        };
      }),
    ),
  );
  let peak = largest(samples.map(({ value }) => value));
  let towards = (samples.find(({ value }) => value === peak) ?? samples[0]).towards;
  for (let step = 1 / rings; step > 1e-4; step /= 1.5) {
    for (const [up, round] of [
      [1, 0],
      [-1, 0],
      [0, 1],
      [0, -1],
    ]) {
      const near: Direction = [towards[0] + up * step, towards[1] + round * step];
      const value = totalOf(pattern, near);
      if (value > peak) [peak, towards] = [value, near];
    }
  }
  return { mean: sum(samples.map(({ value, weight }) => value * weight)), peak, towards };
}
