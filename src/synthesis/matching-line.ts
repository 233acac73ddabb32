// One length of line that matches a load over some frequencies.
import { add, complex, div, mul, ONE, scale, sub } from "../numeric/complex.ts";
import type { Complex } from "../numeric/complex.ts";
import { fitValues } from "../numeric/fit-values.ts";
import { sortedBy } from "../numeric/lists.ts";
import type { Ranges, Values } from "../numeric/values.ts";
import { REFERENCE_IMPEDANCE, SPEED_OF_LIGHT } from "../units/constants.ts";

type Line = Values<"impedance" | "effectivePermittivity">;

/** A load's impedance, over 50 Ω. */
export interface LoadPoint {
  readonly frequency: number;
  readonly impedance: Complex;
}

/** The load as it is seen through a length of line, which is negative to take that line off. */
export function throughLine({ frequency, impedance: load }: LoadPoint, line: Line, length: number): LoadPoint {
  const own = line.impedance / REFERENCE_IMPEDANCE;
  const tangent = complex(
    0,
    Math.tan((2 * Math.PI * frequency * Math.sqrt(line.effectivePermittivity) * length) / SPEED_OF_LIGHT),
  );
  return { frequency, impedance: div(add(load, scale(tangent, own)), add(ONE, scale(mul(load, tangent), 1 / own))) };
}

/** The `width` and `length` that reflect least, sought from each of `starts`. */
export function matchingLine(
  loads: readonly LoadPoint[],
  lineOf: (width: number, frequency: number) => Line,
  starts: readonly Values[],
  ranges: Ranges,
): Values {
  const reflections = ({ width, length }: Values): number[] =>
    loads.flatMap((load) => {
      const { impedance } = throughLine(load, lineOf(width, load.frequency), length);
      const { re, im } = div(sub(impedance, ONE), add(impedance, ONE));
      return [re, im];
    });
  const fits = starts.map((start) => fitValues(reflections, start, ranges));
  return sortedBy(fits, (fit) => Math.hypot(...reflections(fit)))[0];
}
