import type { Element, Netlist } from "./netlist.ts";

/** A two-port's elements between two nodes. */
export type Stage = (from: string, to: string) => readonly Element[];

export const lineStage =
  (name: string, impedance: number, delay: number): Stage =>
  (from, to) => [{ name, kind: "line", value: impedance, delay, nodes: [from, to] }];

/** Two-ports in a row, as a two-port. */
export function ladder(stages: readonly Stage[]): Netlist {
  const node = (index: number): string => `n${String(index + 1)}`;
  return {
    elements: stages.flatMap((stage, index) => stage(node(index), node(index + 1))),
    ports: [node(0), node(stages.length)],
  };
}
