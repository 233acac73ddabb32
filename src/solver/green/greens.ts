import { complex, div, scale, sub, ZERO } from "../../numeric/complex.ts";
import type { Complex } from "../../numeric/complex.ts";
import { memoized } from "../../numeric/memoized.ts";
import { reserve } from "../../numeric/workspace.ts";
import { hankelTransform } from "./hankel.ts";
import type { HankelRange, RadialTable } from "./hankel.ts";
import { kernelsOf, orderOf } from "./kernels.ts";
import type { Kernel } from "./kernels.ts";
import { slabResponse } from "./slab.ts";
import type { Slab } from "./slab.ts";

/** A kernel's limit at low frequency, without its power of k₀: `singular` / ρ + `smooth`. */
export interface StaticKernel {
  readonly singular: Complex;
  readonly smooth: RadialTable;
  readonly recession?: Float64Array;
}

/** The slab's Green's functions, each split into a static part and a bounded remainder. */
export interface Greens {
  readonly slab: Slab;
  readonly kernels: readonly Kernel[];
  /** The tables' entries to one √mm. */
  readonly density: number;
  staticPart(kernel: Kernel): StaticKernel;
  /** What retardation, surface waves and radiation add at the wavenumber k₀: a table in the workspace, real and imaginary parts in turn. */
  remainders(k0: number): (kernel: Kernel) => Float64Array;
}

/** So low that nothing is retarded: one formula then gives both parts. */
const STATIC_K0 = 1e-14;

export function greensFunctions(slab: Slab, range: HankelRange): Greens {
  const transform = hankelTransform(range);
  const responsesAt = (k0: number) => transform.wavenumbers.map((k) => slabResponse(slab, k, k0));
  const staticResponses = responsesAt(STATIC_K0);
  const staticSpectrum = memoized((kernel: Kernel) =>
    staticResponses.map((response) => scale(kernel.spectrum(response), STATIC_K0 ** -kernel.power)),
  );

  /** The coefficient of 1/k in the spectrum far out, which is 2π times that of 1/ρ near the source. */
  function asymptote(kernel: Kernel): Complex {
    if (kernel.sites[0] !== kernel.sites[1] || kernel.sites[0] === "posts") return ZERO;
    const k = 100 / slab.height;
    return scale(kernel.spectrum(slabResponse(slab, complex(k), STATIC_K0)), k * STATIC_K0 ** -kernel.power);
  }

  return {
    slab,
    kernels: kernelsOf(slab),
    density: transform.density,
    staticPart: memoized((kernel) => {
      const tail = asymptote(kernel);
      const smooth = staticSpectrum(kernel).map((value, index) => sub(value, div(tail, transform.wavenumbers[index])));
      return {
        singular: scale(tail, 1 / (2 * Math.PI)),
        smooth: transform.toTable(smooth, orderOf(kernel)),
        recession:
          kernel.recession && transform.toTable(transform.wavenumbers.map(kernel.recession), orderOf(kernel)).re,
      };
    }),
    remainders(k0) {
      const responses = responsesAt(k0);
      return memoized((kernel) => {
        const [limit, factor] = [staticSpectrum(kernel), k0 ** kernel.power];
        const rest = responses.map((response, index) => sub(kernel.spectrum(response), scale(limit[index], factor)));
        const { re, im } = transform.toTable(rest, orderOf(kernel));
        const table = reserve(2 * re.length);
        for (let index = 0; index < re.length; index++) {
          table[2 * index] = re[index];
          table[2 * index + 1] = im[index];
        }
        return table;
      });
    },
  };
}
