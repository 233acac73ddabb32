import { InputError } from "../errors/errors.ts";
import type { Layout } from "../geometry/layout.ts";
import type { Substrate } from "../materials/substrate.ts";
import { largestGain } from "../network/checks.ts";
import type { Currents } from "../network/far-field.ts";
import { withPackages } from "../network/packages.ts";
import type { Band, Network } from "../network/response.ts";
import { scale } from "../numeric/complex.ts";
import { scoped } from "../numeric/workspace.ts";
import { SPEED_OF_LIGHT } from "../units/constants.ts";
import { formatQuantity } from "../units/format.ts";
import { adaptiveSweep } from "./adaptive-sweep.ts";
import type { SweepOptions } from "./adaptive-sweep.ts";
import { fieldModel, meshStructure } from "./field-model.ts";
import { TooManyCellsError } from "./mesh/mesh.ts";
import type { MeshScale } from "./mesh/mesh.ts";
import { UnmeshableError } from "./mesh/partition.ts";
import { REFINEMENTS } from "./mesh/quality.ts";
import type { MeshQuality } from "./mesh/quality.ts";
import { formatPoint } from "./ports/cross-section.ts";
import { structureOf } from "./structure.ts";

export interface SolveOptions extends SweepOptions {
  readonly mesh?: MeshQuality;
  /** The frequency that the mesh is made for, if that is above the band. */
  readonly meshFrequency?: number;
}

export interface FieldSolution {
  /** Between the reference planes, at any frequency of the band. */
  readonly network: Network;
  /** The same without the packaged parts, whose pins follow the ports. */
  readonly copper: Network;
  readonly band: Band;
  readonly rough: boolean;
  readonly unknowns: number;
  readonly solvedFrequencies: number;
  /** What the user should know about this solution. */
  readonly notes: readonly string[];
}

/** Substrate heights, in wavelengths in the dielectric, from which the ports are doubtful and then useless. */
const [THICK, TOO_THICK] = [0.1, 0.2];
/** In wavelengths in the dielectric: the Green's function tables grow with its square. */
const WIDEST_BOARD = 100;
/** Scaling away more gain than this is worth a note. */
const NOTABLE_GAIN = 1.01;

const refusal = (problem: string, fix: string): InputError => new InputError(["sweep", "to"], problem, fix);

function checkScale(
  { outline: [x0, y0, x1, y1] }: Layout,
  { wavelength, substrate: { height } }: MeshScale,
  frequency: number,
): void {
  const at = `at ${formatQuantity(frequency, "Hz")}`;
  if (height > TOO_THICK * wavelength) {
    const highest = formatQuantity((frequency * TOO_THICK * wavelength) / height, "Hz");
    const problem = `${at} the substrate is ${(height / wavelength).toFixed(2)} wavelengths thick, too thick to guide one mode`;
    throw refusal(problem, `Keep the sweep below ${highest}, or take a thinner substrate.`);
  }
  const across = Math.hypot(x1 - x0, y1 - y0) / wavelength;
  if (across > WIDEST_BOARD) {
    const problem = `${at} the board is too large to solve: ${across.toFixed(0)} wavelengths across, and the solver takes ${String(WIDEST_BOARD)}`;
    throw refusal(problem, "Lower the top of the sweep, or check that the lengths are in millimetres.");
  }
}

/** Radiation between the solver's feeds can leave a lossless layout with a little gain, which is scaled away. */
function passive(network: Network): Network {
  return (frequency) => {
    const s = network(frequency);
    const gain = largestGain(s);
    return gain > 1 ? s.map((row) => row.map((value) => scale(value, 1 / gain))) : s;
  };
}

const meshFrequencyOf = ({ to }: Band, { meshFrequency = 0 }: SolveOptions): number => Math.max(to, meshFrequency);

