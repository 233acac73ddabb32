import type { ChipSize } from "../materials/chips.ts";
import { fill, subtract, unite } from "./booleans.ts";
import type { Pin } from "./packaged.ts";
import { rectangle } from "./shapes.ts";
import type { Box, Point, Polygon, Region } from "./shapes.ts";

/** Start from copper everywhere if `plane`, remove `etch`, add `copper`. Both faces are seen from the top. */
export interface Layer {
  readonly plane: boolean;
  readonly etch: readonly Polygon[];
  readonly copper: readonly Polygon[];
}

export const FACES = ["top", "bottom"] as const;
export type Face = (typeof FACES)[number];

export interface Via {
  readonly at: Point;
  readonly drill: number;
}

export const SIDES = ["west", "east", "south", "north"] as const;
export type Side = (typeof SIDES)[number];

/** The direction from a port towards its edge of the board. */
export const OUTWARD: Readonly<Record<Side, Point>> = { west: [-1, 0], east: [1, 0], south: [0, -1], north: [0, 1] };

/** Names such as S21 have one digit a port. */
export const MOST_PORTS = 9;

export interface Port {
  /** The middle of the top strip at the reference plane. */
  readonly at: Point;
  /** The edge that the feed comes from. */
  readonly side: Side;
  /** `gap` is a source across a gap in the top copper of a finite layout, with a terminal on its `side`. */
  readonly line: "microstrip" | "cpw" | "gap";
}

/** A lumped part on the top face, across the one gap between two pads. `value` is in H, F or Ω. */
export interface Part {
  readonly kind: "L" | "C" | "R";
  readonly value: number;
  /** A point on each pad. */
  readonly between: readonly [Point, Point];
  /** Of its body, across the current. */
  readonly width: number;
  /** Makes it a chip, with typical parasitics, solder paste and a place in the parts list. Without, it is ideal. */
  readonly size?: ChipSize;
  /** Makes it a port of a packaged part. Its `kind` and `value` are then R and 50, the load that the solver drives it through. */
  readonly pin?: Pin;
}

/** The RF copper with its ports: what the field solver reads, and what a board is built around. */
export interface Layout {
  readonly outline: Box;
  readonly top: Layer;
  readonly bottom: Layer;
  readonly vias: readonly Via[];
  readonly ports: readonly Port[];
  readonly parts?: readonly Part[];
  /** For an antenna: no layer is a plane, all copper ends where it is drawn, and each port is a lumped source. */
  readonly finite?: boolean;
}

/** The copper of a layer whose plane, if it has one, covers `extent`. */
export function copperOf(layer: Layer, extent: Box): Region {
  const plane = layer.plane ? subtract(fill([rectangle(extent)]), fill(layer.etch)) : [];
  return unite(plane, fill(layer.copper));
}
