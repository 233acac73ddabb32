import { besselJ01 } from "../../numeric/bessel.ts";
import { add, complex, mul, scale, sub } from "../../numeric/complex.ts";
import type { Complex } from "../../numeric/complex.ts";
import { gaussLegendre } from "../../numeric/gauss-legendre.ts";
import { dotRows, zeros } from "../../numeric/matrix.ts";
import type { Matrix } from "../../numeric/matrix.ts";
import { indices, linspace } from "../../numeric/ranges.ts";

export interface HankelRange {
  readonly height: number;
  /** The largest distance between two cells. */
  readonly reach: number;
  /** The free-space wavenumber at the lowest frequency. */
  readonly lowestK: number;
  /** The wavenumber in the dielectric at the highest frequency: every pole lies below it. */
  readonly highestK: number;
}

/** A function of the distance ρ, sampled at √ρ = i / `density`: close near the source, where it varies most. */
export interface RadialTable {
  readonly re: Float64Array;
  readonly im: Float64Array;
}

/** Sommerfeld integrals along one path for all distances and frequencies, so each is a product with one matrix. */
export interface HankelTransform {
  readonly wavenumbers: readonly Complex[];
  readonly density: number;
  /** ∫ F J₀(kρ) k dk / 2π for order 0 and ∫ F J₁(kρ) dk / 2π for order 1, from F at `wavenumbers`. */
  toTable(spectrum: readonly Complex[], order: 0 | 1): RadialTable;
}

/** Table entries between two integrals; enough for linear look-up. */
const UPSAMPLING = 16;
/** The oscillating tail is faded out over this many radians, which costs about a millionth. */
const FADE = 40;
const FADED = 1.62 * FADE;

interface PathNode {
  readonly k: Complex;
  readonly step: Complex;
  /** How far along the real axis the node lies past the poles. */
  readonly tail: number;
}

/** Over the branch point and the poles in the upper half plane, then along the real axis. */
function pathFor({ height, reach, lowestK, highestK }: HankelRange): PathNode[] {
  const pastPoles = 1.5 * highestK;
  // J₀ grows as exp(ρ Im k), so the path stays low.
  const lift = Math.min(highestK / 4, 2 / reach);
  const rising = indices(Math.ceil(Math.log(Math.max(3, (100 * lift) / lowestK)) / Math.log(3)))
    .map((level) => lift / 3 ** (level + 1))
    .reverse();
  const level = linspace(lift, pastPoles - lift, 1 + Math.ceil(pastPoles / (2 * lift)));
  const head = [
    complex(0),
    ...rising.map((k) => complex(k, k)),
    ...level.map((k) => complex(k, lift)),
    complex(pastPoles),
  ];
  const tail = [pastPoles];
  for (let past = 2 * lift; past < 800 / height; past *= 2) tail.push(pastPoles + past);

  const along = (corners: readonly Complex[], order: number): PathNode[] =>
    corners.slice(1).flatMap((end, index) => {
      const span = sub(end, corners[index]);
      return gaussLegendre(order).map(({ at, weight }) => {
        const k = add(corners[index], scale(span, at));
        return { k, step: scale(span, weight), tail: Math.max(0, k.re - pastPoles) };
      });
    });
  return [
    ...along(head, 8),
    ...along(
      tail.map((k) => complex(k)),
      16,
    ),
  ];
}

/** Cubic interpolation; every kernel is even in √ρ. */
function upsample(coarse: Float64Array): Float64Array {
  const fine = new Float64Array((coarse.length - 2) * UPSAMPLING);
  for (let index = 0; index < fine.length; index++) {
    const node = Math.floor(index / UPSAMPLING);
    const t = index / UPSAMPLING - node;
    const outer = (t * (t - 1) * ((2 - t) * coarse[Math.abs(node - 1)] + (t + 1) * coarse[node + 2])) / 6;
    fine[index] = outer + ((t + 1) * (t - 2) * ((t - 1) * coarse[node] - t * coarse[node + 1])) / 2;
  }
  return fine;
}

/** Its weights live in the workspace. */
export function hankelTransform(range: HankelRange): HankelTransform {
  const path = pathFor(range);
  const rootStep = Math.min(0.08 * Math.sqrt(range.height), 0.25 / (range.highestK * Math.sqrt(range.reach)));
  const count = Math.ceil(Math.sqrt(range.reach) / rootStep) + 4;
  // Each row holds the real parts of one distance's weights, then the imaginary parts.
  const weights: Matrix[] = [zeros(count, 2 * path.length), zeros(count, 2 * path.length)];
  for (let row = 0; row < count; row++) {
    const distance = (row * rootStep) ** 2;
    for (const [column, { k, step, tail }] of path.entries()) {
      const phase = tail * Math.max(distance, range.height / 6);
      if (phase > FADED) break;
      const faded = scale(step, Math.exp(-((phase / FADE) ** 6)) / (2 * Math.PI));
      const [j0, j1] = besselJ01(scale(k, distance));
      [mul(mul(j0, k), faded), mul(j1, faded)].forEach(({ re, im }, order) => {
        const { data, stride } = weights[order];
        data[row * stride + column] = re;
        data[row * stride + path.length + column] = im;
      });
    }
  }
  return {
    wavenumbers: path.map(({ k }) => k),
    density: UPSAMPLING / rootStep,
    toTable(spectrum, order) {
      const parts = zeros(2, 2 * path.length);
      spectrum.forEach(({ re, im }, column) => {
        parts.data[column] = parts.data[parts.stride + path.length + column] = re;
        parts.data[parts.stride + column] = im;
        parts.data[path.length + column] = -im;
      });
      const { data, stride } = dotRows(parts, weights[order]);
      return { re: upsample(data.subarray(0, count)), im: upsample(data.subarray(stride, stride + count)) };
    },
  };
}
