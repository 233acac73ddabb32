import type { Port, Via } from "../geometry/layout.ts";
import type { Box, Point, Region } from "../geometry/shapes.ts";

/** Pen strokes of one width. */
export interface Legend {
  readonly strokeWidth: number;
  readonly strokes: readonly (readonly Point[])[];
}

/** All that the fab makes. Both faces are seen from the top, and the outline starts at the origin. */
export interface Board {
  readonly outline: Box;
  readonly copper: { readonly top: Region; readonly bottom: Region };
  /** Where there is no solder mask. */
  readonly maskOpenings: { readonly top: Region; readonly bottom: Region };
  readonly legend: Legend;
  readonly vias: readonly Via[];
  /** The reference planes, on the uniform feeds inside the connector launches. */
  readonly ports: readonly Port[];
}

export interface Violation {
  readonly rule: "trace" | "gap" | "drill" | "ring" | "edge" | "sliver" | "connectivity";
  readonly layer: "top" | "bottom" | "drill";
  readonly at: Point;
  /** A sentence with the place, the measured size and the rule. */
  readonly message: string;
}
