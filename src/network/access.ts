// What lies between an instrument and a reference plane: a reciprocal two-port on each port.
import { abs2, add, complex, conj, div, exp, mul, ONE, scale, sub, ZERO } from "../numeric/complex.ts";
import type { Complex, ComplexMatrix } from "../numeric/complex.ts";

/** At one frequency. */
export interface Access {
  /** The reflection that the instrument sees. */
  readonly outer: Complex;
  /** The reflection that the board sees. */
  readonly inner: Complex;
  readonly through: Complex;
}

/** A matched line, by its phase in radians and its loss in nepers. */
export const lineAccess = (phase: number, loss: number): Access => ({
  outer: ZERO,
  inner: ZERO,
  through: exp(complex(-loss, -phase)),
});

/** Lossless and of no length. A small real `mismatch` is a step in impedance, an imaginary one a lumped L or C. */
export function mismatchAccess(mismatch: Complex): Access {
  const through = 1 / Math.sqrt(1 + abs2(mismatch));
  return { outer: scale(mismatch, through), inner: scale(conj(mismatch), -through), through: complex(through) };
}

/** From the instrument inwards. */
export const inCascade = (...parts: readonly Access[]): Access =>
  parts.reduce((first, next) => {
    const echoes = div(ONE, sub(ONE, mul(first.inner, next.outer)));
    const echoOf = (through: Complex, behind: Complex): Complex => mul(mul(through, through), mul(behind, echoes));
    return {
      outer: add(first.outer, echoOf(first.through, next.outer)),
      inner: add(next.inner, echoOf(next.through, first.inner)),
      through: mul(mul(first.through, next.through), echoes),
    };
  });

/** The access that takes this one off again. */
export function undone({ outer, inner, through }: Access): Access {
  const determinant = sub(mul(outer, inner), mul(through, through));
  return {
    outer: div(outer, determinant),
    inner: div(inner, determinant),
    through: div(scale(through, -1), determinant),
  };
}

/** An S-matrix as it is seen through an access on each port. */
export const seenThrough = (s: ComplexMatrix, accesses: readonly Access[]): ComplexMatrix =>
  accesses.reduce((known, { outer, inner, through }, port) => {
    const echoes = div(ONE, sub(ONE, mul(inner, known[port][port])));
    const [passed, returned] = [mul(through, echoes), mul(inner, echoes)];
    return known.map((row, to) =>
      row.map((value, from) => {
        if (to === port && from === port) return add(outer, mul(mul(through, passed), value));
        if (to === port || from === port) return mul(value, passed);
        return add(value, mul(mul(row[port], returned), known[port][from]));
      }),
    );
  }, s);
