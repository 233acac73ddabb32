import type { Part } from "../../geometry/layout.ts";
import { GROUND } from "../../network/netlist.ts";
import { simulateNetlist } from "../../network/simulate-netlist.ts";
import { add, div, ONE, sub } from "../../numeric/complex.ts";
import { partBranch } from "../../synthesis/part-circuit.ts";
import { SPEED_OF_LIGHT } from "../../units/constants.ts";
import type { FaceKind } from "../green/slab.ts";
import type { Terminal } from "../moments/subspace.ts";

/** A part as the load of its terminal: its impedance on strips and its admittance in a plane, relative to 50 Ω. */
export function loadOf(part: Part, face: FaceKind): Terminal["load"] {
  const network = simulateNetlist({ elements: partBranch(part)("part", "pad", GROUND), ports: ["pad"] });
  return {
    name: [part.kind, part.value, part.size].join(),
    at(k0) {
      const [[reflection]] = network((k0 * SPEED_OF_LIGHT) / (2 * Math.PI));
      const [voltage, current] = [add(ONE, reflection), sub(ONE, reflection)];
      return face === "strips" ? div(voltage, current) : div(current, voltage);
    },
  };
}
