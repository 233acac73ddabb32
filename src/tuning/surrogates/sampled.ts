// A model of a layout that has no circuit, from its field solutions alone. S at one frequency is far from linear in a
// dimension once a notch moves by its own width. So each solution is taken apart into how its features have moved, how
// much delay it has gained, and the shape that is left; each of those is nearly linear in the dimensions' logarithms.
import type { Band, Network } from "../../network/response.ts";
import { abs, arg, complex, conj, mul, polar } from "../../numeric/complex.ts";
import type { Complex } from "../../numeric/complex.ts";
import { leastSquares } from "../../numeric/least-squares.ts";
import { dot, minus, sortedBy } from "../../numeric/lists.ts";
import { clamp, geomspace, indices, linspace, sum } from "../../numeric/ranges.ts";
import { logsOf } from "../../numeric/values.ts";
import type { Ranges } from "../../numeric/values.ts";
import type { Surrogate, Trial } from "../engine.ts";
import { probesOf } from "../variables.ts";
import { findWarp, unfolded, unwarped, valueOf, warped } from "./frequency-warp.ts";
import type { Curve, Warp } from "./frequency-warp.ts";

/** One field solution. */
export interface Sampled {
  readonly parameters: readonly number[];
  readonly network: Network;
}

/** One S-parameter over the band. */
interface Trace {
  readonly re: Curve;
  readonly im: Curve;
}

/** A solution, as it differs from the first. The lists have an item for each S-parameter, row by row. */
interface Decomposed {
  readonly parameters: readonly number[];
  readonly traces: readonly Trace[];
  readonly warp: Warp;
  /** As the phase, in radians, that each has gained at the top of the band. */
  readonly delays: readonly number[];
}

/** It equals its latest solution there, and predicts others as mixtures of all that it has seen. */
export interface SampledSurrogate {
  readonly band: Band;
  readonly solutions: readonly Decomposed[];
  /** The Jacobian: for each solution, how its share of the mixture changes with each parameter. */
  readonly slopes: readonly (readonly number[])[];
}

const POINTS = 2001;
/** In logarithms of frequency. Resonances further apart than this can move each on its own. */
const KNOT_SPACING = 0.08;
const MOST_KNOTS = 17;

const mix = (lists: readonly (readonly number[])[], shares: readonly number[]): number[] =>
  lists[0].map((_, index) => sum(lists.map((list, which) => shares[which] * list[index])));

const spanOf = ({ from, to }: Band): number => Math.log(to / from);
const at = ({ re, im }: Trace, place: number): Complex => complex(valueOf(re, place), valueOf(im, place));
/** The frequency at a place, as a share of the band's highest. */
const heightOf = (band: Band, place: number): number => Math.exp(spanOf(band) * (place - 1));

function tracesOf(network: Network, { from, to }: Band): Trace[] {
  const rows = geomspace(from, to, POINTS).map((frequency) => network(frequency).flat());
  return rows[0].map((_, entry) => ({ re: rows.map((s) => s[entry].re), im: rows.map((s) => s[entry].im) }));
}

/** The magnitudes, which a line's delay leaves alone. By reciprocity, half of the matrix tells all. */
function sizesOf(traces: readonly Trace[]): Curve[] {
  const ports = Math.sqrt(traces.length);
  return traces
    .filter((_, entry) => entry % ports <= entry / ports)
    .map(({ re, im }) => re.map((real, index) => abs(complex(real, im[index]))));
}

/** The delay, near `guess`, by which a trace differs from the reference once the warp is allowed for. */
function findDelay(band: Band, reference: Trace, trace: Trace, warp: Warp, guess: number): number {
  const turns = linspace(0, 1, 201)
    .filter((place) => clamp(warped(warp, place), 0, 1) === warped(warp, place))
    .map((place) => ({ place, product: mul(at(trace, warped(warp, place)), conj(at(reference, place))) }));
  const misfit = ([delay]: readonly number[]): number[] =>
    turns.map(
      ({ place, product }) => Math.sqrt(abs(product)) * arg(mul(product, polar(1, -delay * heightOf(band, place)))),
    );
  return leastSquares(misfit, [guess], { steps: 5 })[0];
}

