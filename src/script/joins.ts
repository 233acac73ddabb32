import { InputError, show } from "../errors/errors.ts";
import { OUTWARD } from "../geometry/layout.ts";
import { distance, dot, minus, times, turn } from "../geometry/vectors.ts";
import { inheriting } from "./circuit.ts";
import { checkComponent, overlay, portOf } from "./component.ts";
import type { Component, ComponentPort } from "./component.ts";
import { move, rotate, snap } from "./transforms.ts";

type NamedPort = readonly [name: string, port: ComponentPort];

const lineOf = ({ gap }: ComponentPort): string => (gap === undefined ? "a microstrip" : "a CPW");

function checkJoin([name, port]: NamedPort, [otherName, other]: NamedPort): void {
  const pair = `ports ${show(name)} and ${show(otherName)}`;
  if (lineOf(port) !== lineOf(other)) {
    const fix = "Keep to one kind of line: a line with a gap is a CPW, and one without is a microstrip.";
    throw new InputError([], `${pair} would join ${lineOf(port)} to ${lineOf(other)}`, fix);
  }
  if (dot(OUTWARD[port.side], OUTWARD[other.side]) === -1) return;
  const problem = `${pair} meet at [${port.at.join(", ")}] but face ${port.side} and ${other.side}`;
  throw new InputError([], problem, "Rotate one until they face each other, or put a bend between them.");
}

function byName(ports: readonly NamedPort[]): Component["ports"] {
  const twice = ports.find(([name], index) => ports.findIndex(([other]) => other === name) < index)?.[0];
  if (twice === undefined) return Object.fromEntries(ports);
  const fix = `Call one something else first: renamePorts(component, { ${twice}: "other" }).`;
  throw new InputError([], `two open ports are named ${show(twice)}`, fix);
}

/** Components where they stand, as one. Ports that lie on each other are joined, and the rest stay open. */
export function combine(...components: readonly Component[]): Component {
  components.forEach((component, index) => checkComponent(component, `argument ${index + 1} of combine`));
  let open: NamedPort[] = [];
  for (const named of components.flatMap(({ ports }) => Object.entries(ports))) {
    const met = open.find(([, { at }]) => distance(snap(at), snap(named[1].at)) === 0);
    if (met) checkJoin(met, named);
    open = met ? open.filter((other) => other !== met) : [...open, named];
  }
  return inheriting({ ...overlay(components), ports: byName(open) }, components);
}

/** Turns and moves `added` until its port meets the port of `base`, which stays where it is, and combines them. */
export function connect(base: Component, basePort: string, added: Component, addedPort = "in"): Component {
  checkComponent(base, "the first argument of connect");
  checkComponent(added, "the third argument of connect");
  const target = portOf(base, basePort);
  const angle = turn(OUTWARD[portOf(added, addedPort).side], times(OUTWARD[target.side], -1));
  const turned = rotate(added, Math.round((180 * angle) / Math.PI));
  return combine(base, move(turned, minus(snap(target.at), portOf(turned, addedPort).at)));
}

/** Connects each component's `out` to the next one's `in`. */
export function chain(first: Component, ...rest: readonly Component[]): Component {
  [first, ...rest].forEach((component, index) => checkComponent(component, `argument ${index + 1} of chain`));
  return rest.reduce((row, next) => connect(row, "out", next), first);
}

/** `names` gives the new name for each old one; other ports keep theirs. */
export function renamePorts(component: Component, names: Readonly<Record<string, string>>): Component {
  checkComponent(component, "what renamePorts is given");
  const renamed = new Map(Object.entries(names));
  for (const name of renamed.keys()) portOf(component, name);
  const ports = Object.entries(component.ports).map(([name, port]): NamedPort => [renamed.get(name) ?? name, port]);
  return inheriting({ ...component, ports: byName(ports) }, [component]);
}
