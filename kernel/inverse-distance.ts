// AssemblyScript.
import { Patch, xOf, yOf } from "./patch";

/** d² asinh(u / d), given √(u² + d²). */
function logPart(u: f64, d: f64, root: f64): f64 {
  return d > 1e-12 ? d * d * copysign(Math.log((abs(u) + root) / d), u) : 0;
}

/** ∫ √(u² + d²) du */
function once(u: f64, d: f64): f64 {
  const root = sqrt(u * u + d * d);
  return (u * root + logPart(u, d, root)) / 2;
}

/** ∫∫ √(u² + d²) du du */
function twice(u: f64, d: f64): f64 {
  const root = sqrt(u * u + d * d);
  return (root * (u * u - 2 * d * d)) / 6 + (u * logPart(u, d, root)) / 2;
}

/** For a point at `s` from the crossing on one line: s times the integral of its distance along the other line. */
function sweep(s: f64, from: f64, to: f64, cosine: f64, sine: f64): f64 {
  const d = abs(s * sine);
  return s * (once(to - s * cosine, d) - once(from - s * cosine, d));
}

/**
 * ∫∫ ρ dl · dl′ for a side from (0, 0) to (length, 0) and one from (u0, v0) to (u1, v1). Where they are not parallel it
 * follows from Euler's theorem, ρ being homogeneous about the crossing of their lines.
 */
function alongSides(length: f64, u0: f64, v0: f64, u1: f64, v1: f64): f64 {
  if (abs(u1 - u0) < 1e-12) return 0;
  const otherLength = sqrt((u1 - u0) * (u1 - u0) + (v1 - v0) * (v1 - v0));
  const cosine = (u1 - u0) / otherLength,
    sine = (v1 - v0) / otherLength;
  if (abs(sine) < 2e-6) {
    const d = abs(v0 + v1) / 2;
    return twice(u1, d) - twice(u0, d) - twice(u1 - length, d) + twice(u0 - length, d);
  }
  const t0 = v0 / sine,
    t1 = t0 + otherLength;
  const s0 = t0 * cosine - u0,
    s1 = s0 + length;
  const alongFirst = sweep(s1, t0, t1, cosine, sine) - sweep(s0, t0, t1, cosine, sine);
  return (cosine * (alongFirst + sweep(t1, s0, s1, cosine, sine) - sweep(t0, s0, s1, cosine, sine))) / 3;
}

/** The mean of 1/ρ over two coplanar patches, exactly: since ∇²ρ = 1/ρ, its integral is −∮∮ ρ dl · dl′. */
export function meanInverseDistance(first: Patch, second: Patch): f64 {
  const apart = f64x2(second.x - first.x, second.y - first.y);
  let total = 0.0;
  for (let i: usize = 0; i < 4; i++) {
    const span = f64x2.sub(first.corner(i + 1), first.corner(i));
    const length = sqrt(xOf(span) * xOf(span) + yOf(span) * yOf(span));
    if (length < 1e-12) continue;
    const alongX = xOf(span) / length,
      alongY = yOf(span) / length;
    const offset = f64x2.sub(apart, first.corner(i));
    for (let j: usize = 0; j < 4; j++) {
      const from = f64x2.add(offset, second.corner(j)),
        to = f64x2.add(offset, second.corner(j + 1));
      const u0 = xOf(from) * alongX + yOf(from) * alongY,
        v0 = yOf(from) * alongX - xOf(from) * alongY;
      const u1 = xOf(to) * alongX + yOf(to) * alongY,
        v1 = yOf(to) * alongX - xOf(to) * alongY;
      total -= alongSides(length, u0, v0, u1, v1);
    }
  }
  return total / (first.area * second.area);
}
