import { simulateNetlist } from "../../src/network/simulate-netlist.ts";

const lumped = (kind) => (a, b, value) => ({ kind, name: `${kind}${a}${b}`, nodes: [a, b], value });
export const [L, C, R] = ["L", "C", "R"].map(lumped);

/** A line that is `degrees` long at 1 GHz. */
export const line = (a, b, impedance, degrees) => ({ ...lumped("line")(a, b, impedance), delay: degrees / 360e9 });

/** Each letter of `ports` is a node. */
export const circuit = (ports, ...elements) => simulateNetlist({ ports: [...ports], elements });

/** Ports 1 difference, 2 sum, 3 and 4 outputs, at 1 GHz. */
export const ratRace = (impedance = 50 * Math.SQRT2) =>
  circuit(
    "abcd",
    line("a", "c", impedance, 90),
    line("c", "b", impedance, 90),
    line("b", "d", impedance, 90),
    line("d", "a", impedance, 270),
  );
