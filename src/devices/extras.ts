// The dimensions of a routed board that belong to none of its cells.
import type { Host } from "../cells/cell.ts";

import type { Range } from "../numeric/ranges.ts";
import type { Values } from "../numeric/values.ts";
import { readSizes } from "./dimensions.ts";

/** A dimension of the routes themselves, such as a plain line's length. */
export interface Extra {
  readonly start: number;
  readonly range: Range;
}

/** A cell's dimensions, or their ranges, under the board's names for them. */
export const prefixed = <Value>(cell: string, values: Readonly<Record<string, Value>>): [string, Value][] =>
  Object.entries(values).map(([name, value]) => [`${cell}.${name}`, value]);

/** The 50 Ω line is among the dimensions, so that a resolved design keeps its copper on another laminate. */
export const feedDimensions = (feed: Host): Values => ({
  "feed.width": feed.width,
  ...(feed.line === "cpw" && { "feed.gap": feed.gap }),
});

/** A resolved design's dimensions, which must be `names` and those of its feed, and that feed. */
export function readRouted(written: Values, names: readonly string[], usual: Host): { dimensions: Values; feed: Host } {
  const dimensions = readSizes(written, [...names, ...Object.keys(feedDimensions(usual))]);
  const width = dimensions["feed.width"];
  return {
    dimensions,
    feed: usual.line === "cpw" ? { ...usual, width, gap: dimensions["feed.gap"] } : { ...usual, width },
  };
}
