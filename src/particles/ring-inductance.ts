import { ellipticIntegrals } from "../numeric/elliptic.ts";
import { gaussLegendre } from "../numeric/gauss-legendre.ts";
import { MU_0 } from "../units/constants.ts";

const GAUSS = gaussLegendre(3);

/** The same on panels that crowd towards 0, where the integrand has a logarithm. */
const PANELS = 5;
const GRADED = Array.from({ length: PANELS }).flatMap((_, panel) =>
  GAUSS.map(({ at, weight }) => {
    const t = (panel + at) / PANELS;
    return [t ** 4, (4 * t ** 3 * weight) / PANELS] as const;
  }),
);

/**
 * The mutual inductance of two equal flat rings, `distance` apart on one axis, each with its current spread evenly
 * over its width. At no distance it is the self-inductance of one. The quadrature is fixed, so the result is smooth.
 */
export function ringInductance(radius: number, width: number, distance: number): number {
  let total = 0;
  for (const [offset, offsetWeight] of GRADED) {
    for (const { at: position, weight } of GAUSS) {
      const inner = radius + width * (position * (1 - offset) - 0.5);
      total += 2 * (1 - offset) * offsetWeight * weight * loopInductance(inner, inner + width * offset, distance);
    }
  }
  return total;
}

/** Maxwell's mutual inductance of two coaxial circles. */
function loopInductance(a: number, b: number, distance: number): number {
  const nearest = Math.sqrt((a - b) ** 2 + distance ** 2);
  const farthest = Math.sqrt((a + b) ** 2 + distance ** 2);
  const complement = nearest / farthest;
  const { first, second } = ellipticIntegrals(complement);
  return MU_0 * farthest * (((1 + complement ** 2) / 2) * first - second);
}
