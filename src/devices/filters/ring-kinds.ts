// What the band-stop filter knows of each ring and host line. All else in it is the same for every kind.
import type { Cell } from "../../cells/cell.ts";
import { csrrLine } from "../../cells/csrr-line.ts";
import { matchedHost } from "../../cells/row.ts";
import type { Technology } from "../../materials/technology.ts";
import { clamp } from "../../numeric/ranges.ts";
import type { Values } from "../../numeric/values.ts";
import { SPEED_OF_LIGHT } from "../../units/constants.ts";
import type { Specification } from "../device.ts";
import type { Bandstop } from "./bandstop.ts";

export type Filter = Specification<Bandstop>;

export const MOST_RINGS = 12;

/** The proportions of a ring. */
export interface Style {
  /** The widest slot or trace that is wanted, in mm. A ring with no room for it gets a narrower one. */
  readonly width: number;
  /** Its length along the line over its breadth. A longer ring couples more strongly. */
  readonly aspect: number;
}

export interface RingKind {
  /** What one resonator is called: "3 rings". */
  readonly noun: string;
  /** About as many as the field solver takes on one board. */
  readonly most: number;
  /** It has a `notch` among its figures, and a `length` and a `breadth` among its dimensions. */
  cell(shape: Bandstop["shape"], technology: Technology): Cell;
  /** The cell's other dimensions, which all the rings of a board share. */
  readonly shared: readonly string[];
  /** Their values, for slots or traces of this width. */
  crossSection(filter: Filter, width: number): Values;
  /** The usual proportions first, then those to try if that style does not do. */
  styles(filter: Filter): readonly Style[];
}

export const centerOf = ({ parameters: { from, to } }: Filter): number => Math.sqrt(from * to);

const csrr: RingKind = {
  noun: "ring",
  most: MOST_RINGS,
  cell: csrrLine,
  shared: ["lineWidth", "slotWidth", "spacing", "split"],
  crossSection: (filter, width) => ({
    lineWidth: matchedHost("microstrip", filter, centerOf(filter)).width,
    slotWidth: width,
    spacing: width,
    split: width,
  }),
  styles(filter) {
    // Etching and the copper's thickness move wide slots least.
    const slotWavelength = SPEED_OF_LIGHT / centerOf(filter) / Math.sqrt((filter.substrate.er + 1) / 2);
    const width = clamp(Math.round(slotWavelength / 12.5) / 10, 0.3, 0.8);
    return [
      { width, aspect: 1.5 },
      { width, aspect: 3 },
      { width: 0.3, aspect: 0.4 },
    ];
  },
};

export const ringKindOf = (_: Bandstop): RingKind => csrr;
