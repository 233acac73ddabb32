import type { Element, Netlist } from "./netlist.ts";

/** A two-port's elements between two nodes. */
export type Stage = (from: string, to: string) => readonly Element[];

export const lineStage =
  (name: string, impedance: number, delay: number): Stage =>
  (from, to) => [{ name, kind: "line", value: impedance, delay, nodes: [from, to] }];

/** Two-ports in a row, as one. The nodes between them are named after `name`. */
export const inTurn =
  (name: string, stages: readonly Stage[]): Stage =>
  (from, to) => {
    const nodes = [from, ...stages.slice(1).map((_, index) => `${name}.joint${String(index + 1)}`), to];
    return stages.flatMap((stage, index) => stage(nodes[index], nodes[index + 1]));
  };

/** Two-ports in a row, between two ports. */
export function ladder(stages: readonly Stage[]): Netlist {
  const node = (index: number): string => `n${String(index + 1)}`;
  return {
    elements: stages.flatMap((stage, index) => stage(node(index), node(index + 1))),
    ports: [node(0), node(stages.length)],
  };
}
