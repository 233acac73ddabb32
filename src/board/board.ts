import type { Face, Part, Port, Via } from "../geometry/layout.ts";
import type { Box, Point, Region } from "../geometry/shapes.ts";

/** Pen strokes of one width. */
export interface Legend {
  readonly strokeWidth: number;
  readonly strokes: readonly (readonly Point[])[];
}

/** Where one connector is soldered, on the top face. */
export interface Lands {
  readonly signal: Box;
  readonly grounds: readonly Box[];
}

/** All that the fab makes. Both faces are seen from the top, and the outline starts at the origin. */
export interface Board {
  readonly outline: Box;
  /** The layout's own outline: all the RF copper, and nothing of the launches. */
  readonly circuit: Box;
  readonly copper: { readonly top: Region; readonly bottom: Region };
  /** Whether a face's pattern is the slots in a plane that fills the board, or strips on bare laminate. */
  readonly planes: Readonly<Record<Face, boolean>>;
  /** Where there is no solder mask. */
  readonly maskOpenings: { readonly top: Region; readonly bottom: Region };
  readonly legend: Legend;
  readonly vias: readonly Via[];
  readonly parts: readonly Part[];
  /** The reference planes, on the uniform feeds inside the connector launches. */
  readonly ports: readonly Port[];
  /** In the order of the ports. */
  readonly lands: readonly Lands[];
}

/** A layout's copper, or the part of a board that came from it. */
export type Circuit = Pick<Board, "circuit" | "copper" | "planes">;

export interface Violation {
  readonly rule: "trace" | "gap" | "drill" | "ring" | "edge" | "sliver" | "connectivity" | "chip";
  readonly layer: "top" | "bottom" | "drill";
  readonly at: Point;
  /** A sentence with the place, the measured size and the rule. */
  readonly message: string;
}
