// A board's circuit, bent to agree with one field solution of it, so that it predicts the boards near that one.
import type { Network } from "../../network/response.ts";
import { simulatePassive } from "../../network/simulate-netlist.ts";
import type { Element, Netlist } from "../../network/netlist.ts";
import { add, sub } from "../../numeric/complex.ts";
import type { Complex, ComplexMatrix } from "../../numeric/complex.ts";
import { leastSquares } from "../../numeric/least-squares.ts";
import { memoized } from "../../numeric/memoized.ts";
import type { Values } from "../../numeric/values.ts";

/** What a change by a factor of e counts as, beside a difference in S. */
const PULL = 0.1;
const STEPS = 6;

const combine = (a: ComplexMatrix, b: ComplexMatrix, by: (a: Complex, b: Complex) => Complex): ComplexMatrix =>
  a.map((row, i) => row.map((value, j) => by(value, b[i][j])));

/** Lines are bent in groups, with which their names begin. */
const groupOf = ({ name }: Element): string => /^[a-z]+/i.exec(name)?.[0] ?? "";

/**
 * Bends and junctions shorten the lines, and lands add to the chips. So each group of lines has its delay and its
 * impedance refitted, and each of `chips` its value; what still differs is added to the response.
 */
export function alignedCircuit(
  circuitAt: (values: Values) => Netlist,
  start: Values,
  chips: readonly string[],
  solved: Network,
  frequencies: readonly number[],
): (values: Values) => Network {
  const groups = [
    ...new Set(
      circuitAt(start)
        .elements.filter(({ kind }) => kind === "line")
        .map(groupOf),
    ),
  ];
  function bent(values: Values, logs: readonly number[]): Network {
    const factors = logs.map(Math.exp);
    const netlist = circuitAt({
      ...values,
      ...Object.fromEntries(chips.map((role, index) => [role, values[role] * factors[index]])),
    });
    const elements = netlist.elements.map((element) => {
      if (element.kind !== "line") return element;
      const index = chips.length + 2 * groups.indexOf(groupOf(element));
      return { ...element, delay: element.delay * factors[index], value: element.value * factors[index + 1] };
    });
    return simulatePassive({ ...netlist, elements });
  }
  const lackOf = (network: Network): Network => memoized((at: number) => combine(solved(at), network(at), sub));
  const logs = leastSquares(
    (at) => [
      ...frequencies
        .map(lackOf(bent(start, at)))
        .flat(2)
        .flatMap(({ re, im }) => [re, im]),
      ...at.map((log) => PULL * log),
    ],
    new Array<number>(chips.length + 2 * groups.length).fill(0),
    { steps: STEPS, settled: 0.02 },
  );
  const lacking = lackOf(bent(start, logs));
  return (values) => {
    const network = bent(values, logs);
    return (frequency) => combine(network(frequency), lacking(frequency), add);
  };
}
