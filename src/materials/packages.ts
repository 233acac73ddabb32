// Packages of four leads in two rows. docs/reference/materials.md gives the source of each figure.
import type { Range } from "../numeric/ranges.ts";

export const PACKAGE_NAMES = ["SOT-343", "SOT-143"] as const;
export type PackageName = (typeof PACKAGE_NAMES)[number];

/** In mm from the middle of the body. */
export interface Package {
  /** Its length runs along the rows. */
  readonly body: { readonly length: number; readonly width: number };
  /** Every land's extent across the rows. */
  readonly row: Range;
  /** A signal land's extent along its row. */
  readonly signal: Range;
  /** The same for a common land. Both take the one wide lead, since makers put it on either. */
  readonly common: Range;
}

export const PACKAGES: Readonly<Record<PackageName, Package>> = {
  "SOT-343": { body: { length: 2, width: 1.25 }, row: [0.625, 1.275], signal: [0.34, 0.96], common: [0.1, 0.96] },
  "SOT-143": { body: { length: 2.9, width: 1.3 }, row: [0.6, 1.35], signal: [0.65, 1.27], common: [0.28, 1.27] },
};

/** Unturned and seen from above, the leads count anticlockwise from the north-west: the signs of each one's x and y. */
export const LEAD_CORNERS = [
  [-1, 1],
  [-1, -1],
  [1, -1],
  [1, 1],
] as const;
