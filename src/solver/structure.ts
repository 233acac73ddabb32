import { InputError } from "../errors/errors.ts";
import { fill, intersect, subtract, unite } from "../geometry/booleans.ts";
import { requireFiniteAsMarked } from "../geometry/finite.ts";
import { copperOf, OUTWARD } from "../geometry/layout.ts";
import type { Layout, Part, Via } from "../geometry/layout.ts";
import { contains, growBox, rectangle } from "../geometry/shapes.ts";
import type { Box, Point, Region } from "../geometry/shapes.ts";
import { distance, dot, leftOf, minus, plus, times, unit } from "../geometry/vectors.ts";
import type { FaceKind, Slab } from "./green/slab.ts";
import { quadOf } from "./mesh/cell.ts";
import type { Quad } from "./mesh/cell.ts";
import type { MeshedArea } from "./mesh/mesh.ts";
import {
  checkFeeds,
  corridorOf,
  crossingsAlong,
  formatPoint,
  HAIR,
  measurePort,
  mouthsOf,
} from "./ports/cross-section.ts";
import type { MeasuredPort } from "./ports/cross-section.ts";
import type { Passage } from "./ports/feed.ts";
import { sourceOf } from "./ports/sources.ts";
import type { Source } from "./ports/sources.ts";

export interface PlacedPart extends Part {
  readonly passage: Passage;
}

/** A layout as the solver meshes it, inside the reference planes: on each face the strips, or a plane's apertures. */
export interface Structure {
  readonly kinds: Slab["kinds"];
  readonly faces: readonly [MeshedArea, MeshedArea];
  /** Those on lines, or in a layout with no plane the sources that stand for them. */
  readonly ports: readonly MeasuredPort[];
  readonly sources: readonly Source[];
  readonly posts: readonly Quad[];
  readonly parts: readonly PlacedPart[];
  /** Where the solved structure may differ from what the user meant. */
  readonly notes: readonly string[];
}

/** A square's geometric mean distance from itself, in sides (Rosa and Grover, Bull. Bureau of Standards 8, 1912). */
const SQUARE_MEAN_DISTANCE = 0.44705;

/** The square of uniform current that has the inductance of the via's barrel. */
const postOf = ({ at: [x, y], drill }: Via): Quad => quadOf(growBox([x, y, x, y], drill / (4 * SQUARE_MEAN_DISTANCE)));

/** A microstrip is a strip over a plane; a CPW is two slots in a plane, whatever lies behind it. */
function kindsOf(layout: Layout): Slab["kinds"] {
  const { ports, bottom } = layout;
  const other = ports.findIndex(({ line }) => line !== ports[0].line);
  if (other >= 0) {
    throw new InputError(
      ["ports", other, "line"],
      `${ports[other].line} differs from port 1's ${ports[0].line}`,
      "Give all ports one kind of line.",
    );
  }
  requireFiniteAsMarked(layout);
  if (layout.finite) return ["strips", "strips"];
  if (ports[0].line === "microstrip") return ["strips", "apertures"];
  return ["apertures", bottom.plane ? "apertures" : "strips"];
}

/** On strips a part is a strip across the gap that carries its load. In a plane it is a current across a slot. */
function placePart(part: Part, index: number, copper: Region, kind: FaceKind): PlacedPart & { readonly body: Quad } {
  const [from, to] = part.between;
  const along = unit(minus(to, from));
  const edges = crossingsAlong(copper, from, along).filter((edge) => edge > 0 && edge < distance(from, to));
  if (edges.length !== 2 || !contains(copper, from)) {
    const problem = `the way from ${formatPoint(from)} to ${formatPoint(to)} does not cross exactly one gap in the top copper`;
    throw new InputError(["parts", index, "between"], problem, "Give a point inside each of two neighbouring pads.");
  }
  const span = (start: number, end: number, width: number): Quad => {
    const at = (step: number, aside: number): Point =>
      plus(from, plus(times(along, step), times(leftOf(along), (aside * width) / 2)));
    return [at(start, -1), at(end, -1), at(end, 1), at(start, 1)];
  };
  // The mesh moves the pads' edges a little, and the passage must stay between them on strips and span them in a plane.
  const spare = ((kind === "strips" ? -1 : 1) * (edges[1] - edges[0])) / 4;
  const [a, b, c, d] = span(
    edges[0] - spare,
    edges[1] + spare,
    kind === "strips" ? part.width + 2 * Math.abs(spare) : part.width,
  );
  const passage: Quad = kind === "strips" ? [a, b, c, d] : [b, c, d, a];
  return { ...part, passage, body: span(0, distance(from, to), part.width) };
}

function notesOn(
  { kinds, faces, ports }: Pick<Structure, "kinds" | "faces" | "ports">,
  outline: Box,
  height: number,
): string[] {
  const rim = subtract(fill([rectangle(outline)]), fill([rectangle(growBox(outline, -HAIR))]));
  const awayFromPorts = ports.reduce((left, port) => subtract(left, corridorOf(port, 10 * HAIR, 10 * HAIR)), rim);
  const reaches = (kind: FaceKind): boolean =>
    faces.some(({ region }, face) => kinds[face] === kind && intersect(region, awayFromPorts).length > 0);
  const halfWidth = ({ lanes }: MeasuredPort): number => Math.max(...lanes.flat());
  const crowded = ports.some((port, index) =>
    ports.slice(0, index).some((other) => {
      const apart = Math.abs(dot(leftOf(OUTWARD[port.side]), minus(port.at, other.at)));
      return other.side === port.side && apart - halfWidth(port) - halfWidth(other) < 5 * height;
    }),
  );
  return [
    reaches("strips") && "A strip reaches the outline without a port: it is solved as an open end.",
    reaches("apertures") && "A plane is open at the outline: it is solved as closing there and running on without end.",
    crowded && "Two feeds run within five substrate heights of each other: their coupling stays in the result.",
  ].filter((note) => note !== false);
}

export function structureOf(layout: Layout, height: number): Structure {
  const { outline } = layout;
  const kinds = kindsOf(layout);
  const posts = layout.vias.map(postOf);
  const drawn = [layout.top, layout.bottom].map((layer) => copperOf(layer, outline));
  const [lines, lumped] = layout.finite ? [[], layout.ports] : [layout.ports, []];
  const ports = lines.map((port, index) => measurePort(port, index, drawn[0], outline));
  const sources = lumped.map((port, index) => sourceOf(port, index, drawn, outline));
  const parts = (layout.parts ?? []).map((part, index) => placePart(part, index, drawn[0], kinds[0]));
  const [top, bottom] = drawn.map((copper, face) => {
    // A plated hole with no pad still has its own end.
    const bare = posts.filter((_, via) => !contains(copper, layout.vias[via].at));
    const bodies = face === 0 && kinds[0] === "strips" ? parts.map(({ body }) => body) : [];
    const added = face === 0 ? sources.flatMap(({ bridge, body }) => [...bridge, ...body]) : [];
    const whole = unite(copper, [...fill([...bare, ...bodies]), ...added]);
    return kinds[face] === "strips" ? whole : subtract(fill([rectangle(outline)]), whole);
  });
  checkFeeds(ports, [top, bottom]);
  const faces = [
    {
      region: ports.reduce((left, port) => subtract(left, corridorOf(port, 10 * HAIR)), top),
      openings: ports.flatMap(mouthsOf),
    },
    { region: bottom, openings: [] },
  ] as const;
  const notes = sources.length > 0 ? [] : notesOn({ kinds, faces, ports }, outline, height);
  return { kinds, faces, ports, sources, posts, parts, notes };
}
