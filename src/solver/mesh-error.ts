// What the mesh costs a solution, by Richardson extrapolation from a second mesh.
import type { Band, Network } from "../network/response.ts";
import { add, scale, sub } from "../numeric/complex.ts";
import { leastSquares } from "../numeric/least-squares.ts";
import { clamp, linspace, sum } from "../numeric/ranges.ts";
import { REFINEMENTS } from "./mesh/quality.ts";
import type { MeshQuality } from "./mesh/quality.ts";

/** How two responses differ: a shift in frequency, as a fraction, and the rms difference in S that is left. */
export interface Discrepancy {
  readonly frequency: number;
  readonly s: number;
}

/** One layout solved on two meshes, over one band. */
export interface MeshPair {
  readonly mesh: MeshQuality;
  readonly network: Network;
  /** On the mesh that `COMPARED_WITH` names. */
  readonly other: Network;
  readonly band: Band;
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

export const COMPARED_WITH: Readonly<Record<MeshQuality, MeshQuality>> = {
  coarse: "normal",
  normal: "coarse",
  fine: "normal",
  finest: "fine",
};

/** How many times its difference from the other mesh's solution lies still ahead, for an error that goes as 1/r². */
const stepsAhead = (mesh: MeshQuality): number => 1 / ((REFINEMENTS[mesh] / REFINEMENTS[COMPARED_WITH[mesh]]) ** 2 - 1);

/** Over the whole band. */
export function meshError({ mesh, network, other, band }: MeshPair): Discrepancy {
  const [{ frequency, s }, share] = [discrepancy(network, other, band), Math.abs(stepsAhead(mesh))];
  return { frequency: share * Math.abs(frequency), s: share * s };
}

/** Roache's factors of safety on an extrapolated error (Verification and Validation, 1998): of known order, and from two grids alone. */
const [KNOWN_ORDER, TWO_GRIDS] = [1.25, 3];
/** On the normal mesh. Where its cuts happen to fall moves a resonance by up to this share, which no second mesh foretells. */
const SCATTER = 0.002;

/** Where the response on an endlessly fine mesh may lie. */
export interface ConvergedRange {
  readonly bounds: readonly Network[];
  /** The factor by which both lie higher in frequency than the solution. */
  readonly rise: number;
  /** Each may lie this share further up or down in frequency. */
  readonly scatter: number;
}

/**
 * For `part` of the band. The shift in frequency is extrapolated by itself, as a narrow resonance that moves is not a
 * straight line in S. What differs besides need not fall steadily, so it is allowed for in both directions.
 */
export function convergedRange(pair: MeshPair, part: Band): ConvergedRange {
  const { mesh, network, other, band } = pair;
  if (mesh === "coarse") return convergedRange({ mesh: "normal", network: other, other: network, band }, part);
  const inBand = (frequency: number): number => clamp(frequency, band.from, band.to);
  const shift = discrepancy(network, other, { from: inBand(part.from), to: inBand(part.to) }).frequency;
  const steps = stepsAhead(mesh);
  const rest = steps * (mesh === "normal" ? TWO_GRIDS : KNOWN_ORDER);
  const rise = 1 - KNOWN_ORDER * steps * shift;
  const bounds = [rest, -rest].map((times): Network => (frequency) => {
    const at = inBand(frequency / rise);
    const compared = other(inBand(at * (1 + shift)));
    return network(at).map((row, to) => row.map((own, from) => add(own, scale(sub(own, compared[to][from]), times))));
  });
  return { bounds, rise, scatter: SCATTER / REFINEMENTS[mesh] ** 2 };
}

export const describeMeshError = ({ frequency, s }: Discrepancy): string =>
  `The mesh costs an estimated ${(100 * frequency).toFixed(2)} % in frequency and ${s.toFixed(3)} rms in S.`;
