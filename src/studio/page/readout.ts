import { marginAt, subjectOf, termsOf } from "../../network/limits.ts";
import { abs, add, arg, div, ONE, scale, sub } from "../../numeric/complex.ts";
import type { ComplexMatrix } from "../../numeric/complex.ts";
import { fixed } from "../../report/figures.ts";
import { REFERENCE_IMPEDANCE } from "./smith-plot.ts";
import type { PlotKind, Series } from "./traces.ts";

/** One curve at the marker. On the Smith chart a reflection reads as the impedance that causes it. */
export function readoutOf(kind: PlotKind, { gauge }: Series, s: ComplexMatrix): string {
  const name = subjectOf(gauge);
  if (kind !== "smith") return `${name} ${fixed(marginAt(gauge, s).value, 2)}${kind === "level" ? " dB" : "°"}`;
  const [value] = termsOf(gauge, s);
  const polar = `${name} ${fixed(abs(value), 3)} ∠ ${fixed((arg(value) * 180) / Math.PI, 1)}°`;
  const { re, im } = scale(div(add(ONE, value), sub(ONE, value)), REFERENCE_IMPEDANCE);
  if (gauge.s[0] !== gauge.s[1] || !Number.isFinite(re + im)) return polar;
  return `${polar} (${fixed(re, 1)} ${im < 0 ? "−" : "+"} j${fixed(Math.abs(im), 1)} Ω)`;
}
