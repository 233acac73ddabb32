// The board with any capacitance across its sensing gaps, from one field solution with a port in each.
import { tapPart } from "../../../assembly/taps.ts";
import type { Layout, Part } from "../../../geometry/layout.ts";
import type { Element, Netlist } from "../../../network/netlist.ts";
import type { Band, Network } from "../../../network/response.ts";
import { apart, terminate } from "../../../network/terminate.ts";
import { abs, abs2, complex, div, sub } from "../../../numeric/complex.ts";
import { bisect, indices, largest, linspace, sum } from "../../../numeric/ranges.ts";
import type { Range } from "../../../numeric/ranges.ts";
import type { Values } from "../../../numeric/values.ts";
import type { SolvedBoard } from "../../../tuning/study.ts";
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
/** In fF: where a port's own capacitance is sought. */
const MOST_OWN: Range = [-20, 60];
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
  indices(cells - 1).map((gap) =>
    tapPart(
      gap,
      [
        [patchAt(gap, at), 0],
        [patchAt(gap + 1, at), 0],
      ],
      2 * at[GAP],
    ),
  );

/** A port bridges its gap with a sliver of copper, whose own capacitance is found and taken off again. */
export function loadingOf(probed: Layout, board: SolvedBoard, band: Band, frequency: number): Loading {
  const { copper } = board.solve(probed, band);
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
  const misfit = (own: number): number => sum(differences(own).map(abs2));
  const own = bisect((each) => misfit(each + 1e-3) > misfit(each), MOST_OWN);
  return { networkWith: (change) => loaded(change - own * FEMTOFARAD), mismatch: largest(differences(own).map(abs)) };
}
