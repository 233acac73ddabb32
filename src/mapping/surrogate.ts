import type { Checkpoint } from "../network/goal.ts";
import type { Netlist } from "../network/netlist.ts";
import { sample } from "../network/response.ts";
import type { Network } from "../network/response.ts";
import { simulateNetlist } from "../network/simulate-netlist.ts";
import { abs, add, sub } from "../numeric/complex.ts";
import { leastSquares } from "../numeric/least-squares.ts";
import type { Values } from "../numeric/values.ts";
import { differences } from "./extract.ts";

/** What it costs to move an element from the cell's own value, against a difference in S at one frequency. */
const STIFFNESS = 0.5;
/** The level below which the fit no longer sharpens, so that a stop band counts but its nulls do not. */
const FLOOR = 0.1;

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

/**
 * A circuit that equals the solved board at its dimensions and predicts it nearby. Its elements are first refitted to
 * the board, which takes up coupling and junctions (implicit space mapping); what then still differs is added to its
 * response (output space mapping). It is meant for the checkpoints' frequencies.
 */
export function alignedSurrogate(
  circuitOf: (dimensions: Values) => Netlist,
  dimensions: Values,
  solved: Network,
  checkpoints: readonly Checkpoint[],
): (dimensions: Values) => Network {
  const circuit = circuitOf(dimensions);
  const response = sample(
    solved,
    checkpoints.map(({ frequency }) => frequency),
  );
  const weights = checkpoints.map(
    (
      {
        limit: {
          s: [to, from],
        },
      },
      index,
    ) => (FLOOR ** 0.5 / (FLOOR + abs(response.s[index][to - 1][from - 1])) ** 0.5) * 3,
  );
  const misfit = (logs: readonly number[]): number[] => [
    ...differences(adjusted(circuit, logs), response, weights),
    ...logs.map((log) => STIFFNESS * log),
  ];
  const logs = leastSquares(
    misfit,
    circuit.elements.map(() => 0),
    { steps: 25, settled: 1e-3 },
  );

  const aligned = adjusted(circuit, logs);
  const rests = new Map(
    response.frequencies.map((frequency, index) => [
      frequency,
      aligned(frequency).map((row, i) => row.map((value, j) => sub(response.s[index][i][j], value))),
    ]),
  );
  return (moved) => {
    const network = adjusted(circuitOf(moved), logs);
    return (frequency) => {
      const rest = rests.get(frequency);
      if (!rest) throw new RangeError(`The surrogate was not aligned at ${String(frequency)} Hz.`);
      return network(frequency).map((row, i) => row.map((value, j) => add(value, rest[i][j])));
    };
  };
}
