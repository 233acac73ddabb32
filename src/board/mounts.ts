// Where each chip is soldered: what the mask, the paste, the legend, the placement file and the fab check all go by.
import { fill, intersect, subtract } from "../geometry/booleans.ts";
import type { Part } from "../geometry/layout.ts";
import { contours } from "../geometry/shapes.ts";
import type { Point, Polygon, Region } from "../geometry/shapes.ts";
import { distance, dot, leftOf, minus, plus, times, unit } from "../geometry/vectors.ts";
import { CHIP_PACKAGES } from "../materials/chips.ts";
import type { Chip } from "../materials/chips.ts";
import { largest, smallest } from "../numeric/ranges.ts";
import type { Board } from "./board.ts";
import { HAIR } from "./feeds.ts";
import { packagesOn } from "./packages.ts";
import type { Placed } from "./packages.ts";

export interface Mount extends Chip, Placed {
  /** Of its length, counter-clockwise from the x axis: 0 up to 180°, since a chip may lie either way round. */
  readonly rotation: number;
  readonly lands: readonly [Polygon, Polygon];
}

/** C1, C2, L1 and so on: each kind is counted by itself, in the layout's order. A pin has its package's. */
export const designatorsOf = (parts: readonly Part[]): string[] =>
  parts.map(
    ({ kind, pin }, index) =>
      pin?.of.designator ??
      `${kind}${parts.slice(0, index + 1).filter((part) => part.kind === kind && !part.pin).length}`,
  );

/** A rectangle on the line through `origin`, between two distances along it. */
function stretch(origin: Point, along: Point, from: number, to: number, width: number): Polygon {
  const at = (step: number, side: number): Point =>
    plus(origin, plus(times(along, step), times(leftOf(along), (side * width) / 2)));
  return [at(from, -1), at(to, -1), at(to, 1), at(from, 1)];
}

/** The middle of the gap that a part crosses, which need not lie halfway between its two points. */
function middleOfGap([from, to]: Part["between"], copper: Region): Point {
  const [along, length] = [unit(minus(to, from)), distance(from, to)];
  const bare = contours(subtract(fill([stretch(from, along, 0, length, HAIR)]), copper)).flat();
  const steps = bare.length > 0 ? bare.map((point) => dot(minus(point, from), along)) : [0, length];
  return plus(from, times(along, (smallest(steps) + largest(steps)) / 2));
}

export function mountsOf({ parts, copper }: Pick<Board, "parts" | "copper">): Mount[] {
  const designators = designatorsOf(parts);
  return parts.flatMap(({ kind, value, size, between }, index): Mount[] => {
    if (size === undefined) return [];
    const { body, land } = CHIP_PACKAGES[size];
    const [center, along] = [middleOfGap(between, copper.top), unit(minus(between[1], between[0]))];
    const span = (from: number, to: number, width: number): Polygon => stretch(center, along, from, to, width);
    const [inner, outer] = [land.gap / 2, land.gap / 2 + land.length];
    const hundredths = Math.round((18000 * Math.atan2(along[1], along[0])) / Math.PI);
    return [
      {
        kind,
        value,
        size,
        designator: designators[index],
        center,
        rotation: ((hundredths + 18000) % 18000) / 100,
        body: span(-body.length / 2, body.length / 2, body.width),
        lands: [span(-outer, -inner, land.width), span(inner, outer, land.width)],
        footprint: span(-outer, outer, land.width),
      },
    ];
  });
}

/** The chips, and then the packaged parts. */
export const placedOn = (board: Pick<Board, "parts" | "copper">): Placed[] => [
  ...mountsOf(board),
  ...packagesOn(board),
];

/** The stencil's openings: each land at its full size, as far as it is copper. */
export const pasteOf = (board: Pick<Board, "parts" | "copper">): Region =>
  intersect(fill(placedOn(board).flatMap(({ lands }) => lands)), board.copper.top);
