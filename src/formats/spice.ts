import type { Netlist } from "../network/netlist.ts";
import { GROUNDED, numberNodes } from "../network/number-nodes.ts";
import type { NumberedBranch } from "../network/number-nodes.ts";
import { indices } from "../numeric/ranges.ts";
import { finite } from "./decimal.ts";
import { headingOf, identifierOf } from "./exported.ts";
import type { Labelled } from "./exported.ts";

/** In Ω. SPICE first solves at DC, where it fails on a loop with no resistance and on a node with no path to ground. */
const LOOP_BREAKER = 1e-6;
const LEAK = 1e10;

/** With an exponent and never a suffix, since SPICE reads both M and m as milli. */
const number = (value: number): string => Number(finite(value).toPrecision(12)).toExponential();

/** Sets of nodes that grow as they are joined. */
class Groups {
  readonly #parents = new Map<number, number>();

  #rootOf(node: number): number {
    const parent = this.#parents.get(node);
    return parent === undefined ? node : this.#rootOf(parent);
  }

  /** False if the two were joined already. */
  join(one: number, other: number): boolean {
    const [kept, joined] = [this.#rootOf(one), this.#rootOf(other)];
    if (kept !== joined) this.#parents.set(joined, kept);
    return kept !== joined;
  }
}

/** A line with returns of its own fixes only a difference of voltages, so it is trusted with neither job at DC. */
const isOverGround = ({ returns }: NumberedBranch): boolean => returns.every((node) => node === GROUNDED);

/** A subcircuit in the syntax of SPICE 3. Its pins are the ports in order, each against node 0. */
export function spiceSubcircuit(
  netlist: Netlist,
  label: Labelled,
  description: readonly string[] = [],
  name = identifierOf(label.name),
): string {
  const { nodeCount, branches, ports, pins: sides } = numberNodes(netlist);
  const pins = ports.map((_, index) => `p${index + 1}`);
  const nameOf = (node: number): string => (node === GROUNDED ? "0" : (pins[ports.indexOf(node)] ?? `n${node + 1}`));
  const [lossless, conducting] = [new Groups(), new Groups()];

  const elements = branches.flatMap((branch, index) => {
    const { element, from, to, returns } = branch;
    const { kind, value } = element;
    if (kind !== "C" && isOverGround(branch)) conducting.join(from, to);
    const mayCloseLoop = (kind === "L" || kind === "line") && !(isOverGround(branch) && lossless.join(from, to));
    const start = mayCloseLoop ? `loop${index + 1}` : nameOf(from);
    const id = `${index + 1}_${identifierOf(element.name)}`;
    return [
      ...(mayCloseLoop ? [`Rloop${index + 1} ${nameOf(from)} ${start} ${number(LOOP_BREAKER)}`] : []),
      element.kind === "line"
        ? `T${id} ${start} ${nameOf(returns[0])} ${nameOf(to)} ${nameOf(returns[1])} Z0=${number(value)} TD=${number(element.delay)}`
        : `${kind}${id} ${start} ${nameOf(to)} ${number(value)}`,
    ];
  });
  const sources = (netlist.active ?? []).map((part, index) => {
    if (part.kind !== "gm") throw new RangeError(`SPICE has no element for the S-parameters of ${part.name}.`);
    const nodes = [...sides[2 * index + 1], ...sides[2 * index]].map(nameOf);
    return `G${index + 1}_${identifierOf(part.name)} ${nodes.join(" ")} ${number(part.value)}`;
  });
  const ties = ports.flatMap((node, index) =>
    nameOf(node) === pins[index] ? [] : `Rtie${index + 1} ${pins[index]} ${nameOf(node)} ${number(LOOP_BREAKER)}`,
  );
  const leaks = indices(nodeCount).flatMap((node) =>
    conducting.join(GROUNDED, node) ? `Rleak${node + 1} ${nameOf(node)} 0 ${number(LEAK)}` : [],
  );

  const comments = [
    ...headingOf(label),
    ...description,
    "The pins are the ports in order, each against node 0.",
    "Any Rloop or Rleak is there only so that the DC operating point has a solution.",
  ];
  return [
    ...comments.map((comment) => `* ${comment}`),
    `.subckt ${name} ${pins.join(" ")}`,
    ...[...elements, ...sources, ...ties, ...leaks],
    `.ends ${name}`,
    "",
  ].join("\n");
}
