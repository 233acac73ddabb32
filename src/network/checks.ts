import { abs, add, conj, mul, scale, sub, ZERO } from "../numeric/complex.ts";
import type { ComplexMatrix } from "../numeric/complex.ts";
import { largest, sum } from "../numeric/ranges.ts";

/** After k squarings the trace overstates the largest eigenvalue by a factor of at most ports^(1/2^k). */
const SQUARINGS = 48;

/** The largest singular value: the most that any drive of the ports gains in amplitude. At most 1 if passive. */
export function largestGain(s: ComplexMatrix): number {
  if (s.length === 2) {
    const [[first, shared], [, second]] = timesAdjoint(s);
    return Math.sqrt((first.re + second.re) / 2 + Math.hypot((first.re - second.re) / 2, abs(shared)));
  }
  let [power, logGain] = [s, 0];
  for (let squaring = 1; squaring <= SQUARINGS; squaring++) {
    const square = timesAdjoint(power);
    const trace = sum(square.map((row, index) => row[index].re));
    if (trace === 0) return 0;
    logGain += Math.log(trace) / 2 ** squaring;
    power = square.map((row) => row.map((value) => scale(value, 1 / trace)));
  }
  return Math.exp(logGain);
}

/** The largest |Sij − Sji|. */
export function reciprocityError(s: ComplexMatrix): number {
  return largest(s.flatMap((row, to) => row.map((value, from) => abs(sub(value, s[from][to])))));
}

function timesAdjoint(matrix: ComplexMatrix): ComplexMatrix {
  return matrix.map((a) => matrix.map((b) => a.reduce((total, x, k) => add(total, mul(x, conj(b[k]))), ZERO)));
}
