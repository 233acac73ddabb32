import { lineStage } from "../network/ladder.ts";
import type { Stage } from "../network/ladder.ts";
import { GROUND } from "../network/netlist.ts";
import type { Element, Lumped } from "../network/netlist.ts";

/** A one-port: its elements between two nodes. Their names, and those of its inner nodes, begin with `prefix`. */
export type Branch = (prefix: string, from: string, to: string) => readonly Element[];

const lumped =
  (kind: Lumped["kind"]) =>
  (name: string, value: number): Branch =>
  (prefix, from, to) => [{ name: `${prefix}.${name}`, kind, value, nodes: [from, to] }];

export const inductor = lumped("L");
export const capacitor = lumped("C");
export const resistor = lumped("R");

/** A line of this whole inductance and capacitance. It is referred to ground, so it must end there. */
export const shortedLine =
  (name: string, inductance: number, capacitance: number): Branch =>
  (prefix, from, to) =>
    lineStage(`${prefix}.${name}`, Math.sqrt(inductance / capacitance), Math.sqrt(inductance * capacitance))(from, to);

export const parallel =
  (...branches: readonly Branch[]): Branch =>
  (prefix, from, to) =>
    branches.flatMap((branch) => branch(prefix, from, to));

/** An inner node takes the name of the element before it, so no two are alike. */
export const series =
  (first: Branch, ...rest: readonly Branch[]): Branch =>
  (prefix, from, to) => {
    if (rest.length === 0) return first(prefix, from, to);
    const node = `${first(prefix, from, to).slice(-1)[0].name}.end`;
    return [...first(prefix, from, node), ...series(rest[0], ...rest.slice(1))(prefix, node, to)];
  };

/** The same branch with a suffix to its names, for a circuit that holds it twice. */
const copy =
  (branch: Branch, suffix: number): Branch =>
  (prefix, from, to) => {
    const rename = (node: string): string => ([from, to].includes(node) ? node : `${node}${String(suffix)}`);
    return branch(prefix, from, to).map((element) => ({
      ...element,
      name: `${element.name}${String(suffix)}`,
      nodes: [rename(element.nodes[0]), rename(element.nodes[1])],
    }));
  };

/** Two equal arms, with the shunt from their middle to ground. */
export const tee =
  (name: string, arm: Branch, shunt: Branch): Stage =>
  (from, to) => {
    const middle = `${name}.middle`;
    return [...copy(arm, 1)(name, from, middle), ...copy(arm, 2)(name, to, middle), ...shunt(name, middle, GROUND)];
  };

/** A branch from port to port, with an equal shunt to ground at each. */
export const pi =
  (name: string, through: Branch, shunt: Branch): Stage =>
  (from, to) => [
    ...copy(shunt, 1)(name, from, GROUND),
    ...through(name, from, to),
    ...copy(shunt, 2)(name, to, GROUND),
  ];

/** In Hz. */
export const resonance = (inductance: number, capacitance: number): number =>
  1 / (2 * Math.PI * Math.sqrt(inductance * capacitance));
