import { InputError, show } from "../errors/errors.ts";
import { either, suggest } from "../errors/names.ts";
import { mergeDrawings, strips } from "../geometry/drawing.ts";
import type { Drawing } from "../geometry/drawing.ts";
import type { Part, Side } from "../geometry/layout.ts";
import type { Point } from "../geometry/shapes.ts";

/** The cross-section of a line, in mm: a CPW if it has a `gap`, and otherwise a microstrip. */
export interface CrossSection {
  readonly width: number;
  readonly gap?: number;
}

/** The end of a line on the top face, where another component or the board's feed can join. */
export interface ComponentPort extends CrossSection {
  /** The middle of the strip's end. */
  readonly at: Point;
  /** The way that it faces, out of the component. */
  readonly side: Side;
}

/** A piece of a layout with named ports. No function changes one: each returns another. */
export interface Component extends Drawing {
  readonly parts: readonly Part[];
  readonly ports: Readonly<Record<string, ComponentPort>>;
}

export const NOTHING: Component = { top: strips([]), bottom: strips([]), vias: [], parts: [], ports: {} };

/** The shapes of several components together, with no ports. */
export const overlay = (components: readonly Component[]): Component => ({
  ...mergeDrawings(components),
  parts: components.flatMap(({ parts }) => parts),
  ports: {},
});

/** Scripts in plain JavaScript can hand over anything. `what` starts a sentence. */
export function checkComponent(value: unknown, what: string): asserts value is Component {
  const isObject = typeof value === "object" && value !== null;
  if (isObject && Object.keys(NOTHING).every((key) => key in value)) return;
  if (isObject && "sides" in value) {
    throw new InputError([], `${what} is a JSCAD shape, not a component`, "Pass it through fromGeom2.");
  }
  const found = value instanceof Promise ? "a promise" : typeof value === "function" ? "a function" : show(value);
  throw new InputError([], `${what} is ${found}, not a component`, "Give what a part, connect or chain returns.");
}

export function portOf({ ports }: Component, name: string): ComponentPort {
  if (Object.hasOwn(ports, name)) return ports[name];
  const names = Object.keys(ports);
  const [problem, fix] =
    names.length > 0
      ? [`only ${either(names)}`, typeof name === "string" ? suggest(name, names) : "Give a port's name."]
      : ["nor any other", "A port is gone once it is joined; a shape has only the ports that it is given."];
  throw new InputError([], `the component has no open port ${show(name)}, ${problem}`, fix);
}
