// The line between the 50 Ω feed and the cells, whose Bloch impedance is lower and has the step to them in it.
import { fringeOf } from "../../../cells/row.ts";
import { microstrip } from "../../../lines/microstrip.ts";
import { logRange } from "../../../mapping/inverse.ts";
import { toMicrometres } from "../../../mapping/plan.ts";
import type { Technology } from "../../../materials/technology.ts";
import { add, complex, div, mul, ONE, scale, sub } from "../../../numeric/complex.ts";
import type { Complex } from "../../../numeric/complex.ts";
import { leastSquares } from "../../../numeric/least-squares.ts";
import { withLogs } from "../../../numeric/values.ts";
import type { Values } from "../../../numeric/values.ts";
import { REFERENCE_IMPEDANCE, SPEED_OF_LIGHT } from "../../../units/constants.ts";
import { rangesOf } from "./cell.ts";

export const ENDS = ["end.width", "end.length"];

/** A row's Bloch impedance at its port, over 50 Ω. */
export interface Seen {
  readonly frequency: number;
  readonly impedance: Complex;
}

/** The row whose ends, by the closed forms, best match what was seen with those of `at`. */
export function withMatchedEnds(at: Values, seen: readonly Seen[], technology: Technology, broadside: number): Values {
  const { substrate } = technology;
  function along(load: Complex, frequency: number, width: number, length: number): Complex {
    const { impedance, effectivePermittivity } = microstrip(width, substrate, frequency);
    const own = impedance / REFERENCE_IMPEDANCE;
    const tangent = complex(
      0,
      Math.tan((2 * Math.PI * frequency * Math.sqrt(effectivePermittivity) * length) / SPEED_OF_LIGHT),
    );
    return div(add(load, scale(tangent, own)), add(ONE, scale(mul(load, tangent), 1 / own)));
  }
  const loads = seen.map(({ frequency, impedance }) => {
    const atEnd = along(impedance, frequency, at["feed.width"], -fringeOf(substrate));
    return along(atEnd, frequency, at["end.width"], -at["end.length"]);
  });
  const misfit = (logs: readonly number[]): number[] =>
    seen.flatMap(({ frequency }, index) => {
      const matched = along(loads[index], frequency, Math.exp(logs[0]), Math.exp(logs[1]));
      const { re, im } = div(sub(matched, ONE), add(matched, ONE));
      return [re, im];
    });
  const ranges = ENDS.map((name) => logRange(rangesOf(at, technology, broadside)[name]));
  const guided = SPEED_OF_LIGHT / broadside / Math.sqrt(substrate.er);
  const fits = [0.7, 1.4].flatMap((wider) =>
    [0.08, 0.25].map((share) =>
      leastSquares(misfit, [wider * at["feed.width"], share * guided].map(Math.log), { ranges }),
    ),
  );
  const [best] = fits.toSorted((a, b) => Math.hypot(...misfit(a)) - Math.hypot(...misfit(b)));
  return toMicrometres(withLogs(at, ENDS, best));
}
