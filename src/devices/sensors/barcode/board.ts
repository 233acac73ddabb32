// The board's dimensions, by name, and its copper.
import type { Layout } from "../../../geometry/layout.ts";
import type { Point } from "../../../geometry/shapes.ts";
import { largest } from "../../../numeric/ranges.ts";
import type { Values } from "../../../numeric/values.ts";
import type { Specification } from "../../device.ts";
import { CLEARANCE, feedOf, loadedLine } from "../loaded-line.ts";
import { BIT_KINDS } from "./bits.ts";
import type { BitKind } from "./bits.ts";
import type { Barcode } from "./keys.ts";

export const SHARED = "bits";
export const nameOf = (bit: number, dimension: string): string => `bit${bit + 1}.${dimension}`;

/** The board's name for each of a bit's dimensions. */
export const wiringOf = ({ shared, coupler }: BitKind, bit: number): [own: string, name: string][] => [
  ...shared.map((own): [string, string] => [own, `${SHARED}.${own}`]),
  ...["length", coupler.name].map((own): [string, string] => [own, nameOf(bit, own)]),
];

export const bitAt = (kind: BitKind, bit: number, at: Values): Values =>
  Object.fromEntries(wiringOf(kind, bit).map(([own, name]) => [own, at[name]]));

export const allOnes = ({ code }: Barcode): string => "1".repeat(code.length);

/** Some bits of a code on a line of their own. Neighbours lie on opposite sides of the axis, where they couple least. */
export function drawBits(request: Specification<Barcode>, bits: readonly number[], code: string, at: Values): Layout {
  const { resonator, zero } = request.parameters;
  const kind = BIT_KINDS[resonator];
  const feed = feedOf(kind.line, at);
  const bays = bits.map((bit) => {
    const [own, side] = [bitAt(kind, bit, at), bit % 2 === 0 ? 1 : -1];
    const { copper, across } = kind.draw(own, feed, code[bit] === "1" ? "one" : zero);
    return {
      length: own.length + 2 * at[CLEARANCE],
      copper: copper.map((polygon) => polygon.map(([x, y]): Point => [x, side * y])),
      offset: [0, side * across] as const,
      reach: kind.draw(own, feed, "one").across + own.breadth / 2,
    };
  });
  return loadedLine(feed, bays, largest(bays.map(({ reach }) => reach)), request);
}
