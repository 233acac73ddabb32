// What the band-stop filter knows of each ring and host line. All else in it is the same for every kind.
import type { Cell } from "../../cells/cell.ts";
import { srrCpwCell } from "../../cells/coplanar/srr-cpw.ts";
import { csrrLine } from "../../cells/microstrip/csrr-line.ts";
import { wavelength } from "../../cells/ranges.ts";
import { srrLine } from "../../cells/microstrip/srr-line.ts";
import { matchedHost, WIDEST_STRIP } from "../../cells/row.ts";
import { cpw, cpwGap } from "../../lines/cpw.ts";
import type { Technology } from "../../materials/technology.ts";
import type { Values } from "../../numeric/values.ts";
import { REFERENCE_IMPEDANCE } from "../../units/constants.ts";
import type { Specification } from "../device.ts";
import type { Bandstop } from "./bandstop.ts";

export type BandstopSpec = Specification<Bandstop>;

export const MOST_RINGS = 12;

/** The key of a design that pins the width of each resonator's rings. */
export const WIDTH_KEYS = { csrr: "slotWidth", srr: "traceWidth" } as const;

export interface Style {
  /** A ring's length along the line over its breadth. A longer ring couples more strongly. */
  readonly aspect: number;
  /** Narrow slots or traces keep a broad ring small, so that it does not radiate in a pass band. */
  readonly narrow?: boolean;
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
  crossSection(filter: BandstopSpec, width: number): Values;
  /** The usual proportions, then others to try. */
  readonly styles: readonly Style[];
  /** By what share the copper's thickness raises the notch, where that can exceed the guard band. */
  thicknessShift?(filter: BandstopSpec, width: number): number;
}

export const centerOf = ({ parameters: { from, to } }: BandstopSpec): number => Math.sqrt(from * to);

const microstripWidthOf = (filter: BandstopSpec): number => matchedHost("microstrip", filter, centerOf(filter)).width;

/** A 50 Ω CPW whose slots lie over the middle of the rings, which are about a tenth of a wavelength broad. */
function wideCpw(filter: BandstopSpec): Values {
  const center = centerOf(filter);
  const usual = matchedHost("cpw", filter, center);
  const lineWidth = Math.min(WIDEST_STRIP, Math.round(wavelength(filter, center)) / 10);
  if (lineWidth <= usual.width) return { lineWidth: usual.width, lineGap: usual.gap };
  const gap = cpwGap(REFERENCE_IMPEDANCE, lineWidth, filter.substrate, center);
  return { lineWidth, lineGap: Math.max(usual.gap, Math.round(100 * gap) / 100) };
}

/** An SRR's capacitance lies between its rings, so that gap is kept wider than the traces. */
const SRR_SPACING = 1.5;

const csrr: RingKind = {
  noun: "ring",
  most: MOST_RINGS,
  cell: csrrLine,
  shared: ["lineWidth", "slotWidth", "spacing", "split"],
  crossSection: (filter, width) => ({
    lineWidth: microstripWidthOf(filter),
    slotWidth: width,
    spacing: width,
    split: width,
  }),
  styles: [{ aspect: 1.5 }, { aspect: 3 }, { aspect: 0.5, narrow: true }],
  // The slots are a CPW, whose wave the air between thick walls speeds up.
  thicknessShift({ substrate }, width) {
    const [thick, thin] = [substrate.copper, 0].map((copper) => cpw(width, width, { ...substrate, copper }));
    return Math.sqrt(thin.effectivePermittivity / thick.effectivePermittivity) - 1;
  },
};

const srrBehindCpw: RingKind = {
  noun: "ring pair",
  most: 6,
  cell: srrCpwCell,
  shared: ["lineWidth", "lineGap", "traceWidth", "spacing", "split", "separation"],
  crossSection: (filter, width) => ({
    ...wideCpw(filter),
    traceWidth: width,
    spacing: SRR_SPACING * width,
    split: width,
    separation: width,
  }),
  styles: [{ aspect: 1.3 }, { aspect: 0.5, narrow: true }],
};

const srrBesideMicrostrip: RingKind = {
  noun: "ring pair",
  most: 6,
  cell: srrLine,
  shared: ["lineWidth", "distance", "traceWidth", "spacing", "split"],
  // Rings beside a line couple weakly at best, so they lie as near as the fab allows.
  crossSection: (filter, width) => ({
    lineWidth: microstripWidthOf(filter),
    distance: filter.fab.gap,
    traceWidth: width,
    spacing: SRR_SPACING * width,
    split: width,
  }),
  styles: [{ aspect: 2.5 }],
};

export function ringKindOf({ resonator, line }: Bandstop): RingKind {
  if (resonator === "csrr") return csrr;
  return line === "cpw" ? srrBehindCpw : srrBesideMicrostrip;
}
