// Fitting a cell's circuit, between two access lines of 50 Ω, to a measured response.
import type { Cell } from "../../cells/cell.ts";
import { lineAccess, seenThrough } from "../../network/access.ts";
import { misfitOf, residualsOf, weightOf } from "../../network/measurement.ts";
import type { Measurement } from "../../network/measurement.ts";
import { abs } from "../../numeric/complex.ts";
import type { Complex, ComplexMatrix } from "../../numeric/complex.ts";
import { leastSquares } from "../../numeric/least-squares.ts";
import { dot, minus } from "../../numeric/lists.ts";
import { largest } from "../../numeric/ranges.ts";
import type { Range } from "../../numeric/ranges.ts";
import { remembering } from "../../numeric/remember.ts";
import { covarianceOf } from "../../numeric/statistics.ts";
import { logsOf, withLogs } from "../../numeric/values.ts";
import type { Values } from "../../numeric/values.ts";
import { circuitOf } from "./circuit-starts.ts";
import { findDelays } from "../find-delays.ts";

export interface CircuitFit {
  readonly values: Values;
  /** Of the line before each port, in seconds. */
  readonly delays: readonly number[];
  /** Of each line, in nepers for each root of a gigahertz. */
  readonly loss: number;
}

export interface CircuitTask {
  readonly cell: Cell;
  readonly measurement: Measurement;
  /** Typical values, which hold those that the response leaves open. */
  readonly anchor: Values;
  /** Where the access lines' delays are known. */
  readonly delays?: readonly number[];
}

/** A value's logarithm: one standard deviation about the anchor before anything is measured, and the most. */
const [SPREAD, FURTHEST] = [3, Math.log(1000)];
/** In nepers at the top of the band: 1 dB. */
const MOST_LOSS = 0.115;
/** In S: the rounding of a file. */
const FLOOR = 1e-4;
/** Added to a magnitude before its logarithm is taken. */
const QUIET = 0.03;

export function responseOf(cell: Cell, { values, delays, loss }: CircuitFit, frequencies: readonly number[]) {
  return throughLines(frequencies.map(circuitOf(cell, values)), frequencies, delays, loss);
}

const throughLines = (
  bare: readonly ComplexMatrix[],
  frequencies: readonly number[],
  delays: readonly number[],
  loss: number,
): ComplexMatrix[] =>
  frequencies.map((frequency, index) =>
    seenThrough(
      bare[index],
      delays.map((delay) => lineAccess(2 * Math.PI * frequency * delay, loss * Math.sqrt(frequency / 1e9))),
    ),
  );

/** The values' logarithms, then the loss and any phases at the top of the band; and their residuals in standard deviations. */
function problemOf({ cell, measurement, anchor, delays }: CircuitTask, about: CircuitFit) {
  const [names, { frequencies }] = [Object.keys(anchor), measurement];
  const anchored = logsOf(anchor, names);
  const [radians, nepers] = [2 * Math.PI * largest(frequencies), Math.sqrt(largest(frequencies) / 1e9)];
  const numbersOf = (fit: CircuitFit): number[] => [
    ...logsOf(fit.values, names),
    fit.loss * nepers,
    ...(delays ? [] : fit.delays.map((delay) => delay * radians)),
  ];
  const fitOf = (numbers: readonly number[]): CircuitFit => ({
    values: withLogs(anchor, names, numbers),
    loss: numbers[names.length] / nepers,
    delays: delays ?? numbers.slice(names.length + 1).map((phase) => phase / radians),
  });
  const bareAt = remembering((logs) => frequencies.map(circuitOf(cell, withLogs(anchor, names, logs))));
  const weight = weightOf(measurement, misfitOf(measurement, responseOf(cell, about, frequencies)), FLOOR);
  const residualsAt = (numbers: readonly number[]): Float64Array => {
    const [logs, fit] = [numbers.slice(0, names.length), fitOf(numbers)];
    const surprises = [
      ...minus(logs, anchored).map((log) => log / SPREAD),
      ...numbers.slice(names.length).map((number, index) => number / (index === 0 ? MOST_LOSS : 100)),
    ];
    return residualsOf(measurement, throughLines(bareAt(logs), frequencies, fit.delays, fit.loss), weight, surprises);
  };
  const ranges = numbersOf(about).map((_, index): Range => {
    if (index < names.length) return [anchored[index] - FURTHEST, anchored[index] + FURTHEST];
    return index === names.length ? [0, MOST_LOSS] : [-Infinity, Infinity];
  });
  return { numbersOf, fitOf, residualsAt, ranges };
}

export function refitCircuit(task: CircuitTask, start: CircuitFit, steps: number): CircuitFit {
  const { numbersOf, fitOf, residualsAt, ranges } = problemOf(task, start);
  return fitOf(leastSquares(residualsAt, numbersOf(start), { ranges, steps, settled: 1e-5 }));
}

/** First in decibels, where even a narrow resonance pulls from afar and the access lines do not count. */
export function fitFromStart(task: CircuitTask, start: Values): CircuitFit {
  const { cell, measurement } = task;
  const { frequencies, s, entries } = measurement;
  const [names, level] = [Object.keys(start), (value: Complex): number => Math.log(QUIET + abs(value))];
  const [started, driven] = [logsOf(start, names), entries.slice(0, 2)];
  const levelsOf = (matrices: readonly ComplexMatrix[]): number[] =>
    driven.flatMap(([to, from]) => matrices.map((matrix) => level(matrix[to][from])));
  const measured = levelsOf(s);
  const misses = (logs: readonly number[]): number[] => [
    ...minus(levelsOf(frequencies.map(circuitOf(cell, withLogs(start, names, logs)))), measured),
    ...minus(logs, started).map((log) => log / 10),
  ];
  const ranges = started.map((log): Range => [log - FURTHEST / 2, log + FURTHEST / 2]);
  const values = withLogs(start, names, leastSquares(misses, started, { ranges, steps: 15, settled: 3e-3 }));
  const delays = task.delays ?? findDelays(measurement, frequencies.map(circuitOf(cell, values)));
  return refitCircuit(task, { values, delays, loss: 0 }, 15);
}

/** In squared standard deviations: a rival that is no worse than this is as good. */
const AS_GOOD = 4;

/**
 * A gauge of one standard deviation of whatever is read off a fit. Where a rival fit is as good, it is at least half the
 * way to that one.
 */
export function spreadsOf(task: CircuitTask, fit: CircuitFit, rivals: readonly CircuitFit[]) {
  const { numbersOf, fitOf, residualsAt } = problemOf(task, fit);
  const numbers = numbersOf(fit);
  const covariance = covarianceOf(residualsAt, numbers);
  const costOf = (each: CircuitFit): number => dot(residualsAt(numbersOf(each)), residualsAt(numbersOf(each)));
  const asGood = rivals.filter((rival) => costOf(rival) < costOf(fit) + AS_GOOD);
  return (read: (fit: CircuitFit) => number): number => {
    const slopes = numbers.map(
      (number, index) => (read(fitOf(numbers.with(index, number + 1e-6))) - read(fitOf(numbers))) / 1e-6,
    );
    const variance = dot(
      slopes,
      covariance.map((row) => dot(row, slopes)),
    );
    return largest([Math.sqrt(Math.max(0, variance)), ...asGood.map((rival) => Math.abs(read(rival) - read(fit)) / 2)]);
  };
}
