// Fitting a board's deviations and its launches to a measurement at once.
import { seenThrough } from "../../network/access.ts";
import type { Access } from "../../network/access.ts";
import { misfitOf, residualsOf, weightOf } from "../../network/measurement.ts";
import type { Measurement } from "../../network/measurement.ts";
import type { Network } from "../../network/response.ts";
import { abs } from "../../numeric/complex.ts";
import type { ComplexMatrix } from "../../numeric/complex.ts";
import { leastSquares } from "../../numeric/least-squares.ts";
import { dot } from "../../numeric/lists.ts";
import { clamp, largest, linspace, smallest, sum } from "../../numeric/ranges.ts";
import { remembering } from "../../numeric/remember.ts";
import { covarianceOf } from "../../numeric/statistics.ts";
import { findDelays } from "../find-delays.ts";
import { LAUNCH_NAMES, LAUNCH_UNKNOWNS, launchAccess } from "./launch-model.ts";
import type { Unknown } from "./launch-model.ts";

export interface BoardModel {
  /** The first is one that moves the whole response in frequency. */
  readonly unknowns: readonly Unknown[];
  /** Between the reference planes of the measured ports. */
  readonly networkAt: (numbers: readonly number[]) => Network;
}

export interface MeasurementFit {
  readonly board: readonly number[];
  /** For each port, in the order of `LAUNCH_NAMES`. */
  readonly launches: readonly (readonly number[])[];
  /** The frequency that the launches' numbers hold for. */
  readonly top: number;
}

/** In S: the sweep's interpolation and the mesh's steps leave about this between two solutions. */
const FLOOR = 0.002;
const TRIAL_REACTANCES = [-0.15, -0.05, 0.05, 0.15];

export const accessesOf = ({ launches, top }: MeasurementFit, frequency: number): Access[] =>
  launches.map((numbers) => launchAccess(numbers, frequency / top));

/** What the instrument would show of a board. */
export const asMeasured = (network: Network, fit: MeasurementFit, frequencies: readonly number[]): ComplexMatrix[] =>
  frequencies.map((frequency) => seenThrough(network(frequency), accessesOf(fit, frequency)));

/** A fit's numbers in one list, and their residuals in standard deviations, by the misfit that `about` leaves. */
function problemOf(model: BoardModel, measurement: Measurement, about: MeasurementFit) {
  const { frequencies } = measurement;
  const unknowns = [...model.unknowns, ...about.launches.flatMap(() => Object.values<Unknown>(LAUNCH_UNKNOWNS))];
  const fitOf = (numbers: readonly number[]): MeasurementFit => {
    const rest = numbers.slice(model.unknowns.length);
    const launches = about.launches.map((_, port) => rest.splice(0, about.launches[port].length));
    return { board: numbers.slice(0, model.unknowns.length), launches, top: about.top };
  };
  const boardAt = remembering((board) => frequencies.map(model.networkAt(board)));
  const launchAt = about.launches.map(() =>
    remembering((numbers) => frequencies.map((frequency) => launchAccess(numbers, frequency / about.top))),
  );
  const shownAt = ({ board, launches }: MeasurementFit): ComplexMatrix[] => {
    const accesses = launches.map((numbers, port) => launchAt[port](numbers));
    return boardAt(board).map((s, index) =>
      seenThrough(
        s,
        accesses.map((access) => access[index]),
      ),
    );
  };
  const weight = weightOf(measurement, misfitOf(measurement, shownAt(about)), FLOOR);
  const residualsAt = (numbers: readonly number[]): Float64Array => {
    const surprises = unknowns.map(({ expected, spread }, index) => (numbers[index] - expected) / spread);
    return residualsOf(measurement, shownAt(fitOf(numbers)), weight, surprises);
  };
  return { unknowns, fitOf, residualsAt };
}

const numbersOf = ({ board, launches }: MeasurementFit): number[] => [...board, ...launches.flat()];

export function refit(model: BoardModel, measurement: Measurement, start: MeasurementFit, steps = 25): MeasurementFit {
  const { unknowns, fitOf, residualsAt } = problemOf(model, measurement, start);
  const ranges = unknowns.map(({ range }) => range);
  return fitOf(leastSquares(residualsAt, numbersOf(start), { ranges, steps, settled: 1e-4 }));
}

/** Of the board's numbers, with the launches unknown too. */
export function boardCovariance(model: BoardModel, measurement: Measurement, fit: MeasurementFit): number[][] {
  const { length } = model.unknowns;
  const covariance = covarianceOf(problemOf(model, measurement, fit).residualsAt, numbersOf(fit));
  return covariance.slice(0, length).map((row) => row.slice(0, length));
}

/** Each launch is tried all along its line, since a reflection at the wrong place pulls the fit nowhere. */
function withLaunchesPlaced(model: BoardModel, measurement: Measurement, fit: MeasurementFit): MeasurementFit {
  const { residualsAt } = problemOf(model, measurement, fit);
  const [position, reactance] = [LAUNCH_NAMES.indexOf("position"), LAUNCH_NAMES.indexOf("reactance")];
  return fit.launches.reduce((placed, numbers, port) => {
    const launches = linspace(0, 1, clamp(Math.ceil(2 * numbers[0]), 3, 60)).flatMap((place) =>
      TRIAL_REACTANCES.map((size) => numbers.with(position, place).with(reactance, size)),
    );
    const trials = [placed, ...launches.map((launch) => ({ ...placed, launches: placed.launches.with(port, launch) }))];
    const costs = trials.map((trial) => residualsAt(numbersOf(trial))).map((residuals) => dot(residuals, residuals));
    return trials[costs.indexOf(smallest(costs))];
  }, fit);
}

/** The shift that brings the magnitudes together, which the feeds' delays leave alone. */
function boardByMagnitudes({ unknowns, networkAt }: BoardModel, { frequencies, s, entries }: Measurement): number[] {
  const expected = unknowns.map((unknown) => unknown.expected);
  const trials = linspace(...unknowns[0].range, 61).map((first) => expected.with(0, first));
  const costs = trials.map((trial) => {
    const model = frequencies.map(networkAt(trial));
    const misses = model.flatMap((matrix, index) =>
      entries.map(([to, from]) => (abs(matrix[to][from]) - abs(s[index][to][from])) ** 2),
    );
    return sum(misses);
  });
  return trials[costs.indexOf(smallest(costs))];
}

/** A fit that needs no start. */
export function fitMeasurement(model: BoardModel, measurement: Measurement): MeasurementFit {
  const top = largest(measurement.frequencies);
  const board = boardByMagnitudes(model, measurement);
  const plain = Object.values<Unknown>(LAUNCH_UNKNOWNS).map(({ expected }) => expected);
  const delays = findDelays(measurement, measurement.frequencies.map(model.networkAt(board)));
  const launches = delays.map((delay) => plain.with(0, 2 * Math.PI * top * delay));
  const rough = refit(model, measurement, { board, launches, top }, 4);
  // What the first fit put into a launch at the wrong place is taken out again.
  const cleared = { ...rough, launches: rough.launches.map(([phase]) => plain.with(0, phase)) };
  const fits = [rough, withLaunchesPlaced(model, measurement, cleared)].map((start) =>
    refit(model, measurement, start, 12),
  );
  const [best] = fits
    .map((fit) => ({
      fit,
      ...misfitOf(measurement, asMeasured(model.networkAt(fit.board), fit, measurement.frequencies)),
    }))
    .sort((a, b) => a.rms - b.rms);
  return refit(model, measurement, withLaunchesPlaced(model, measurement, best.fit));
}
