import type { Part } from "../../geometry/layout.ts";
import { GROUND } from "../../network/netlist.ts";
import { simulateNetlist } from "../../network/simulate-netlist.ts";
import { add, complex, div, mul, ONE, sub } from "../../numeric/complex.ts";
import type { Complex, ComplexMatrix } from "../../numeric/complex.ts";
import { solveComplex } from "../../numeric/linear-system.ts";
import { partBranch } from "../../synthesis/part-circuit.ts";
import type { FaceKind } from "../green/slab.ts";

/** A part as the load of its terminal: its impedance on strips and its admittance in a plane, relative to 50 Ω. */
export function loadOf(part: Part, face: FaceKind, frequency: number): Complex {
  const [[reflection]] = simulateNetlist({ elements: partBranch(part)("part", "pad", GROUND), ports: ["pad"] })(
    frequency,
  );
  const [voltage, current] = [add(ONE, reflection), sub(ONE, reflection)];
  return face === "strips" ? div(voltage, current) : div(current, voltage);
}

/** The responses among the first terminals once the last ones have these loads in place of 1 (Woodbury's identity). */
export function withLoads(responses: ComplexMatrix, loads: readonly Complex[]): ComplexMatrix {
  const kept = responses.length - loads.length;
  const changed = responses.slice(kept).map((row, index) => row.map((value) => mul(sub(loads[index], ONE), value)));
  const echoes = solveComplex(
    changed.map((row, i) => row.slice(kept).map((value, j) => add(value, complex(Number(i === j))))),
    changed.map((row) => row.slice(0, kept)),
  );
  return responses
    .slice(0, kept)
    .map((row) =>
      row
        .slice(0, kept)
        .map((direct, j) => echoes.reduce((left, echo, load) => sub(left, mul(row[kept + load], echo[j])), direct)),
    );
}
