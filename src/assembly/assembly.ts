// Instances joined at ports. One assembly gives both the copper and the netlist, so the two cannot differ.
import { dot, minus } from "../geometry/vectors.ts";
import type { CellModel, Host } from "../cells/cell.ts";
import { drawLink, placeDrawing } from "../cells/links.ts";
import { extentOf, mergeDrawings } from "../geometry/drawing.ts";
import type { Drawing } from "../geometry/drawing.ts";
import { OUTWARD } from "../geometry/layout.ts";
import type { Layout, Side } from "../geometry/layout.ts";
import { rectangle } from "../geometry/shapes.ts";
import type { Box, Point } from "../geometry/shapes.ts";
import type { Active, Element, Netlist } from "../network/netlist.ts";
import { largest } from "../numeric/ranges.ts";
import type { Values } from "../numeric/values.ts";

/** A placed part, as the netlist sees it. */
export interface Instance {
  /** Terminals that lie on each other are one node. */
  readonly terminals: readonly Point[];
  readonly elements: (nodes: readonly string[], model: CellModel) => readonly Element[];
  readonly active?: readonly Active[];
}

export interface DrawnInstance extends Instance {
  readonly draw: () => Drawing;
}

/** A reference plane, and the line that leaves it towards its side of the outline. */
export interface AssemblyPort {
  readonly at: Point;
  readonly side: Side;
  readonly host: Host;
}

export interface Assembly {
  readonly instances: readonly DrawnInstance[];
  readonly ports: readonly AssemblyPort[];
  /** From the extent of the instances' copper and slots. */
  readonly outlineAround: (extent: Box) => Box;
}

/** How a board's dimensions become its copper and its circuit. */
export interface Assembled {
  readonly layout: (dimensions: Values) => Layout;
  /** Between the layout's ports. A layout that is given outright has none. */
  readonly circuit?: (dimensions: Values, model: CellModel) => Netlist;
  /** The length and breadth of the circuit without its access lines. */
  readonly size?: (dimensions: Values) => readonly [length: number, breadth: number];
  /** Where its parts lie on each other, which no fab rule forbids, as sentences. */
  readonly collisions?: (dimensions: Values) => readonly string[];
}

/** In mm. */
const TOUCHING = 1e-6;

export const coincide = (a: Point, b: Point): boolean =>
  Math.abs(a[0] - b[0]) < TOUCHING && Math.abs(a[1] - b[1]) < TOUCHING;

/** How far a box reaches beyond a port. */
export const beyond = (box: Box, { at, side }: Pick<AssemblyPort, "at" | "side">): number =>
  largest(rectangle(box).map((corner) => dot(minus(corner, at), OUTWARD[side])));

export const drawingOf = (instances: readonly DrawnInstance[]): Drawing =>
  mergeDrawings(instances.map(({ draw }) => draw()));

/** A port that lies within the outline has its line run on to there. */
export function layoutOf({ instances, ports, outlineAround }: Assembly): Layout {
  const drawing = drawingOf(instances);
  const outline = outlineAround(extentOf(drawing));
  const runOn = ports.flatMap((port) => {
    const rest = beyond(outline, port);
    return rest > TOUCHING ? [placeDrawing(drawLink(port.host, rest), port.at, port.side)] : [];
  });
  return {
    ...mergeDrawings([drawing, ...runOn]),
    outline,
    ports: ports.map(({ at, side, host }) => ({ at, side, line: host.line })),
  };
}

export function netlistOf(
  { instances, ports }: { readonly instances: readonly Instance[]; readonly ports: readonly { readonly at: Point }[] },
  model: CellModel,
): Netlist {
  const nodes: Point[] = [];
  const nodeAt = (point: Point): string =>
    `n${nodes.findIndex((node) => coincide(node, point)) + 1 || nodes.push(point)}`;
  const elements = instances.flatMap((instance) => instance.elements(instance.terminals.map(nodeAt), model));
  const active = instances.flatMap((instance) => instance.active ?? []);
  return { elements, ports: ports.map(({ at }) => nodeAt(at)), ...(active.length > 0 && { active }) };
}

export const assembled = (
  assemble: (dimensions: Values) => Assembly,
): Required<Pick<Assembled, "layout" | "circuit">> => ({
  layout: (dimensions) => layoutOf(assemble(dimensions)),
  circuit: (dimensions, model) => netlistOf(assemble(dimensions), model),
});
