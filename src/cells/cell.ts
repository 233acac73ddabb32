import type { Drawing } from "../geometry/drawing.ts";
import type { Technology } from "../materials/technology.ts";
import type { Stage } from "../network/ladder.ts";
import type { Range } from "../numeric/ranges.ts";
import { mapValues } from "../numeric/values.ts";
import type { Values } from "../numeric/values.ts";

export type ElementUnit = "H" | "F" | "Ω" | "Hz";

export type FigureUnit = ElementUnit | "°";

export type Host =
  | { readonly line: "microstrip"; readonly width: number }
  | { readonly line: "cpw"; readonly width: number; readonly gap: number };

/** A stretch of a two-port from x = 0 to x = `length`, along the x axis. */
export interface Section {
  readonly drawing: Drawing;
  readonly length: number;
  /** How far north of the axis its east end lies. */
  readonly shift?: number;
}

/**
 * A host line with its particles, on one laminate and one set of fab rules. Its values are its circuit's elements, and
 * its figures those and whatever is derived from them; a target may name any figure.
 */
export interface Cell<Dimension extends string = string, Element extends string = string> {
  /** Cells of one name differ only in their dimensions. */
  readonly name: string;
  readonly technology: Technology;
  readonly units: Readonly<Record<string, ElementUnit>>;
  /** What the fab rules and the shape allow for each dimension, given the others. */
  ranges(dimensions: Values<Dimension>): Readonly<Record<Dimension, Range>>;
  draw(dimensions: Values<Dimension>): Section;
  /** The line that joins it at both ends. */
  host(dimensions: Values<Dimension>): Host;
  /** The quasi-static element values. */
  model(dimensions: Values<Dimension>): Values<Element>;
  /** Those that the closed forms know better than a fit could, such as a plain line's. */
  readonly given?: readonly string[];
  /** The nominal values of its chips, by name, if it has any. */
  readonly chips?: Values;
  stage(name: string, values: Values<Element>): Stage;
  figures(values: Values<Element>): Values;
  /** The frequencies over which the circuit stands for the cell, and is fitted to it. */
  band(values: Values<Element>): Range;
  /**
   * For a cell of a filter, whose circuit must follow it far down into a stop band and keep elements that the response
   * hardly fixes near their closed forms: how much each frequency counts in the fit, up to 1.
   */
  weightAt?(frequency: number): number;
  /** Where it is better solved without some of its own line: what to solve, and the lead that takes that line off each end. */
  shortened?(
    dimensions: Values<Dimension>,
  ): { readonly section: Section; readonly lead: (name: string) => Stage } | undefined;
  /** Where `band` is set by what the cell is for: the frequencies over which its circuit is known to stand. */
  trusted?(values: Values<Element>): Range;
}

/** One shape of a cell, such as a meander of three turns, with dimensions to start from. */
export interface Form {
  readonly cell: Cell;
  /** Within the fab rules, and about the right size for the frequency. */
  readonly start: Values;
  /** The dimensions that may move to reach a target, the most useful first. */
  readonly adjustable: readonly string[];
}

/** A particle or cell of the catalogue, in all its forms. They share their elements and figures. */
export interface CellKind {
  /** As a design names it: `meander`, `csrr-gap`. */
  readonly name: string;
  readonly summary: string;
  /** The figures that a design may set, the defining ones first. */
  readonly targets: readonly string[];
  /** What each dimension is. */
  readonly dimensions: Readonly<Record<string, string>>;
  /** For use near a frequency, the plainest form first. */
  forms(technology: Technology, frequency: number): readonly Form[];
}

/** A cell's element values at given dimensions, by the best knowledge so far. */
export type CellModel = (cell: Cell, dimensions: Values) => Values;

export const quasiStatic: CellModel = (cell, dimensions) => cell.model(dimensions);

export interface SizedCell {
  readonly cell: Cell;
  readonly dimensions: Values;
}

/** One cell of a board. */
export interface PlacedCell {
  readonly name: string;
  readonly cell: Cell;
  /** For each of the cell's dimensions, the board's dimension that sets it. */
  readonly wiring: Readonly<Record<string, string>>;
}

export const dimensionsOf = ({ wiring }: PlacedCell, board: Values): Values => mapValues(wiring, (name) => board[name]);
