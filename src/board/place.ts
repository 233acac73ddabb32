import type { Point } from "../geometry/shapes.ts";

/** A length for a message, without its unit: to a tenth of a micrometre, with no trailing zeros. */
export const roundedLength = (length: number): number => Number(length.toFixed(4)) + 0;

export const describePlace = ([x, y]: Point): string => `(${Number(x.toFixed(2))}, ${Number(y.toFixed(2))}) mm`;
