import type { Quad } from "../mesh/cell.ts";

/** asinh(u / d) for d > 0, given √(u² + d²). */
const arsinh = (u: number, d: number, root: number): number => (u < 0 ? -1 : 1) * Math.log((Math.abs(u) + root) / d);

/** ∫ √(u² + d²) du */
function once(u: number, d: number): number {
  const root = Math.sqrt(u * u + d * d);
  return (u * root + (d > 1e-12 ? d * d * arsinh(u, d, root) : 0)) / 2;
}

/** ∫∫ √(u² + d²) du du */
function twice(u: number, d: number): number {
  const root = Math.sqrt(u * u + d * d);
  return (root * (u * u - 2 * d * d)) / 6 + (d > 1e-12 ? (d * d * u * arsinh(u, d, root)) / 2 : 0);
}

/** For a point at `s` from the crossing on one line: s times the integral of its distance along the other line. */
function sweep(s: number, from: number, to: number, cosine: number, sine: number): number {
  const d = Math.abs(s * sine);
  return s * (once(to - s * cosine, d) - once(from - s * cosine, d));
}

/**
 * ∬ dS dS′ / |r − r′| over two coplanar quadrilaterals, exactly. Since ∇²ρ = 1/ρ it equals −∮∮ ρ dl · dl′, and the
 * integral of ρ along two segments follows from Euler's theorem, ρ being homogeneous about the crossing of their lines.
 */
export function inverseDistanceIntegral(first: Quad, second: Quad): number {
  let total = 0;
  for (let i = 0; i < 4; i++) {
    const [x, y] = [first[i][0], first[i][1]];
    const [spanX, spanY] = [first[(i + 1) & 3][0] - x, first[(i + 1) & 3][1] - y];
    const length = Math.sqrt(spanX * spanX + spanY * spanY);
    if (length < 1e-12) continue;
    for (let j = 0; j < 4; j++) {
      // The second side, in the frame of the first.
      const [from, to] = [second[j], second[(j + 1) & 3]];
      const u0 = ((from[0] - x) * spanX + (from[1] - y) * spanY) / length;
      const u1 = ((to[0] - x) * spanX + (to[1] - y) * spanY) / length;
      if (Math.abs(u1 - u0) < 1e-12) continue;
      const v0 = ((from[1] - y) * spanX - (from[0] - x) * spanY) / length;
      const v1 = ((to[1] - y) * spanX - (to[0] - x) * spanY) / length;
      const otherLength = Math.sqrt((u1 - u0) ** 2 + (v1 - v0) ** 2);
      const [cosine, sine] = [(u1 - u0) / otherLength, (v1 - v0) / otherLength];
      if (Math.abs(sine) < 2e-6) {
        const d = Math.abs(v0 + v1) / 2;
        total -= twice(u1, d) - twice(u0, d) - twice(u1 - length, d) + twice(u0 - length, d);
        continue;
      }
      const t0 = v0 / sine;
      const s0 = t0 * cosine - u0;
      const [s1, t1] = [s0 + length, t0 + otherLength];
      const alongFirst = sweep(s1, t0, t1, cosine, sine) - sweep(s0, t0, t1, cosine, sine);
      const alongSecond = sweep(t1, s0, s1, cosine, sine) - sweep(t0, s0, s1, cosine, sine);
      total -= (cosine * (alongFirst + alongSecond)) / 3;
    }
  }
  return total;
}
