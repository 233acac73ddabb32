/**
 * The complete elliptic integrals K and E, by the arithmetic–geometric mean (Abramowitz and Stegun, 17.6).
 * They take the complementary modulus k′ = √(1 − k²), which keeps its digits where K is singular.
 */
export function ellipticIntegrals(complement: number): { readonly first: number; readonly second: number } {
  // The mean of 1 and 0 never converges.
  if (complement === 0) return { first: Infinity, second: 1 };
  let [arithmetic, geometric] = [1, complement];
  let share = (1 + complement ** 2) / 2;
  for (let weight = 1; arithmetic - geometric > 1e-15 * arithmetic; weight *= 2) {
    const half = (arithmetic - geometric) / 2;
    share -= weight * half * half;
    geometric = Math.sqrt(arithmetic * geometric);
    arithmetic -= half;
  }
  const first = Math.PI / (2 * arithmetic);
  return { first, second: first * share };
}
