// A geom2 is plain data, so JSCAD itself is loaded only by the scripts that import it.
import type modeling from "@jscad/modeling";
import { InputError, show } from "../errors/errors.ts";
import { fill, unite } from "../geometry/booleans.ts";
import { selfCrossing } from "../geometry/crossings.ts";
import { planeWith, strips } from "../geometry/drawing.ts";
import { FACES, OUTWARD, SIDES } from "../geometry/layout.ts";
import type { Face } from "../geometry/layout.ts";
import { contains, contours, sides } from "../geometry/shapes.ts";
import type { Point, Region } from "../geometry/shapes.ts";
import { minus, times } from "../geometry/vectors.ts";
import { withoutHoles } from "../geometry/without-holes.ts";
import { checkChoice, checkOptions, checkPoint, checkSizes } from "./arguments.ts";
import { checkComponent, NOTHING } from "./component.ts";
import type { Component, ComponentPort } from "./component.ts";

type Geom2 = modeling.geometries.geom2.Geom2;

interface LayerOptions {
  /** By default the top. */
  readonly face?: Face;
  /** Whether the shape is cut out of a plane on that face, and not made of copper. */
  readonly etch?: boolean;
}

interface ShapeOptions extends LayerOptions {
  readonly ports?: Component["ports"];
}

/** In mm: how far behind a port its copper is looked for. */
const JUST_INSIDE = 1e-6;

function checkPort(name: string, port: ComponentPort, copper: Region | undefined): void {
  const what = `port ${show(name)}`;
  checkOptions(what, port, ["at", "side", "width", "gap"]);
  const { at, side, width, gap } = port;
  checkPoint(at, `the place of ${what}`);
  checkChoice(side, `the side of ${what}`, SIDES);
  checkSizes(what, { width, ...(gap !== undefined && { gap }) });
  if (!copper || contains(copper, minus(at, times(OUTWARD[side], JUST_INSIDE)))) return;
  const fix = "Put it on the shape's edge, with side the way out of the shape, or let it reach a little way in.";
  throw new InputError([], `${what} at [${at.join(", ")}], facing ${side}, has no top copper behind it`, fix);
}

function fromRegion(part: string, region: Region, options: ShapeOptions): Component {
  checkOptions(part, options, ["face", "etch", "ports"]);
  const { face = "top", etch = false, ports = {} } = options;
  checkChoice(face, `${part}'s face`, FACES);
  if (region.length === 0) throw new InputError([], `${part}'s shape has no area`, "Check its sizes, in mm.");
  for (const [name, port] of Object.entries(ports)) {
    checkPort(name, port, face === "bottom" ? [] : etch ? undefined : region);
  }
  const overGround = Object.values(ports).some(({ gap }) => gap === undefined);
  const layer = (etch ? planeWith : strips)(withoutHoles(region));
  return { ...NOTHING, ...(overGround && { bottom: planeWith([]) }), [face]: layer, ports };
}

/** A shape by its corners, in order. */
export function polygon(points: readonly Point[], options: ShapeOptions = {}): Component {
  points.forEach((point, index) => checkPoint(point, `the polygon's corner ${index}`));
  const crossing = selfCrossing(points);
  if (!crossing) return fromRegion("polygon", fill([points]), options);
  const problem = `the polygon crosses itself at [${crossing.map((value) => +value.toFixed(4)).join(", ")}]`;
  throw new InputError([], problem, "List its corners in order around it.");
}

/** Sides in any order, followed head to tail. Where several leave a point any will do: the winding is the same. */
function loopsOf(allSides: Geom2["sides"]): Point[][] {
  const leaving = new Map<string, Point[]>();
  for (const [from, to] of allSides) leaving.set(from.join(), [...(leaving.get(from.join()) ?? []), to]);
  return allSides.flatMap(([start]) => {
    const loop: Point[] = [];
    for (let at = leaving.get(start.join())?.pop(); at; at = leaving.get(at.join())?.pop()) loop.push(at);
    if (loop.length === 0) return [];
    if (loop[loop.length - 1].join() === start.join()) return [loop];
    throw new InputError([], `the geom2 is open at [${start.join(", ")}]`, "Give it closed outlines.");
  });
}

/** A flat @jscad/modeling shape, in mm. */
export function fromGeom2(geometry: Geom2, options: ShapeOptions = {}): Component {
  if (!("sides" in Object(geometry))) {
    throw new InputError([], `fromGeom2 is given ${show(geometry)}`, "Give it one flat JSCAD shape: a geom2.");
  }
  for (const point of geometry.sides.flat()) checkPoint(point, "a corner of the geom2");
  // JSCAD puts its transforms off, in a 4 × 4 matrix by columns.
  const m = geometry.transforms;
  const placed = ([x, y]: Point): Point => [m[0] * x + m[4] * y + m[12], m[1] * x + m[5] * y + m[13]];
  const loops = loopsOf(geometry.sides).map((loop) => loop.map(placed));
  for (const point of loops.flat()) checkPoint(point, "a corner of the geom2");
  // Holes wind the other way, which is all that a union needs to tell them.
  const wound = loops.map((outer) => ({ outer, holes: [] }));
  return fromRegion("fromGeom2", unite(wound, []), options);
}

/** What a component draws on one face, its copper or with `etch` its slots, as an @jscad/modeling shape. */
export function toGeom2(component: Component, options: LayerOptions = {}): Geom2 {
  checkComponent(component, "what toGeom2 is given");
  checkOptions("toGeom2", options, ["face", "etch"]);
  const { face = "top", etch = false } = options;
  checkChoice(face, "toGeom2's face", FACES);
  const outlines = contours(fill(component[face][etch ? "etch" : "copper"]));
  return {
    sides: outlines.flatMap(sides).map(([from, to]) => [[...from], [...to]]),
    transforms: [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1],
  };
}
