import { add, complex, div, exp, J, mul, ONE, scale, sub, ZERO } from "../../numeric/complex.ts";
import type { Complex, ComplexMatrix } from "../../numeric/complex.ts";
import { COPPER_CONDUCTIVITY, FREE_SPACE_IMPEDANCE } from "../../units/constants.ts";
import type { Greens } from "../green/greens.ts";
import { integrateCouplings } from "./couplings.ts";
import { localTerms } from "./local-terms.ts";
import { operatorOf } from "./operator.ts";
import { fillPanels, withPanels } from "./panels.ts";
import type { Tone } from "./panels.ts";
import { Subspace } from "./subspace.ts";
import { findSymmetry } from "./symmetry.ts";
import type { Terminal } from "./subspace.ts";
import type { Unknowns } from "./unknowns.ts";

/** What every system of one solution shares. */
export interface Medium {
  readonly greens: Greens;
  /** The copper's thickness; 0 is a perfect conductor. */
  readonly copper: number;
  /** A free-space wavenumber within the sweep. */
  readonly typicalK0: number;
}

/** The estimated error at which a solution is accepted, in S-parameters. */
const TOLERANCE = 3e-6;

/** Zs / jωμ₀ for a sheet with the same field on both sides: Zs = (1 + j)/(σδ) · coth((1 + j) t / 2δ). */
function recessionOf(thickness: number, k0: number): Complex {
  if (thickness === 0) return ZERO;
  const skinDepth = Math.sqrt(2 / (k0 * FREE_SPACE_IMPEDANCE * COPPER_CONDUCTIVITY));
  const through = exp(scale(complex(1, 1), -thickness / skinDepth));
  return mul(scale(complex(1, -1), skinDepth / 2), div(add(ONE, through), sub(ONE, through)));
}

export const toneAt = ({ greens, copper }: Medium, k0: number): Tone => ({
  k0,
  recession: recessionOf(copper, k0),
  remainder: greens.remainders(k0),
});

/** Prepares a meshed structure in the workspace. The result gives each driven terminal's response to each one's drive. */
export function prepareSystem(
  unknowns: Unknowns,
  terminals: readonly Terminal[],
  medium: Medium,
): (tone: Tone) => ComplexMatrix {
  const { greens, copper, typicalK0 } = medium;
  const symmetry = findSymmetry(unknowns, terminals);
  const couplings = integrateCouplings(unknowns, symmetry, greens).map(withPanels);
  const local = localTerms(unknowns, greens, copper);
  const subspaces = symmetry.sectors.map((sector) => {
    const folded = terminals.map((terminal) => ({ ...terminal, weights: sector.fold(terminal.weights) }));
    return new Subspace(operatorOf(couplings, local, unknowns, sector), folded, typicalK0);
  });
  return (tone) => {
    fillPanels(couplings, tone);
    // Away from its own frequency the preconditioner underrates a residual by up to their ratio.
    const tolerance = TOLERANCE * Math.min(tone.k0 / typicalK0, typicalK0 / tone.k0);
    const answers = subspaces.map((subspace) => subspace.solve(tone, tolerance));
    // The equation was divided by j.
    return answers[0].map((row, i) =>
      row.map((_, j) =>
        div(
          answers.reduce((total, answer) => add(total, answer[i][j]), ZERO),
          J,
        ),
      ),
    );
  };
}
