// A model of a board that is refitted to its field solution (implicit space mapping), with what then still differs added
// to its response (output space mapping).
import { dot } from "../../numeric/lists.ts";
import type { Checkpoint } from "../../network/goal.ts";
import { termsOf } from "../../network/limits.ts";
import type { Element, Netlist } from "../../network/netlist.ts";
import { sample } from "../../network/response.ts";
import type { Network, Response } from "../../network/response.ts";
import { simulateNetlist, simulatePassive } from "../../network/simulate-netlist.ts";
import { abs, add, scale, sub } from "../../numeric/complex.ts";
import type { Complex, ComplexMatrix } from "../../numeric/complex.ts";
import { movesFrom } from "../../numeric/fit-values.ts";
import { leastSquares } from "../../numeric/least-squares.ts";
import { memoized } from "../../numeric/memoized.ts";
import { clamp } from "../../numeric/ranges.ts";
import { logsOf, withLogs } from "../../numeric/values.ts";
import type { Values } from "../../numeric/values.ts";
import { differences } from "../cells/fit-cell.ts";
import type { Predictor, Surrogate, Trial } from "../engine.ts";

/** A model with corrections: logarithms that are 0 for the model as it stands. */
export interface Alignable {
  /** For each correction, the difference in one S-parameter that costs as much as a factor of e in it. */
  readonly stiffness: readonly number[];
  readonly networkAt: (dimensions: Values, corrections: readonly number[]) => Network;
}

/** The level below which a fit no longer sharpens, so that a stop band counts but its nulls do not. */
const FLOOR = 0.1;
const STIFFNESS = { element: 0.5, group: 0.1 };

const combine = (a: ComplexMatrix, b: ComplexMatrix, by: (a: Complex, b: Complex) => Complex): ComplexMatrix =>
  a.map((row, i) => row.map((value, j) => by(value, b[i][j])));

/** A network with a share of the difference between two others added. An optimiser asks for few frequencies, many times. */
export function withDifference(solved: Network, modelled: Network): (network: Network, share?: number) => Network {
  const differenceAt = memoized((frequency: number) => combine(solved(frequency), modelled(frequency), sub));
  return (network, share = 1) =>
    (frequency) =>
      combine(network(frequency), differenceAt(frequency), (s, error) => add(s, scale(error, share)));
}

/** What a fit of the corrections is to make small, given the solved response at the frequencies that count. */
export const misalignment =
  ({ stiffness, networkAt }: Alignable, dimensions: Values, response: Response, weights?: readonly number[]) =>
  (corrections: readonly number[]): number[] => [
    ...differences(networkAt(dimensions, corrections), response, weights),
    ...corrections.map((log, index) => stiffness[index] * log),
  ];

/** The model with its corrections, made to equal a solution at its dimensions. */
export function through(
  { networkAt }: Alignable,
  corrections: readonly number[],
  dimensions: Values,
  solved: Network,
): Predictor<Network> {
  const corrected = withDifference(solved, networkAt(dimensions, corrections));
  return (moved) => corrected(networkAt(moved, corrections));
}

/**
 * The surrogate, made to equal a second solution too. Its error there is added in proportion to how far a move from
 * `from` goes towards it, as in Broyden's rule: this is the coupling that changes with the dimensions.
 */
export function throughSecond(
  predict: Predictor<Network>,
  from: Values,
  dimensions: Values,
  solved: Network,
): Predictor<Network> {
  const names = Object.keys(from).filter((name) => dimensions[name] !== from[name]);
  const [step, corrected] = [movesFrom(from, dimensions, names, 1), withDifference(solved, predict(dimensions))];
  return (moved) =>
    corrected(predict(moved), clamp(dot(movesFrom(from, moved, names, 1), step) / dot(step, step), -1, 1));
}

/** From a model that equals one trial, the surrogate that equals the latest other trial as well. */
export const throughLatest = <Solved extends Trial>(
  networkOf: (trial: Solved) => Network,
  alignedWith: (base: Solved) => Predictor<Network>,
): Surrogate<Solved, Network> => ({
  around(base, history) {
    const [predict, other] = [alignedWith(base), history.findLast((trial) => trial !== base)];
    return other ? throughSecond(predict, base.dimensions, other.dimensions, networkOf(other)) : predict;
  },
});

/** Each element's value, or a line's delay, is corrected on its own. This takes up coupling and junctions. */
const byElement = (circuitAt: (dimensions: Values) => Netlist, { elements }: Netlist): Alignable => ({
  stiffness: elements.map(() => STIFFNESS.element),
  networkAt(dimensions, corrections) {
    const netlist = circuitAt(dimensions);
    return simulateNetlist({
      ...netlist,
      elements: netlist.elements.map((element, index) => {
        const factor = Math.exp(corrections.at(index) ?? 0);
        return element.kind === "line"
          ? { ...element, delay: element.delay * factor }
          : { ...element, value: element.value * factor };
      }),
    });
  },
});

/** A circuit that equals the solved board at its dimensions, and predicts it nearby. It is fitted at the checkpoints. */
export function alignedSurrogate(
  circuitAt: (dimensions: Values) => Netlist,
  dimensions: Values,
  solved: Network,
  checkpoints: readonly Checkpoint[],
): Predictor<Network> {
  const circuit = circuitAt(dimensions);
  const [model, fixed] = [byElement(circuitAt, circuit), byElement(() => circuit, circuit)];
  const response = sample(
    solved,
    checkpoints.map(({ frequency }) => frequency),
  );
  // Halfway between an absolute error, which would overlook a stop band, and a relative one, which would see no more.
  const weights = checkpoints.map(
    ({ limit }, index) => 1 / Math.sqrt(FLOOR + abs(termsOf(limit, response.s[index])[0])),
  );
  const misfit = misalignment(fixed, dimensions, response, weights);
  return through(
    model,
    leastSquares(
      misfit,
      model.stiffness.map(() => 0),
      { steps: 25, settled: 1e-3 },
    ),
    dimensions,
    solved,
  );
}

/**
 * The same for the copper of a board of chips, with a port at each pin. Its elements are too many to fit one by one, so
 * each of `chips` has one correction, and so have the delay and the impedance of all lines whose names begin alike.
 */
export function alignedCopper(
  circuitAt: (values: Values) => Netlist,
  start: Values,
  chips: readonly string[],
  solved: Network,
  frequencies: readonly number[],
): Predictor<Network> {
  const groupOf = ({ name }: Element): string => /^[a-z]+/i.exec(name)?.[0] ?? "";
  const groups = [...new Set(circuitAt(start).elements.flatMap((each) => (each.kind === "line" ? groupOf(each) : [])))];
  const model: Alignable = {
    stiffness: [...chips, ...groups, ...groups].map(() => STIFFNESS.group),
    networkAt(values, corrections) {
      const logs = logsOf(values, chips).map((log, index) => log + corrections[index]);
      const netlist = circuitAt(withLogs(values, chips, logs));
      const elements = netlist.elements.map((element) => {
        if (element.kind !== "line") return element;
        const [slower, higher] = corrections.slice(chips.length + 2 * groups.indexOf(groupOf(element))).map(Math.exp);
        return { ...element, delay: element.delay * slower, value: element.value * higher };
      });
      return simulatePassive({ ...netlist, elements });
    },
  };
  const misfit = misalignment(model, start, sample(solved, frequencies));
  return through(
    model,
    leastSquares(
      misfit,
      model.stiffness.map(() => 0),
      { steps: 6, settled: 0.02 },
    ),
    start,
    solved,
  );
}
