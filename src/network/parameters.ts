import { abs, add, complex, conj, div, mul, ONE, scale, sqrt, sub, ZERO } from "../numeric/complex.ts";
import type { Complex, ComplexMatrix } from "../numeric/complex.ts";
import { solveComplex } from "../numeric/linear-system.ts";
import { REFERENCE_IMPEDANCE } from "../units/constants.ts";

/** The definitions of S, which agree wherever the reference impedances are real. */
export type Waves = "traveling" | "pseudo" | "power";

/** A port's voltage and current for one unit of what a matrix takes (`given`) and of what it returns (`found`). */
export interface PortTerms {
  readonly given: readonly [voltage: Complex, current: Complex];
  readonly found: readonly [voltage: Complex, current: Complex];
}

/** Marks and Williams, "A general waveguide circuit theory" (1992), for the first two; Kurokawa (1965) for power waves. */
export function waveTerms(impedance: Complex, waves: Waves): PortTerms {
  const size = abs(impedance) / Math.sqrt(impedance.re);
  const voltage = {
    traveling: sqrt(impedance),
    pseudo: complex(size),
    power: scale(impedance, 1 / Math.sqrt(impedance.re)),
  }[waves];
  const current = div(voltage, impedance);
  return { given: [waves === "power" ? conj(voltage) : voltage, current], found: [voltage, scale(current, -1)] };
}

/** For a port whose current is given, as in Z, or whose voltage is, as in Y, in a matrix normalised to `resistance`. */
export function immittanceTerms(given: "current" | "voltage", resistance: number): PortTerms {
  const voltage = [complex(Math.sqrt(resistance)), ZERO] as const;
  const current = [ZERO, complex(1 / Math.sqrt(resistance))] as const;
  return given === "current" ? { given: current, found: voltage } : { given: voltage, found: current };
}

const transposed = (matrix: ComplexMatrix): ComplexMatrix => matrix.map((_, j) => matrix.map((row) => row[j]));

/** Any kind of matrix as S at 50 Ω: (V − 50 I)(V + 50 I)⁻¹, which holds also where neither Z nor Y exists. */
export function toScattering(matrix: ComplexMatrix, ports: readonly PortTerms[]): ComplexMatrix {
  const waves = (combine: typeof add): ComplexMatrix =>
    ports.map((port, i) => {
      const [given, found] = [port.given, port.found].map(([v, c]) => combine(v, scale(c, REFERENCE_IMPEDANCE)));
      return matrix[i].map((value, j) => add(mul(found, value), mul(given, i === j ? ONE : ZERO)));
    });
  return transposed(solveComplex(transposed(waves(add)), transposed(waves(sub))));
}
