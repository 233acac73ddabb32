import { GROUND } from "./netlist.ts";
import type { Element, Netlist } from "./netlist.ts";

/** The number of the ground node, which has no row in any matrix. */
export const GROUNDED = -1;

export interface NumberedBranch {
  readonly element: Element;
  readonly from: number;
  readonly to: number;
  /** What a line's two ends are referred to. */
  readonly returns: readonly number[];
}

const returnsOf = (element: Element): readonly [string, string] =>
  (element.kind === "line" && element.returns) || [GROUND, GROUND];

/** A checked netlist whose nodes are numbered from 0. Nodes joined by a short share a number, and the short is gone. */
export interface NumberedNetlist {
  readonly nodeCount: number;
  readonly branches: readonly NumberedBranch[];
  readonly ports: readonly number[];
  /** The input and the output of each active part in turn, as a node and its return. */
  readonly pins: readonly (readonly number[])[];
}

const pinsOf = ({ active = [] }: Netlist): (readonly [string, string])[] =>
  active.flatMap(({ input, output }) => [input, output]);

/** Every place where the passive circuit is driven through 50 Ω: the ports, and then the pins. */
export const terminalsOf = ({ ports, pins }: NumberedNetlist): (readonly number[])[] => [
  ...ports.map((node) => [node, GROUNDED]),
  ...pins,
];

export function numberNodes(netlist: Netlist): NumberedNetlist {
  checkNetlist(netlist);
  const groupOf = groupNodes(
    netlist.elements.filter(isShort).flatMap((element) => [element.nodes, returnsOf(element)]),
  );
  const numbers = new Map([[groupOf(GROUND), GROUNDED]]);
  const numberOf = (node: string): number => {
    const group = groupOf(node);
    const number = numbers.get(group) ?? numbers.size - 1;
    numbers.set(group, number);
    return number;
  };
  const branches = netlist.elements
    .filter((element) => !isShort(element))
    .map((element) => ({
      element,
      from: numberOf(element.nodes[0]),
      to: numberOf(element.nodes[1]),
      returns: returnsOf(element).map(numberOf),
    }))
    .filter(({ element, from, to }) => from !== to || element.kind === "line");
  const ports = netlist.ports.map(numberOf);
  const pins = pinsOf(netlist).map((pair) => pair.map(numberOf));
  return { nodeCount: numbers.size - 1, branches, ports, pins };
}

function isShort(element: Element): boolean {
  return element.kind === "line" ? element.delay === 0 : element.kind !== "C" && element.value === 0;
}

function checkNetlist(netlist: Netlist): void {
  const { elements, ports } = netlist;
  if (ports.length === 0) throw new RangeError("The netlist has no port.");
  // A line in series carries current from each end to that end's return.
  const inSeries = (line: Element) =>
    (line.kind === "line" && line.returns?.map((back, end) => [line.nodes[end], back] as const)) || [];
  const links = [...elements.map(({ nodes }) => nodes), ...elements.flatMap(inSeries), ...pinsOf(netlist)];
  const groupOf = groupNodes([...links, ...ports.map((port) => [port, GROUND] as const)]);
  for (const element of elements) {
    const { name, value, nodes } = element;
    if (!Number.isFinite(value)) throw new RangeError(`The value of ${name} is ${value}; it must be finite.`);
    if (element.kind === "line" && (value === 0 || !Number.isFinite(element.delay))) {
      throw new RangeError(`Line ${name} has ${value} Ω and ${element.delay} s; it needs an impedance and a delay.`);
    }
    if (groupOf(nodes[0]) !== groupOf(GROUND)) {
      throw new RangeError(`Node "${nodes[0]}" of ${name} floats: no path leads from it to a port or to ground.`);
    }
  }
  ports.forEach((port, index) => {
    const shared = port === GROUND || ports.indexOf(port) !== ports.lastIndexOf(port);
    if (!shared && !links.some((nodes) => nodes.includes(port))) {
      throw new RangeError(`Port ${index + 1} is on node "${port}", which nothing else is connected to.`);
    }
  });
}

/** Union–find: the result gives one name to all nodes that the links join. */
function groupNodes(links: readonly (readonly [string, string])[]): (node: string) => string {
  const parents = new Map<string, string>();
  const groupOf = (node: string): string => {
    let group = node;
    for (let up = parents.get(node); up !== undefined; up = parents.get(up)) group = up;
    if (group !== node) parents.set(node, group);
    return group;
  };
  for (const link of links) {
    const [kept, joined] = link.map(groupOf);
    if (kept !== joined) parents.set(joined, kept);
  }
  return groupOf;
}
