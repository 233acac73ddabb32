import { fill, intersect } from "../geometry/booleans.ts";
import { area, contains, sides } from "../geometry/shapes.ts";
import type { Point, Polygon } from "../geometry/shapes.ts";
import { between, distance, nearestOnSegment } from "../geometry/vectors.ts";
import { SOLDER_DAM } from "../materials/chips.ts";
import { smallest } from "../numeric/ranges.ts";
import type { Board, Violation } from "./board.ts";
import { mountsOf } from "./mounts.ts";
import { packagesOn } from "./packages.ts";
import type { Placed } from "./packages.ts";
import { describePlace, roundedLength } from "./place.ts";
import { breaks } from "./violations.ts";

/** The share of a land that must be copper. The lands that makers and CAD libraries draw differ by less. */
const LEAST_COVER = 0.75;

const fault = (at: Point, message: string): Violation => ({ rule: "chip", layer: "top", at, message });

const nameOf = ({ designator, center }: Placed): string => `${designator} at ${describePlace(center)}`;

const reach = (point: Point, polygon: Polygon): number =>
  contains(fill([polygon]), point)
    ? 0
    : smallest(sides(polygon).map(([from, to]) => distance(point, nearestOnSegment(point, from, to))));

const overlap = (a: Polygon, b: Polygon): boolean => intersect(fill([a]), fill([b])).length > 0;

const spacing = (a: Polygon, b: Polygon): number =>
  overlap(a, b) ? 0 : smallest([...a.map((point) => reach(point, b)), ...b.map((point) => reach(point, a))]);

function checkLands(mount: Placed, what: string, { copper }: Board): Violation[] {
  const { lands, center } = mount;
  const covered = lands.map((land) => intersect(fill([land]), copper.top));
  if (covered.some((pieces) => pieces.length > 1)) {
    return [fault(center, `A land of ${nameOf(mount)} covers two pieces of copper, which its solder would join.`)];
  }
  const cover = smallest(covered.map((pieces, index) => area(pieces) / area(fill([lands[index]]))));
  if (cover >= LEAST_COVER) return [];
  const [found, needed] = [cover, LEAST_COVER].map((share) => Math.floor(100 * share));
  return [fault(center, `A land of ${nameOf(mount)} is ${found} % copper; ${what} needs ${needed} %.`)];
}

const tooNear = (at: Point, what: string, apart: number): Violation[] =>
  breaks(apart, SOLDER_DAM)
    ? [fault(at, `${what} are ${roundedLength(Math.max(0, apart))} mm apart; a solder dam needs ${SOLDER_DAM} mm.`)]
    : [];

function checkPair(one: Placed, other: Placed): Violation[] {
  const [at, both] = [between(one.center, other.center, 0.5), `${nameOf(one)} and ${nameOf(other)}`];
  if (overlap(one.body, other.body)) return [fault(at, `The bodies of ${both} collide.`)];
  return tooNear(at, `The lands of ${both}`, spacing(one.footprint, other.footprint));
}

/** Every part that reflow could not solder where it lies. */
export function checkMounts(board: Board): Violation[] {
  // A package's ground vias lie under its body, between its lands.
  const mounts = [
    ...mountsOf(board).map((chip) => ({ ...chip, what: `an ${chip.size} chip`, noHoles: [chip.footprint] })),
    ...packagesOn(board).map((part) => ({ ...part, what: `a ${part.name}`, noHoles: part.lands })),
  ];
  return mounts.flatMap((mount, index) => [
    ...checkLands(mount, mount.what, board),
    ...mounts.slice(0, index).flatMap((other) => checkPair(other, mount)),
    ...board.vias.flatMap(({ at, drill }) =>
      tooNear(
        at,
        `The hole at ${describePlace(at)} and the lands of ${nameOf(mount)}`,
        smallest(mount.noHoles.map((polygon) => reach(at, polygon))) - drill / 2,
      ),
    ),
  ]);
}
