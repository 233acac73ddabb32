// The circuit that a component carries beside its copper, if it is made of the library's parts alone.
import { coincide, netlistOf } from "../assembly/assembly.ts";
import type { Instance } from "../assembly/assembly.ts";
import { quasiStatic } from "../cells/cell.ts";
import type { CellModel, Host, SizedCell } from "../cells/cell.ts";
import { hostStage } from "../cells/row.ts";
import type { Point } from "../geometry/shapes.ts";
import type { Substrate } from "../materials/substrate.ts";
import type { Stage } from "../network/ladder.ts";
import type { Element, Netlist } from "../network/netlist.ts";
import { simulateNetlist } from "../network/simulate-netlist.ts";
import { abs } from "../numeric/complex.ts";
import type { Values } from "../numeric/values.ts";
import type { Plan } from "../tuning/plan.ts";
import type { Component, CrossSection } from "./component.ts";

/** Where the lines of a script's circuit have their impedance and speed, and what is known of its cells. */
export interface CircuitSetting {
  readonly substrate: Substrate;
  readonly frequency: number;
  readonly model: CellModel;
}

/** One of the library's parts, where it lies. It gets its name when the whole is assembled. */
export interface PartCircuit {
  readonly terminals: readonly Point[];
  readonly elements: (name: string, nodes: readonly string[], setting: CircuitSetting) => readonly Element[];
  readonly cell?: SizedCell;
}

/** Kept beside the components, so that one which a script has copied and changed has no circuit, rather than a wrong one. */
const circuits = new WeakMap<Component, readonly PartCircuit[]>();

/** A part with a circuit between its ports, in their order. */
export function withCircuit(component: Component, elements: PartCircuit["elements"], cell?: SizedCell): Component {
  circuits.set(component, [{ terminals: Object.values(component.ports).map(({ at }) => at), elements, cell }]);
  return component;
}

/** `made` with the circuits of what it was made from, if all of those have one. */
export function inheriting(
  made: Component,
  sources: readonly Component[],
  motion = (point: Point) => point,
): Component {
  const parts = sources.flatMap((source) => circuits.get(source) ?? []);
  if (sources.every((source) => circuits.has(source))) {
    circuits.set(
      made,
      parts.map((part) => ({ ...part, terminals: part.terminals.map(motion) })),
    );
  }
  return made;
}

export const hostOfSection = ({ width, gap }: CrossSection): Host =>
  gap === undefined ? { line: "microstrip", width } : { line: "cpw", width, gap };

export const lineIn = (
  name: string,
  section: CrossSection,
  length: number,
  { substrate, frequency }: CircuitSetting,
): Stage => hostStage(name, hostOfSection(section), length, substrate, frequency);

/** The parts of a component. Parts that are not all joined work by their coupling, of which no circuit knows. */
function joinedPartsOf(component: Component): readonly PartCircuit[] | undefined {
  const parts = circuits.get(component) ?? [];
  const reached = parts.slice(0, 1);
  for (const { terminals } of reached) {
    const meets = (other: PartCircuit): boolean => other.terminals.some((a) => terminals.some((b) => coincide(a, b)));
    reached.push(...parts.filter((other) => !reached.includes(other) && meets(other)));
  }
  return parts.length > 0 && reached.length === parts.length ? parts : undefined;
}

const partName = (index: number): string => `part${index + 1}`;

function netlistIn(component: Component, ports: readonly string[], setting: CircuitSetting): Netlist | undefined {
  const instances = joinedPartsOf(component)?.map(({ terminals, elements }, index): Instance => ({
    terminals,
    elements: (nodes) => elements(partName(index), nodes, setting),
  }));
  return instances && netlistOf({ instances, ports: ports.map((name) => component.ports[name]) }, setting.model);
}

/** A circuit is only a help, so neither a closed form's failure nor the script's own may stop a build here. */
function unlessFailing<Result>(job: () => Result): Result | undefined {
  try {
    return job();
  } catch {
    return undefined;
  }
}

/** The circuit of a script that draws `first` at its starting values, and its cells to solve alone. Absent if it has none. */
export function scriptCircuit(
  first: Component,
  drawAt: (values: Values) => Component,
  ports: readonly string[],
  lines: Omit<CircuitSetting, "model">,
): Pick<Plan, "circuit" | "subproblems"> | undefined {
  const drafted = unlessFailing(() => netlistIn(first, ports, { ...lines, model: quasiStatic }));
  const isSound = unlessFailing(
    () =>
      drafted &&
      simulateNetlist(drafted)(lines.frequency)
        .flat()
        .every((s) => Number.isFinite(abs(s))),
  );
  if (!drafted || !isSound) return undefined;
  const cells = (joinedPartsOf(first) ?? []).flatMap(({ cell: sized }, index) =>
    sized ? { ...sized, name: partName(index), figures: Object.keys(sized.cell.model(sized.dimensions)) } : [],
  );
  return {
    // An optimiser tries values that are never solved. Where the script fails for those, they promise nothing.
    circuit: (values, model) => unlessFailing(() => netlistIn(drawAt(values), ports, { ...lines, model })) ?? drafted,
    subproblems: cells.length > 0 ? [{ kind: "circuit", cellsAt: () => cells }] : [],
  };
}
