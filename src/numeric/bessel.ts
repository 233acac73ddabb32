import { abs, complex, div } from "./complex.ts";
import type { Complex } from "./complex.ts";

/**
 * J0 and J1 of a complex argument near the real axis, which cephes does not take: Miller's backward recurrence,
 * scaled by J0 + 2 J2 + 2 J4 + … = 1 (Abramowitz and Stegun 9.1.46).
 */
export function besselJ01(z: Complex): [j0: Complex, j1: Complex] {
  const size = abs(z);
  if (size < 1e-6) return [complex(1), complex(z.re / 2, z.im / 2)];
  const [ratioRe, ratioIm] = [(2 * z.re) / size ** 2, (-2 * z.im) / size ** 2];
  let re = 1e-100;
  let im = 0;
  let aboveRe = 0;
  let aboveIm = 0;
  let sumRe = 0;
  let sumIm = 0;
  for (let order = 2 * Math.ceil((size + 8 * Math.cbrt(size) + 4) / 2); order > 0; order--) {
    if (order % 2 === 0) {
      sumRe += 2 * re;
      sumIm += 2 * im;
    }
    const belowRe = order * (ratioRe * re - ratioIm * im) - aboveRe;
    const belowIm = order * (ratioRe * im + ratioIm * re) - aboveIm;
    aboveRe = re;
    aboveIm = im;
    re = belowRe;
    im = belowIm;
  }
  const total = complex(sumRe + re, sumIm + im);
  return [div(complex(re, im), total), div(complex(aboveRe, aboveIm), total)];
}
