// The response of one board as its laminate and etching deviate, from field solutions alone. It is a mixture of the
// solved boards, whose features are first moved to where the mixture puts them.
import type { Band, Network } from "../network/response.ts";
import { dot } from "../numeric/lists.ts";
import { indices, sum } from "../numeric/ranges.ts";
import { valueOf } from "../tuning/surrogates/frequency-warp.ts";
import { firstSurrogate, predict, withSolution } from "../tuning/surrogates/sampled.ts";
import type { SampledSurrogate } from "../tuning/surrogates/sampled.ts";
import { FURTHEST_SHIFT, shiftedBack, shiftFrom } from "./common-shift.ts";

/** A deviation along each axis, in steps from the centre. */
export type Steps = readonly number[];

export interface SolvedAt {
  readonly at: Steps;
  readonly network: Network;
}

/** The solutions but the centre's, in order. */
interface Mixture {
  /** Over which they were solved. */
  readonly band: Band;
  readonly shiftOf: (network: Network) => number;
  /** How far each has moved as a whole, in logarithms of frequency. */
  readonly shifts: readonly number[];
  /** Of the solutions with those shifts taken back. Each has a parameter of its own: its share. */
  readonly rest: SampledSurrogate;
}

export interface DeviationSurrogate {
  readonly mixture: Mixture;
  readonly sharesAt: (at: Steps) => readonly number[];
}

/** One step down and one up each axis in turn. */
export const starOf = (axes: number): Steps[] =>
  indices(axes).flatMap((axis) => [-1, 1].map((side) => indices(axes).map((other) => (other === axis ? side : 0))));

export const cornersOf = (axes: number): Steps[] =>
  indices(2 ** axes).map((corner) => indices(axes).map((axis) => ((corner >> axis) & 1 ? 1 : -1)));

function firstMixture(band: Band, centre: Network): Mixture {
  const wider = { from: band.from / Math.exp(FURTHEST_SHIFT), to: band.to * Math.exp(FURTHEST_SHIFT) };
  const rest = firstSurrogate(wider, { parameters: [], network: shiftedBack(centre, 0, band) });
  return { band, shiftOf: shiftFrom(centre, band), shifts: [], rest };
}

function withMore(mixture: Mixture, networks: readonly Network[]): Mixture {
  const { band, shiftOf, shifts, rest } = mixture;
  const padded = (list: readonly number[]): number[] => [...list, ...networks.map(() => 0)];
  const none = padded(rest.solutions[0].parameters);
  const widened: SampledSurrogate = {
    ...rest,
    solutions: rest.solutions.map((solution) => ({ ...solution, parameters: padded(solution.parameters) })),
    slopes: rest.slopes.map(padded),
  };
  const more = networks.map(shiftOf);
  const solved = networks.map((network, index) => ({
    parameters: none.with(shifts.length + index, 1),
    network: shiftedBack(network, more[index], band),
  }));
  return {
    ...mixture,
    shifts: [...shifts, ...more],
    rest: solved.reduce((known, next) => withSolution(known, next, 0), widened),
  };
}

/** A parabola between the steps and its tangents beyond them, where a parabola would magnify the mesh's noise. */
const bent = (step: number): number => (Math.abs(step) <= 1 ? step ** 2 : 2 * Math.abs(step) - 1);

/** Quadratic along each axis, from the solutions at the centre and at `starOf`. */
export const starSurrogate = (band: Band, centre: Network, star: readonly Network[]): DeviationSurrogate => ({
  mixture: withMore(firstMixture(band, centre), star),
  sharesAt: (at) => at.flatMap((step) => [(bent(step) - step) / 2, (bent(step) + step) / 2]),
});

/** Adds the surrogate's error at each solved board, by a weight that is 1 there and 0 at the others. */
function corrected(
  { mixture, sharesAt }: DeviationSurrogate,
  solved: readonly SolvedAt[],
  weightOf: (place: Steps, at: Steps) => number,
): DeviationSurrogate {
  const expected = solved.map(({ at }) => sharesAt(at));
  return {
    mixture: withMore(
      mixture,
      solved.map(({ network }) => network),
    ),
    sharesAt(at) {
      const weights = solved.map((board) => weightOf(board.at, at));
      const replaced = (index: number): number => sum(weights.map((weight, board) => weight * expected[board][index]));
      return [...sharesAt(at).map((share, index) => share - replaced(index)), ...weights];
    },
  };
}

/** Through the corners too: their errors are the terms in two and three axes at once, which vanish on the star. */
export const withCorners = (star: DeviationSurrogate, corners: readonly SolvedAt[]): DeviationSurrogate =>
  corrected(star, corners, (corner, at) => {
    const along = at.map((step, axis) => step * corner[axis]);
    const multilinear = along.reduce((product, part) => product * (1 + part), 1);
    // The corners' mean error has no such term, and grows with the squares of each two axes.
    const squares = along.flatMap((a, axis) => along.slice(0, axis).map((b) => (a * b) ** 2));
    const odd = sum(
      along.map((part, axis) => part * mean(along.filter((_, other) => other !== axis).map((b) => b * b))),
    );
    return (multilinear - 1 - sum(along) + odd + mean(squares)) / corners.length;
  });

const mean = (values: readonly number[]): number => sum(values) / values.length;

/** Equal to one more solved board, with the slopes that it had. */
export const anchoredAt = (surrogate: DeviationSurrogate, solved: SolvedAt): DeviationSurrogate =>
  corrected(surrogate, [solved], () => 1);

export function networkAt({ mixture: { shifts, rest }, sharesAt }: DeviationSurrogate, at: Steps): Network {
  const shares = sharesAt(at);
  const [network, factor] = [predict(rest, shares), Math.exp(dot(shares, shifts))];
  return (frequency) => network(frequency / factor);
}

/** For each solution but the centre's, the share by which its features have moved, the steep ones counting most. */
export function shiftsOf({ mixture: { shifts, rest } }: DeviationSurrogate): number[] {
  const { band, solutions } = rest;
  const [{ traces }, ...others] = solutions;
  const sizes = traces.map(({ re, im }) => re.map((real, index) => Math.hypot(real, im[index])));
  const weights = indices(sizes[0].length - 1).map(
    (index) => 1e-30 + sum(sizes.map((size) => (size[index + 1] - size[index]) ** 2)),
  );
  return others.map(({ warp }, solution) => {
    const moved = sum(weights.map((weight, index) => weight * valueOf(warp, index / weights.length))) / sum(weights);
    return Math.exp(shifts[solution]) * (band.to / band.from) ** moved - 1;
  });
}