function meshLayout(layout: Layout, substrate: Substrate, band: Band, options: SolveOptions) {
  const frequency = meshFrequencyOf(band, options);
  const meshScale = {
    wavelength: SPEED_OF_LIGHT / frequency / Math.sqrt(substrate.er),
    substrate,
    refinement: REFINEMENTS[options.mesh ?? "normal"],
  };
  checkScale(layout, meshScale, frequency);
  const structure = structureOf(layout, substrate.height);
  const thick =
    "The substrate is over a tenth of a wavelength thick at the top of the sweep, where the ports are less exact.";
  const notes = [...structure.notes, ...(substrate.height > THICK * meshScale.wavelength ? [thick] : [])];
  try {
    return { meshed: meshStructure(structure, meshScale, band), notes };
  } catch (error) {
    if (error instanceof UnmeshableError) {
      const problem = `the copper near ${formatPoint(error.at)} has a sliver or a point contact that cannot be meshed`;
      throw new InputError([], problem, "Join the shapes there firmly, or part them.");
    }
    if (!(error instanceof TooManyCellsError)) throw error;
    const problem = `at ${formatQuantity(frequency, "Hz")} the board is too large to solve: it ${error.message}`;
    throw refusal(problem, "Lower the top of the sweep, take a coarser mesh, or make the layout smaller or simpler.");
  }
}

/** Throws at once the `InputError` that `solveLayout` would throw for a layout that it cannot take. */
export function checkSolvable(layout: Layout, substrate: Substrate, band: Band, options: SolveOptions = {}): void {
  meshLayout(layout, substrate, band, options);
}

function solveAfresh(layout: Layout, substrate: Substrate, band: Band, options: SolveOptions): FieldSolution {
  const { meshed, notes } = meshLayout(layout, substrate, band, options);
  let gain = 0;
  const { network, solvedFrequencies, converged } = scoped(() => {
    const solveAt = fieldModel(meshed, substrate, band).network;
    return adaptiveSweep(
      (frequency) => {
        const s = solveAt(frequency);
        gain = Math.max(gain, largestGain(s));
        return s;
      },
      band,
      options,
    );
  });
  if (!converged) {
    throw refusal(
      `the response has more resonances than ${String(solvedFrequencies)} solutions resolve`,
      "Narrow the sweep.",
    );
  }
  const gained = `Radiation between the ports gave up to ${(100 * (gain - 1)).toFixed(1)} % of gain, which was scaled away: expect errors of that size.`;
  return {
    network: withPackages(passive(network), layout.parts ?? []),
    copper: passive(network),
    band: { from: band.from, to: band.to },
    rough: Boolean(options.rough),
    unknowns: meshed.unknowns.count,
    solvedFrequencies,
    notes: gain > NOTABLE_GAIN ? [...notes, gained] : notes,
  };
}

/** The currents of a layout at some frequencies of a band, on the mesh that `solveLayout` would take. */
export function solveCurrents(
  layout: Layout,
  substrate: Substrate,
  band: Band,
  frequencies: readonly number[],
  options: SolveOptions = {},
): Currents[] {
  const { meshed } = meshLayout(layout, substrate, band, options);
  return scoped(() => frequencies.map(fieldModel(meshed, substrate, band).currents));
}

/** The last solutions by all that they depend on, the most recently used last. Each is a few kilobytes. */
const solutions = new Map<string, FieldSolution>();
const MOST_REMEMBERED = 64;

/** The S-parameters of a layout, by the method of moments. */
export function solveLayout(
  layout: Layout,
  substrate: Substrate,
  band: Band,
  options: SolveOptions = {},
): FieldSolution {
  const key = JSON.stringify([
    layout,
    substrate,
    band.from,
    band.to,
    options.mesh ?? "normal",
    meshFrequencyOf(band, options),
    Boolean(options.rough),
    options.through ?? [],
  ]);
  const solution = solutions.get(key) ?? solveAfresh(layout, substrate, band, options);
  solutions.delete(key);
  solutions.set(key, solution);
  if (solutions.size > MOST_REMEMBERED) solutions.delete([...solutions.keys()][0]);
  return solution;
}
