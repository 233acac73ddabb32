import { abs2, add, complex, div, exp, J, mul, ONE, scale, sub, ZERO } from "../../numeric/complex.ts";
import type { Complex, ComplexMatrix } from "../../numeric/complex.ts";
import { sum } from "../../numeric/ranges.ts";
import type { SparseRow } from "../../numeric/sparse.ts";
import { COPPER_CONDUCTIVITY, FREE_SPACE_IMPEDANCE } from "../../units/constants.ts";
import type { Greens } from "../green/greens.ts";
import type { Kernel } from "../green/kernels.ts";
import { integrateCouplings } from "./couplings.ts";
import { localTerms } from "./local-terms.ts";
import { operatorOf } from "./operator.ts";
import { fillPanels, withPanels } from "./panels.ts";
import type { FrequencyPoint } from "./panels.ts";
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

export const frequencyPointAt = ({ greens, copper }: Medium, k0: number): FrequencyPoint => ({
  k0,
  recession: recessionOf(copper, k0),
  remainder: greens.remainders(k0),
});

/** The currents that a wave of 1 W into the first terminal drives, in √(W/η₀). */
export interface Excitation {
  readonly valueOf: (row: SparseRow) => Complex;
  /** In the copper, the near field in the dielectric, and the parts. */
  readonly dissipated: number;
  /** What no terminal takes back. */
  readonly accepted: number;
}

export interface System {
  /** Each driven terminal's response to each one's drive. */
  readonly solve: (frequencyPoint: FrequencyPoint) => ComplexMatrix;
  /** Of the last solution, which was at this frequency. */
  readonly excitation: (frequencyPoint: FrequencyPoint) => Excitation;
}

/** Prepares a meshed structure in the workspace. */
export function prepareSystem(unknowns: Unknowns, terminals: readonly Terminal[], medium: Medium): System {
  const { greens, copper, typicalK0 } = medium;
  const symmetry = findSymmetry(unknowns, terminals);
  const couplings = integrateCouplings(unknowns, symmetry, greens).map(withPanels);
  const local = localTerms(unknowns, greens, copper);
  const subspaces = symmetry.sectors.map((sector) => {
    const folded = terminals.map((terminal) => ({ ...terminal, weights: sector.fold(terminal.weights) }));
    return new Subspace(operatorOf(couplings, local, unknowns, sector), folded, typicalK0);
  });
  function excitation(frequencyPoint: FrequencyPoint): Excitation {
    // The wave's source has twice its voltage.
    const valueOf = (row: SparseRow): Complex =>
      subspaces.reduce(
        (total, subspace, sector) => add(total, scale(subspace.valueOf(symmetry.sectors[sector].fold(row)), 2)),
        ZERO,
      );
    // Without the remainders nothing radiates, and what the matrix then absorbs is heat.
    const unretarded = { ...frequencyPoint, remainder: (kernel: Kernel) => frequencyPoint.remainder(kernel).fill(0) };
    fillPanels(couplings, unretarded);
    const inParts = terminals.map(({ load, weights }) =>
      load ? load.at(frequencyPoint.k0).re * abs2(valueOf(weights)) : 0,
    );
    const waves = terminals
      .filter(({ load }) => !load)
      .map(({ weights }, index) => sub(complex(Number(index === 0)), div(valueOf(weights), J)));
    return {
      valueOf,
      accepted: 1 - sum(waves.map(abs2)),
      dissipated: sum([...subspaces.map((subspace) => 4 * subspace.absorbed(unretarded)), ...inParts]),
    };
  }
  const solve: System["solve"] = (frequencyPoint) => {
    fillPanels(couplings, frequencyPoint);
    // Away from its own frequency the preconditioner underrates a residual by up to their ratio.
    const tolerance = TOLERANCE * Math.min(frequencyPoint.k0 / typicalK0, typicalK0 / frequencyPoint.k0);
    const answers = subspaces.map((subspace) => subspace.solve(frequencyPoint, tolerance));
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
  return { solve, excitation };
}
