import type { Checkpoint } from "../network/goal.ts";
import { termsOf } from "../network/limits.ts";
import type { Netlist } from "../network/netlist.ts";
import { sample } from "../network/response.ts";
import type { Network } from "../network/response.ts";
import { simulateNetlist } from "../network/simulate-netlist.ts";
import { abs, add, scale, sub } from "../numeric/complex.ts";
import type { Complex, ComplexMatrix } from "../numeric/complex.ts";
import { leastSquares } from "../numeric/least-squares.ts";
import { clamp, sum } from "../numeric/ranges.ts";
import type { Values } from "../numeric/values.ts";
import { differences } from "./fit-cell.ts";

type Surrogate = (dimensions: Values) => Network;

/** Moving an element by a factor of e from its cell's value costs as much as this difference in one S-parameter. */
const STIFFNESS = 0.5;
/** The level below which the fit no longer sharpens, so that a stop band counts but its nulls do not. */
const FLOOR = 0.1;

/** Halfway between an absolute error, which would overlook a stop band, and a relative one, which would see no more. */
const weightAt = (level: number): number => 1 / Math.sqrt(FLOOR + level);

const combine = (a: ComplexMatrix, b: ComplexMatrix, by: (a: Complex, b: Complex) => Complex): ComplexMatrix =>
  a.map((row, i) => row.map((value, j) => by(value, b[i][j])));

/** Remembers its values, as an optimiser asks for the same few frequencies thousands of times. */
function differenceOf(a: Network, b: Network): Network {
  const known = new Map<number, ComplexMatrix>();
  return (frequency) => {
    const difference = known.get(frequency) ?? combine(a(frequency), b(frequency), sub);
    known.set(frequency, difference);
    return difference;
  };
}

/** Each element's value, or a line's delay, scaled by the exponential of its own number. */
const adjusted = (netlist: Netlist, logs: readonly number[]): Network =>
  simulateNetlist({
    ...netlist,
    elements: netlist.elements.map((element, index) => {
      const factor = Math.exp(logs[index]);
      return element.kind === "line"
        ? { ...element, delay: element.delay * factor }
        : { ...element, value: element.value * factor };
    }),
  });

/** The least adjustment of a circuit's elements that brings it near the solved board at the checkpoints. */
function alignment(circuit: Netlist, solved: Network, checkpoints: readonly Checkpoint[]): number[] {
  const frequencies = checkpoints.map(({ frequency }) => frequency);
  const response = sample(solved, frequencies);
  const weights = checkpoints.map(({ limit }, index) => weightAt(abs(termsOf(limit, response.s[index])[0])));
  const misfit = (logs: readonly number[]): number[] => [
    ...differences(adjusted(circuit, logs), response, weights),
    ...logs.map((log) => STIFFNESS * log),
  ];
  const unadjusted = circuit.elements.map(() => 0);
  return leastSquares(misfit, unadjusted, { steps: 25, settled: 1e-3 });
}

/**
 * A circuit that equals the solved board at its dimensions and predicts it nearby. Its elements are first refitted to
 * the board, which takes up coupling and junctions (implicit space mapping); what then still differs is added to its
 * response (output space mapping).
 */
export function alignedSurrogate(
  circuitOf: (dimensions: Values) => Netlist,
  dimensions: Values,
  solved: Network,
  checkpoints: readonly Checkpoint[],
): Surrogate {
  const circuit = circuitOf(dimensions);
  const logs = alignment(circuit, solved, checkpoints);
  const restAt = differenceOf(solved, adjusted(circuit, logs));
  return (moved) => {
    const network = adjusted(circuitOf(moved), logs);
    return (frequency) => combine(network(frequency), restAt(frequency), add);
  };
}

/**
 * The surrogate, made to equal a second solved board too. Its error there is added in proportion to how far a move from
 * `from` goes towards that board, as in Broyden's rule: this is the coupling that changes with the dimensions.
 */
export function throughSecond(surrogate: Surrogate, from: Values, dimensions: Values, solved: Network): Surrogate {
  const names = Object.keys(from).filter((name) => dimensions[name] !== from[name]);
  const moveTo = (at: Values): number[] => names.map((name) => Math.log(at[name] / from[name]));
  const [step, errorAt] = [moveTo(dimensions), differenceOf(solved, surrogate(dimensions))];
  const along = (move: readonly number[]): number => sum(move.map((part, index) => part * step[index]));
  return (moved) => {
    const [network, share] = [surrogate(moved), clamp(along(moveTo(moved)) / along(step), -1, 1)];
    return (frequency) => combine(network(frequency), errorAt(frequency), (s, error) => add(s, scale(error, share)));
  };
}
