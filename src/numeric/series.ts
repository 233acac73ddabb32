const TERMS = 12;

/**
 * term(0) − term(1) + term(2) − …, by the acceleration of Cohen, Rodriguez Villegas and Zagier (2000). Where the terms
 * are the moments of a positive weight on 0 to 1, however slowly they fall, the relative error is below 2 / 5.8^TERMS.
 */
export function alternatingSum(term: (index: number) => number): number {
  const norm = Math.cosh(TERMS * Math.acosh(3));
  let [step, weight, total] = [-1, -norm, 0];
  for (let k = 0; k < TERMS; k++) {
    weight = step - weight;
    total += weight * term(k);
    step *= ((k + TERMS) * (k - TERMS)) / ((k + 0.5) * (k + 1));
  }
  return total / norm;
}
