import { InputError } from "../errors/errors.ts";
import { either } from "../errors/names.ts";
import { fill } from "../geometry/booleans.ts";
import { mapPart } from "../geometry/drawing.ts";
import { OUTWARD, SIDES } from "../geometry/layout.ts";
import type { Layer, Side } from "../geometry/layout.ts";
import type { Point, Polygon } from "../geometry/shapes.ts";
import { dot, minus, plus } from "../geometry/vectors.ts";
import { withoutHoles } from "../geometry/without-holes.ts";
import { mapValues } from "../numeric/values.ts";
import { checkChoice, checkNumber, checkPoint } from "./arguments.ts";
import { inheriting } from "./circuit.ts";
import { checkComponent } from "./component.ts";
import type { Component } from "./component.ts";

type Motion = (point: Point) => Point;
type Redraw = (polygons: readonly Polygon[], motion: Motion) => Polygon[];

/** Every point stays on the nanometre grid of the booleans, so that shapes that abut go on abutting. */
export const snap: Motion = ([x, y]) => [Math.round(x * 1e6) / 1e6 + 0, Math.round(y * 1e6) / 1e6 + 0];

const eachAlone: Redraw = (polygons, motion) => polygons.map((polygon) => polygon.map(motion));

/** Off the grid, shapes that only abut come apart. So they are united first, and their holes cut open afterwards. */
const united: Redraw = (polygons, motion) =>
  withoutHoles(
    fill(polygons).map(({ outer, holes }) => ({ outer: outer.map(motion), holes: eachAlone(holes, motion) })),
  );

function transform(component: Component, exact: Motion, redraw = eachAlone): Component {
  const motion: Motion = (point) => snap(exact(snap(point)));
  const layer = ({ plane, etch, copper }: Layer): Layer => ({
    plane,
    etch: redraw(etch, motion),
    copper: redraw(copper, motion),
  });
  const facing = (side: Side): Side => {
    const outward = minus(exact(OUTWARD[side]), exact([0, 0]));
    return SIDES.reduce((best, other) => (dot(OUTWARD[other], outward) > dot(OUTWARD[best], outward) ? other : best));
  };
  const moved = {
    top: layer(component.top),
    bottom: layer(component.bottom),
    vias: component.vias.map((via) => ({ ...via, at: motion(via.at) })),
    parts: component.parts.map((part) => mapPart(part, motion)),
    ports: mapValues(component.ports, (port) => ({ ...port, at: motion(port.at), side: facing(port.side) })),
  };
  return inheriting(moved, [component], motion);
}

export function move(component: Component, by: Point): Component {
  checkComponent(component, "what move is given");
  checkPoint(by, "the move");
  const step = snap(by);
  return transform(component, (point) => plus(point, step));
}

/** Counter-clockwise about the origin. A component with ports or lumped parts takes only quarter turns. */
export function rotate(component: Component, degrees: number): Component {
  checkComponent(component, "what rotate is given");
  checkNumber(degrees, "the angle", [-3600, 3600], "°");
  const [cos, sin] = [Math.cos, Math.sin].map((ratio) => ratio((degrees * Math.PI) / 180));
  const turned: Motion = ([x, y]) => [x * cos - y * sin, x * sin + y * cos];
  if (degrees % 90 === 0) return transform(component, turned);
  const held = [...Object.keys(component.ports).map((name) => `port ${name}`), ...component.parts.map((p) => p.kind)];
  if (held.length === 0) return transform(component, turned, united);
  const problem = `a turn of ${degrees}° would leave ${either(held)} askew`;
  throw new InputError(
    [],
    problem,
    "Turn it by a multiple of 90°, or turn a shape first and give it ports afterwards.",
  );
}

/** The image in the x axis, which swaps north and south, or in the y axis. Copper stays on its face. */
export function mirror(component: Component, axis: "x" | "y" = "x"): Component {
  checkComponent(component, "what mirror is given");
  checkChoice(axis, "the mirror's axis", ["x", "y"]);
  return transform(component, ([x, y]) => (axis === "x" ? [x, -y] : [-x, y]));
}