function sharesAt({ solutions, slopes }: SampledSurrogate, parameters: readonly number[]): number[] {
  const step = minus(parameters, solutions[solutions.length - 1].parameters);
  return slopes.map((slope, index) => Number(index === slopes.length - 1) + dot(slope, step));
}

function motionOf({ solutions }: SampledSurrogate, shares: readonly number[]): Pick<Decomposed, "warp" | "delays"> {
  const [warps, delays] = [solutions.map(({ warp }) => warp), solutions.map((solution) => solution.delays)];
  return { warp: unfolded(mix(warps, shares)), delays: mix(delays, shares) };
}

/** A surrogate that knows one solution over a band, and no slopes yet. */
export function firstSurrogate(band: Band, { parameters, network }: Sampled): SampledSurrogate {
  const traces = tracesOf(network, band);
  const warp = indices(clamp(Math.ceil(spanOf(band) / KNOT_SPACING) + 1, 2, MOST_KNOTS)).map(() => 0);
  const solutions = [{ parameters, traces, warp, delays: traces.map(() => 0) }];
  return { band, solutions, slopes: [parameters.map(() => 0)] };
}

/**
 * Takes in a solution by Broyden's update, along the step from the earlier solution numbered `from`. Steps from one
 * solution along each parameter in turn make it a finite-difference Jacobian.
 */
export function withSolution(
  surrogate: SampledSurrogate,
  { parameters, network }: Sampled,
  from: number,
): SampledSurrogate {
  const { band, solutions, slopes } = surrogate;
  const [{ traces: reference }] = solutions;
  const traces = tracesOf(network, band);
  const expected = motionOf(surrogate, sharesAt(surrogate, parameters));
  const warp = findWarp(sizesOf(reference), sizesOf(traces), expected.warp);
  const delays = traces.map((trace, entry) => findDelay(band, reference[entry], trace, warp, expected.delays[entry]));

  const step = minus(parameters, solutions[from].parameters);
  const updated = [...slopes, parameters.map(() => 0)].map((slope, index) => {
    const surprise = Number(index === slopes.length) - Number(index === from) - dot(slope, step);
    return slope.map((value, which) => value + (surprise * step[which]) / dot(step, step));
  });
  return { band, solutions: [...solutions, { parameters, traces, warp, delays }], slopes: updated };
}

export function predict(surrogate: SampledSurrogate, parameters: readonly number[]): Network {
  const { band, solutions } = surrogate;
  const shares = sharesAt(surrogate, parameters);
  const { warp, delays } = motionOf(surrogate, shares);
  const ports = indices(Math.sqrt(delays.length));
  return (frequency) => {
    const place = unwarped(warp, Math.log(frequency / band.from) / spanOf(band));
    const [height, sources] = [heightOf(band, place), solutions.map((solution) => warped(solution.warp, place))];
    const entryAt = (entry: number): Complex => {
      let [re, im] = [0, 0];
      solutions.forEach((solution, index) => {
        const weight = polar(shares[index], (delays[entry] - solution.delays[entry]) * height);
        const term = mul(at(solution.traces[entry], sources[index]), weight);
        [re, im] = [re + term.re, im + term.im];
      });
      return complex(re, im);
    };
    return ports.map((to) => ports.map((from) => entryAt(to * ports.length + from)));
  };
}

/** For a board with no circuit. Each solution is taken in along the step from the nearest earlier one. */
export function sampledSurrogate<Solved extends Trial>(
  variables: Ranges,
  band: Band,
  networkOf: (trial: Solved) => Network,
): Surrogate<Solved, Network> {
  const names = Object.keys(variables);
  let known: { readonly start: Solved; readonly surrogate: SampledSurrogate } | undefined;
  return {
    probes: (start) => probesOf(variables, start),
    around(_, history) {
      const samples = history.map((trial) => ({
        parameters: logsOf(trial.dimensions, names),
        network: networkOf(trial),
      }));
      let surrogate = known?.start === history[0] ? known.surrogate : firstSurrogate(band, samples[0]);
      for (let next = surrogate.solutions.length; next < samples.length; next++) {
        const away = (earlier: number) => Math.hypot(...minus(samples[earlier].parameters, samples[next].parameters));
        surrogate = withSolution(surrogate, samples[next], sortedBy(indices(next), away)[0]);
      }
      known = { start: history[0], surrogate };
      return (at) => predict(surrogate, logsOf(at, names));
    },
  };
}
