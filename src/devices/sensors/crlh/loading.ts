// The board with any capacitance across its sensing gaps, from one field solution with a port in each.
import type { Layout, Part } from "../../../geometry/layout.ts";
import type { Subject } from "../../../mapping/study.ts";
import type { Substrate } from "../../../materials/substrate.ts";
import type { Element, Netlist } from "../../../network/netlist.ts";
import type { Network } from "../../../network/response.ts";
import { apart, terminate } from "../../../network/terminate.ts";
import { abs, complex, div, sub, ZERO } from "../../../numeric/complex.ts";
import { leastSquares } from "../../../numeric/least-squares.ts";
import { indices, largest, linspace } from "../../../numeric/ranges.ts";
import type { Values } from "../../../numeric/values.ts";
import type { Band } from "../../../solver/adaptive-sweep.ts";
import { solveLayout } from "../../../solver/solve.ts";
import { REFERENCE_IMPEDANCE } from "../../../units/constants.ts";
import { around } from "../notches.ts";
import { GAP, patchAt } from "./patch-line.ts";

/** The board with this much more across each gap, in F. */
export type NetworkWith = (change: number) => Network;

interface Loading {
  readonly networkWith: NetworkWith;
  /** The most by which its S21 with nothing added differs from that of the board as it was verified. */
  readonly mismatch: number;
}

/** In F: the scale of the fit. */
const FEMTOFARAD = 1e-15;
/** How far to each side of the frequency the two solutions are compared. */
const COMPARED = 0.02;

/** With `change` added to the capacitors of the sensing line's gaps, or to its first chip. */
export function loadedCircuit(circuit: Netlist, change: number, part: "gap" | "in" = "gap"): Netlist {
  const isLoaded = ({ kind, name }: Element): boolean => kind === "C" && name.startsWith(`sensing.${part}`);
  return {
    ...circuit,
    elements: circuit.elements.map((each) => (isLoaded(each) ? { ...each, value: each.value + change } : each)),
  };
}

export const probesOf = (cells: number, at: Values): Part[] =>
  indices(cells - 1).map((gap) => ({
    kind: "R",
    value: REFERENCE_IMPEDANCE,
    width: 2 * at[GAP],
    between: [
      [patchAt(gap, at), 0],
      [patchAt(gap + 1, at), 0],
    ],
    pin: { of: { designator: `gap${gap + 1}`, model: { frequencies: [0], s: [[[ZERO]]] } }, port: 0 },
  }));

/** A port bridges its gap with a sliver of copper, whose own capacitance is found and taken off again. */
export function loadingOf(
  probed: Layout,
  board: Subject,
  substrate: Substrate,
  band: Band,
  frequency: number,
): Loading {
  const { copper } = solveLayout(probed, substrate, band, board.options);
  const loaded =
    (capacitance: number): Network =>
    (at) => {
      const s = copper(at);
      const susceptance = 2 * Math.PI * at * capacitance * REFERENCE_IMPEDANCE;
      const reflection = div(complex(1, -susceptance), complex(1, susceptance));
      return terminate(s, apart(s.slice(probed.ports.length).map(() => reflection)));
    };
  const { from, to } = around(frequency, COMPARED);
  const differences = (own: number) =>
    linspace(from, to, 21).map((at) => sub(loaded(-own * FEMTOFARAD)(at)[1][0], board.network(at)[1][0]));
  const [own] = leastSquares(([each]) => differences(each).flatMap(({ re, im }) => [re, im]), [0]);
  return { networkWith: (change) => loaded(change - own * FEMTOFARAD), mismatch: largest(differences(own).map(abs)) };
}
