// The lossless one-ports that take given reactances, or susceptances, at given frequencies.
import { solveLinear } from "../numeric/linear-algebra.ts";

export interface Immittance {
  /** In rad/s. */
  readonly omega: number;
  readonly value: number;
}

/** rising · ω − falling / ω, and a pole: residue · ω / (1 − ω² · lag). It can be built if all are positive. */
export interface Foster {
  readonly rising: number;
  readonly falling: number;
  readonly pole?: { readonly residue: number; readonly lag: number };
}

/** One resonator through two points. One point needs only one element. */
function resonatorThrough([first, second]: readonly Immittance[], count: number): Foster {
  const { omega: low, value: atLow } = first;
  if (count === 1) return { rising: Math.max(0, atLow / low), falling: Math.max(0, -atLow * low) };
  const { omega: high, value: atHigh } = second;
  const rising = (atHigh * high - atLow * low) / (high ** 2 - low ** 2);
  return { rising, falling: rising * low ** 2 - atLow * low };
}

/** Through one, two or four points. With four, ω X (1 − ω² · lag) is a quadratic in ω², so the fit is linear. */
export function fosterThrough(points: readonly Immittance[]): Foster {
  if (points.length < 4) return resonatorThrough(points, points.length);
  const unit = points[0].omega;
  const scaled = points.map(({ omega, value }) => ({ u: (omega / unit) ** 2, product: (value * omega) / unit }));
  const [p0, p1, p2, lag] = solveLinear(
    scaled.map(({ u, product }) => [1, u, u * u, u * product]),
    scaled.map(({ product }) => product),
  );
  const [rising, falling] = [-p2 / lag, -p0];
  const pole = { residue: (p1 - rising - falling * lag) / unit, lag: lag / unit ** 2 };
  return { rising: rising / unit, falling: falling * unit, pole };
}
