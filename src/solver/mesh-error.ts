import type { Layout } from "../geometry/layout.ts";
import type { Substrate } from "../materials/substrate.ts";
import type { Network } from "../network/response.ts";
import { sub } from "../numeric/complex.ts";
import { leastSquares } from "../numeric/least-squares.ts";
import { linspace, sum } from "../numeric/ranges.ts";
import type { Band } from "./adaptive-sweep.ts";
import { REFINEMENTS } from "./mesh/quality.ts";
import type { MeshQuality } from "./mesh/quality.ts";
import { solveLayout } from "./solve.ts";
import type { SolveOptions } from "./solve.ts";

/** How two responses differ: a shift in frequency, as a fraction, and the rms difference in S that is left. */
export interface Discrepancy {
  readonly frequency: number;
  readonly s: number;
}

export interface MeshError extends Discrepancy {
  /** The response on the mesh that it was compared with. */
  readonly other: Network;
}

const POINTS = 400;
const WIDEST_SHIFT = 0.03;

/** `shifted(f · (1 + frequency))` is nearest to `network(f)`. Both are known over the band. */
export function discrepancy(network: Network, shifted: Network, { from, to }: Band): Discrepancy {
  const room = Math.min(WIDEST_SHIFT, (to / from - 1) / 4);
  const frequencies = linspace(from / (1 - room), to / (1 + room), POINTS);
  const known = frequencies.map((frequency) => network(frequency).flat());
  const differences = ([percent]: readonly number[]): number[] =>
    frequencies.flatMap((frequency, index) =>
      shifted(frequency * (1 + percent / 100))
        .flat()
        .flatMap((value, entry) => Object.values(sub(value, known[index][entry])) as number[]),
    );
  const best = leastSquares(differences, [0], { ranges: [[-100 * room, 100 * room]], settled: 1e-3 });
  const left = differences(best);
  return { frequency: best[0] / 100, s: Math.sqrt((2 * sum(left.map((part) => part ** 2))) / left.length) };
}

const COMPARED_WITH: Readonly<Record<MeshQuality, MeshQuality>> = {
  coarse: "normal",
  normal: "coarse",
  fine: "normal",
  finest: "fine",
};

/** What the mesh costs a solution, from one on the next mesh, for an error that falls with the cell size squared. */
export function meshError(layout: Layout, substrate: Substrate, band: Band, options: SolveOptions = {}): MeshError {
  const mesh = options.mesh ?? "normal";
  const { network } = solveLayout(layout, substrate, band, options);
  const other = solveLayout(layout, substrate, band, { ...options, rough: true, mesh: COMPARED_WITH[mesh] }).network;
  const share = 1 / Math.abs((REFINEMENTS[mesh] / REFINEMENTS[COMPARED_WITH[mesh]]) ** 2 - 1);
  const { frequency, s } = discrepancy(network, other, band);
  return { frequency: share * Math.abs(frequency), s: share * s, other };
}
