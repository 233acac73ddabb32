import type { Technology } from "../materials/technology.ts";
import { clamp, smallest } from "../numeric/ranges.ts";
import type { Range } from "../numeric/ranges.ts";
import { mapValues } from "../numeric/values.ts";
import type { Ranges, Values } from "../numeric/values.ts";
import { SPEED_OF_LIGHT } from "../units/constants.ts";
import type { Cell } from "./cell.ts";
import { matchedHost } from "./row.ts";

/** In mm. A larger ring is no longer a part of a board, nor a wider trace or slot a part of a ring. */
const [LARGEST_RING, WIDEST_TRACE, WIDEST_LINE] = [120, 2, 15];

/** In mm, on a narrow strip or a slot. */
export const wavelength = ({ substrate }: Technology, frequency: number): number =>
  SPEED_OF_LIGHT / frequency / Math.sqrt((substrate.er + 1) / 2);

/** Where the fab allows nothing as small as `highest`, a little room is left all the same. */
export const upTo = (lowest: number, highest: number): Range => [lowest, Math.max(1.25 * lowest, highest)];

/** To a hundredth of a millimetre. */
export const middleOf = ([lowest, highest]: Range): number => Math.round(100 * Math.sqrt(lowest * highest)) / 100;

export const lineRange = ({ fab }: Technology): Ranges => ({ lineWidth: [fab.trace, WIDEST_LINE] });

export const matchedLine = (technology: Technology, frequency: number): Values => ({
  lineWidth: matchedHost("microstrip", technology, frequency).width,
});

/** Outer sizes from the `least` that holds what is inside, and inner widths from their `floors` to what the sizes hold. */
export function nestedRanges(dimensions: Values, floors: Values, least: (dimensions: Values) => Values): Ranges {
  const sizes = least(dimensions);
  const widest = (name: string): number => {
    const grown = least({ ...dimensions, [name]: dimensions[name] + 1 });
    const bound = Object.keys(sizes).filter((size) => grown[size] > sizes[size]);
    return (
      dimensions[name] + smallest(bound.map((size) => (dimensions[size] - sizes[size]) / (grown[size] - sizes[size])))
    );
  };
  return {
    ...mapValues(sizes, (size): Range => [size, LARGEST_RING]),
    ...mapValues(floors, (floor, name): Range => [floor, Math.max(floor, Math.min(WIDEST_TRACE, widest(name)))]),
  };
}

/** The named dimensions, scaled together within their ranges until a figure that falls with them is near `frequency`. */
export function resonantAt(
  cell: Cell,
  figure: string,
  frequency: number,
  base: Values,
  sizes: readonly string[],
): Values {
  const scaled = (at: Values, factor: number): Values => {
    const ranges = cell.ranges(at);
    const size = (value: number, name: string): number =>
      clamp(Math.round(100 * factor * value) / 100, 1.1 * ranges[name][0], ranges[name][1]);
    return mapValues(at, (value, name) => (sizes.includes(name) ? size(value, name) : value));
  };
  let at = scaled(base, 1);
  for (let step = 0; step < 5; step++) at = scaled(at, (cell.figures(cell.model(at))[figure] / frequency) ** 0.7);
  return at;
}

/** Where a part that has no resonance of its own is measured. */
export const lumpedBand = (frequency: number) => (): Range => [0.6 * frequency, 1.25 * frequency];
