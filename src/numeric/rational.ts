import { abs, complex, div, sub } from "./complex.ts";
import type { Complex } from "./complex.ts";
import { nullVector } from "./null-vector.ts";
import { largest } from "./ranges.ts";

/** Several complex functions at one real point. */
export interface Sample {
  readonly at: number;
  readonly values: readonly Complex[];
}

export type Interpolant = (at: number) => readonly Complex[];

/** Σ wᵢ fᵢ / (x − xᵢ) over Σ wᵢ / (x − xᵢ) */
function barycentric(support: readonly Sample[], weights: readonly Complex[]): Interpolant {
  const sums = new Float64Array(2 * support[0].values.length);
  return (at) => {
    sums.fill(0);
    let belowRe = 0;
    let belowIm = 0;
    for (let index = 0; index < support.length; index++) {
      const { at: node, values } = support[index];
      if (node === at) return values;
      const re = weights[index].re / (at - node);
      const im = weights[index].im / (at - node);
      belowRe += re;
      belowIm += im;
      for (let entry = 0; entry < values.length; entry++) {
        sums[2 * entry] += re * values[entry].re - im * values[entry].im;
        sums[2 * entry + 1] += re * values[entry].im + im * values[entry].re;
      }
    }
    return support[0].values.map((_, entry) =>
      div(complex(sums[2 * entry], sums[2 * entry + 1]), complex(belowRe, belowIm)),
    );
  };
}

function loewnerColumn(node: Sample, others: readonly Sample[]): Float64Array {
  const column = new Float64Array(2 * others.length * node.values.length);
  let row = 0;
  for (const { at, values } of others) {
    values.forEach(({ re, im }, entry) => {
      column[row++] = (re - node.values[entry].re) / (at - node.at);
      column[row++] = (im - node.values[entry].im) / (at - node.at);
    });
  }
  return column;
}

/**
 * Rational functions with common poles through the samples, of the least degree that is within `tolerance` of all, or
 * else of the highest that they determine: the set-valued AAA algorithm (Nakatsukasa, Sète and Trefethen, SIAM J. Sci.
 * Comput. 40, 2018).
 */
export function fitRational(samples: readonly Sample[], tolerance: number): Interpolant {
  const others = samples.slice(1);
  const support = samples.slice(0, 1);
  for (;;) {
    const fit = barycentric(support, nullVector(support.map((node) => loewnerColumn(node, others))));
    const errors = others.map(({ at, values }) =>
      largest(fit(at).map((value, entry) => abs(sub(value, values[entry])))),
    );
    const worst = largest(errors);
    if (!(worst > tolerance) || (others.length - 1) * samples[0].values.length < support.length) return fit;
    support.push(...others.splice(errors.indexOf(worst), 1));
  }
}
