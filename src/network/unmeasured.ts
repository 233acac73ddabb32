// What an instrument or its software writes in place of an S-parameter that it did not measure.
import { abs, sub } from "../numeric/complex.ts";
import type { Complex } from "../numeric/complex.ts";
import { indices } from "../numeric/ranges.ts";
import { quantile } from "../numeric/statistics.ts";
import { entryName } from "./limits.ts";
import type { Response } from "./response.ts";

/** An entry of the S-matrix, counted from 0. */
export type MatrixEntry = readonly [to: number, from: number];

/** −180 dB: no analyser resolves less. */
const RESOLUTION = 1e-9;
/** So many equal values in a row are no coincidence of rounding. */
const STUCK_POINTS = 5;
/** In S, or relative to a gain: above the rounding to four decimals, and below an analyser's trace noise. */
const LEAST_NOISE = 1e-4;
/** For white noise, the mean product of two neighbouring fourth differences is −56 times its variance. */
const NOISE_GAIN = 56;

const isSame = (a: Complex, b: Complex): boolean => abs(sub(a, b)) < RESOLUTION;

export const isZero = (value: Complex): boolean => abs(value) < RESOLUTION;

/** In the order S11, S21, S12, S22. */
export const entriesOf = (ports: number): MatrixEntry[] =>
  indices(ports).flatMap((from) => indices(ports).map((to) => [to, from] as const));

export const traceOf = ({ s }: Response, [to, from]: MatrixEntry): Complex[] => s.map((matrix) => matrix[to][from]);

/** "S11, S12 and S22". `ports` has the number that each port goes by. */
export function namesOf(entries: readonly MatrixEntry[], ports?: readonly number[]): string {
  const names = entries.map(([to, from]) => entryName(ports ? [ports[to], ports[from]] : [to + 1, from + 1]));
  return names.join(", ").replace(/, (?=\S+$)/, " and ");
}

/** Zeros, 0 dB at 0°, −200 dB or any other filler: whatever has a length turns its phase with frequency. */
export const isConstant = (trace: readonly Complex[]): boolean =>
  trace.every(isZero) || (trace.length > 1 && trace.every((value) => isSame(value, trace[0])));

/** A scalar analyser's file has angles of 0. */
export const hasPhase = (trace: readonly Complex[]): boolean => trace.some(({ im }) => Math.abs(im) > RESOLUTION);

/** Whether a trace comes from an instrument: high differences of noise alternate in sign, and those of a model do not. */
export function isNoisy(trace: readonly Complex[]): boolean {
  const levels = trace.map(abs);
  const differences = indices(4).reduce((list) => list.slice(1).map((value, index) => value - list[index]), levels);
  const alternations = differences.slice(1).map((value, index) => -value * differences[index]);
  if (alternations.length < 10) return false;
  return quantile(alternations, 0.5) > NOISE_GAIN * (LEAST_NOISE * Math.max(1, quantile(levels, 0.5))) ** 2;
}

/** Software for an analyser that drives one port may fill S22 with S11, noise and all. */
function isCopy(response: Response, [to, from]: MatrixEntry): boolean {
  if (to !== from) return false;
  const repeats = (port: number): boolean => response.s.every((matrix) => isSame(matrix[port][port], matrix[to][to]));
  return indices(to).some(repeats) && isNoisy(traceOf(response, [to, to]));
}

export const isMeasured = (response: Response, entry: MatrixEntry): boolean =>
  !isConstant(traceOf(response, entry)) && !isCopy(response, entry);

/** For each point, whether it is a filler within a trace, as where a sweep was stopped. */
export function fillersIn(trace: readonly Complex[]): boolean[] {
  const fillers = trace.map(isZero);
  let start = 0;
  for (let end = 1; end <= trace.length; end++) {
    if (end < trace.length && isSame(trace[end], trace[start])) continue;
    if (end - start >= STUCK_POINTS) fillers.fill(true, start, end);
    start = end;
  }
  return fillers;
}
