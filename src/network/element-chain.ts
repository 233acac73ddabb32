import { complex, div, mul, ONE, scale, sqrt } from "../numeric/complex.ts";
import type { Complex } from "../numeric/complex.ts";
import { REFERENCE_IMPEDANCE } from "../units/constants.ts";
import type { Element, Line } from "./netlist.ts";

/** A symmetric chain matrix [a, b / weight; c, a], normalised to 50 Ω. The weight keeps a series impedance finite. */
export interface WeightedChain {
  readonly a: Complex;
  readonly b: Complex;
  readonly c: Complex;
  readonly weight: Complex;
}

/** What takes the place of jω in an inductance's impedance, and in a capacitance's admittance. */
function ratesOf({ loss }: Element, frequency: number): [series: Complex, shunt: Complex] {
  const omega = 2 * Math.PI * frequency;
  const copper = 2 * Math.PI * Math.sqrt(Math.abs(frequency) * 1e9) * (loss?.copper ?? 0);
  return [complex(copper, omega), complex(Math.abs(omega) * (loss?.dielectric ?? 0), omega)];
}

/** The telegrapher's equations, in a form that holds at 0 Hz too. */
function lineChain({ value, delay }: Line, series: Complex, shunt: Complex): WeightedChain {
  const z = value / REFERENCE_IMPEDANCE;
  const length = scale(sqrt(mul(series, shunt)), delay);
  const { re: nepers, im: radians } = length;
  const cosh = complex(Math.cosh(nepers) * Math.cos(radians), Math.sinh(nepers) * Math.sin(radians));
  const sinh = complex(Math.sinh(nepers) * Math.cos(radians), Math.cosh(nepers) * Math.sin(radians));
  const shape = scale(nepers === 0 && radians === 0 ? ONE : div(sinh, length), delay);
  return { a: cosh, b: scale(mul(series, shape), z), c: scale(mul(shunt, shape), 1 / z), weight: ONE };
}

/** Of any element, with its loss. */
export function elementChain(element: Element, frequency: number): WeightedChain {
  const [series, shunt] = ratesOf(element, frequency);
  const inSeries = (b: Complex, weight: Complex): WeightedChain => ({ a: ONE, b, c: complex(0), weight });
  switch (element.kind) {
    case "R":
      return inSeries(complex(element.value / REFERENCE_IMPEDANCE), ONE);
    case "L":
      return inSeries(scale(series, element.value / REFERENCE_IMPEDANCE), ONE);
    case "C":
      return inSeries(ONE, scale(shunt, element.value * REFERENCE_IMPEDANCE));
    case "line":
      return lineChain(element, series, shunt);
  }
}
