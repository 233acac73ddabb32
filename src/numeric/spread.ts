import { clamp, indices } from "./ranges.ts";

/** So many points for each axis. */
const SAMPLES = 20;
/** The square roots of primes step through a cube evenly (Weyl). */
const PRIMES = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];

/** Points all over the unit cube. They are stretched beyond it and clamped, so that many lie on its faces. */
export const spreadShares = (axes: number): number[][] =>
  indices(1 + SAMPLES * axes).map((index) =>
    indices(axes).map((axis) => clamp(1.4 * ((index * Math.sqrt(PRIMES[axis])) % 1) - 0.3, 0, 1)),
  );
