// Two-ports placed end to end along the axes.
import type { Cell, CellModel, Host, Section } from "../cells/cell.ts";
import { placeDrawing } from "../cells/links.ts";
import { mapDrawing } from "../geometry/drawing.ts";
import type { Drawing } from "../geometry/drawing.ts";
import { OUTWARD } from "../geometry/layout.ts";
import type { Side } from "../geometry/layout.ts";
import type { Point } from "../geometry/shapes.ts";
import { leftOf, plus, times } from "../geometry/vectors.ts";
import type { Stage } from "../network/ladder.ts";
import type { Active } from "../network/netlist.ts";
import type { Values } from "../numeric/values.ts";
import { coincide } from "./assembly.ts";
import type { DrawnInstance } from "./assembly.ts";

/** A straight two-port. Without a `part` it is a plain line. */
export interface Stretch {
  readonly name: string;
  /** The line at its ends. */
  readonly host: Host;
  readonly length: number;
  /** How far to the left of its start a part ends. */
  readonly shift?: number;
  /** For a plain CPW that must have a ground tie, however short it is. */
  readonly needsTie?: boolean;
  readonly part?: {
    readonly drawing: Drawing;
    readonly stage: (model: CellModel) => Stage;
    readonly active?: readonly Active[];
  };
}

export type PartStretch = Stretch & Required<Pick<Stretch, "part">>;

/** A stretch, or the side to turn towards. */
export type Step = Stretch | Side;

export interface Leg extends Stretch {
  readonly from: Point;
  readonly to: Point;
  readonly heading: Side;
}

export interface Route {
  readonly legs: readonly Leg[];
  readonly end: Point;
}

/** Where a 50 Ω access line leaves the circuit. */
export interface Exit {
  readonly at: Point;
  readonly side: Side;
}

export interface Routing {
  readonly routes: readonly Route[];
  /** One for each port, in order. */
  readonly exits: readonly Exit[];
  /** Whether the reference planes lie right at the exits, for a device whose own phase counts. */
  readonly flush?: boolean;
}

export const line = (name: string, host: Host, length: number): Stretch => ({ name, host, length });

export const part = (
  name: string,
  host: Host,
  { drawing, length, shift }: Section,
  stage: (model: CellModel) => Stage,
): PartStretch => ({
  name,
  host,
  length,
  shift,
  part: { drawing, stage },
});

/** A part whose board has no circuit. */
export const copperOnly = (host: Host, section: Section): PartStretch => part("", host, section, () => () => []);

export const cellStretch = (name: string, cell: Cell, dimensions: Values): PartStretch =>
  part(name, cell.host(dimensions), cell.draw(dimensions), (model) => cell.stage(name, model(cell, dimensions)));

/** Its mirror image in its own axis. */
export const flipped = ({ shift = 0, part: own, ...stretch }: Stretch): Stretch => ({
  ...stretch,
  shift: -shift,
  part: own && { ...own, drawing: mapDrawing(own.drawing, ([x, y]) => [x, -y]) },
});

export const OPPOSITE: Readonly<Record<Side, Side>> = { west: "east", east: "west", south: "north", north: "south" };

export function route(start: Point, first: Side, steps: readonly Step[]): Route {
  let [from, heading] = [start, first];
  const legs: Leg[] = [];
  for (const step of steps) {
    if (typeof step === "string") heading = step;
    else {
      const ahead = plus(from, times(OUTWARD[heading], step.length));
      const to = step.shift ? plus(ahead, times(leftOf(OUTWARD[heading]), step.shift)) : ahead;
      legs.push({ ...step, from, heading, to });
      from = to;
    }
  }
  return { legs, end: from };
}

export const lengthOf = (steps: readonly Step[]): number =>
  steps.reduce((total, step) => total + (typeof step === "string" ? 0 : step.length), 0);

export const touches = ({ from, to }: Leg, at: Point): boolean => coincide(from, at) || coincide(to, at);

/** A leg with the drawing and the circuit that it has on its own, east from the origin. */
export const instanceOf = (
  { from, to, heading, part: own }: Leg,
  drawing: () => Drawing,
  stage: (model: CellModel) => Stage,
): DrawnInstance => ({
  terminals: [from, to],
  draw: () => placeDrawing(drawing(), from, heading),
  elements: ([first, second], model) => stage(model)(first, second),
  active: own?.active,
});
