import type { Drawing } from "../geometry/drawing.ts";
import type { Substrate } from "../materials/substrate.ts";
import type { Stage } from "../network/ladder.ts";
import type { Range } from "../numeric/ranges.ts";
import type { Values } from "../numeric/values.ts";

export type Unit = "H" | "F" | "Ω" | "Hz";

/** A stretch of a two-port from x = 0 to x = `length`, along the x axis. */
export interface Section {
  readonly drawing: Drawing;
  readonly length: number;
}

/**
 * A host line with its particles, on one laminate and one set of fab rules. Its values are its circuit's elements, and
 * its figures those and whatever is derived from them; a target may name any figure.
 */
export interface Cell<Dimension extends string = string, Element extends string = string> {
  /** Cells of one name differ only in their dimensions. */
  readonly name: string;
  readonly substrate: Substrate;
  readonly units: Readonly<Record<string, Unit>>;
  /** What the fab rules and the shape allow for each dimension, given the others. */
  ranges(dimensions: Values<Dimension>): Readonly<Record<Dimension, Range>>;
  draw(dimensions: Values<Dimension>): Section;
  /** The width of the microstrip that joins it. */
  hostWidth(dimensions: Values<Dimension>): number;
  /** The quasi-static element values. */
  model(dimensions: Values<Dimension>): Values<Element>;
  stage(name: string, values: Values<Element>): Stage;
  figures(values: Values<Element>): Values;
  /** The frequencies over which the circuit stands for the cell, and is fitted to it. */
  band(values: Values<Element>): Range;
}
