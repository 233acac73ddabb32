import { quasiStatic } from "../../cells/cell.ts";
import type { Cell, CellModel } from "../../cells/cell.ts";
import { wavelength } from "../../cells/ranges.ts";
import { invert } from "../../cells/sizing/inverse.ts";
import { OutOfReachError } from "../../errors/errors.ts";
import { GUARD } from "../../network/goal.ts";
import { clamp } from "../../numeric/ranges.ts";
import type { Range } from "../../numeric/ranges.ts";
import { mapValues } from "../../numeric/values.ts";
import type { Values } from "../../numeric/values.ts";
import { formatQuantity } from "../../units/format.ts";
import { centerOf, ringKindOf, WIDTH_KEYS } from "./ring-kinds.ts";
import type { BandstopSpec, Style } from "./ring-kinds.ts";

/** Rings that differ in length alone, and between them reach across the stop band. */
export interface RingSeries {
  readonly cell: Cell;
  /** Of their slots or traces, in mm. */
  readonly width: number;
  /** The ring for the middle of the band. */
  readonly center: Values;
  /** The notches that may be asked of it. */
  readonly notches: Range;
  ringFor(notch: number): Values;
  /** The element values of that ring, at less cost. */
  valuesFor(notch: number): Values;
}

/** The factor in frequency by which the closed forms may be off. Only a solved ring decides within it. */
const DOUBT = 1.6;
/** The factor by which the smallest ring should resonate above the band: near that size, rings couple weakly. */
const HEADROOM = 1.25;
/** In mm: the widths to choose from, and one that is never too wide to try. */
const [WIDTHS, NARROW] = [[0.8, 0.6, 0.5, 0.4, 0.3, 0.2], 0.3];
/** Wider slots or traces would make the rings large. */
const WIDTHS_PER_WAVELENGTH = 110;
/** The ring for the top of the band keeps this share of the style's aspect, at least. */
const LEAST_ASPECT = 2 / 3;

/** From wide slots or traces, which etching and the copper's thickness move least, down to the fab's finest. */
function widthsOf(filter: BandstopSpec, { narrow }: Style): number[] {
  const { parameters, fab } = filter;
  const finest = Math.max(fab.gap, fab.trace);
  const key = WIDTH_KEYS[parameters.resonator];
  const pinned = parameters[key];
  if (pinned === undefined) {
    const widest = narrow ? NARROW : Math.max(NARROW, wavelength(filter, centerOf(filter)) / WIDTHS_PER_WAVELENGTH);
    return [...WIDTHS.filter((width) => width > finest && width <= widest), finest];
  }
  if (pinned >= finest) return [pinned];
  throw new OutOfReachError(
    `A ${key} of ${String(pinned)} mm is below the fab's ${String(finest)} mm. Widen it, or take finer fab rules.`,
  );
}

/** The rings of one cross-section, by their length and breadth. */
function sizesOf(filter: BandstopSpec, cell: Cell, model: CellModel, width: number) {
  const section = ringKindOf(filter.parameters).crossSection(filter, width);
  const isRound = filter.parameters.shape === "round";
  const ring = (length: number, breadth: number): Values => ({ ...section, length, ...(!isRound && { breadth }) });
  const notchOf = (dimensions: Values): number => cell.figures(model(cell, dimensions)).notch;
  const { length: lengths, breadth: breadths = lengths } = cell.ranges(ring(width, width));
  const lengthFor = (notch: number, breadthOf: (length: number) => number): number => {
    const shaped: CellModel = (_, { length }) => model(cell, ring(length, clamp(breadthOf(length), ...breadths)));
    return invert(cell, shaped, { notch }, ring(2 * lengths[0], breadths[0]), ["length"]).length;
  };
  const reach: Range = [notchOf(ring(lengths[1], breadths[1])), notchOf(ring(lengths[0], breadths[0]))];
  return { width, ring, notchOf, lengthFor, lengths, breadths, reach };
}

function checkReach({ parameters: { from, to, resonator } }: BandstopSpec, reach: Range, doubt: number): void {
  if (from >= reach[0] / doubt && to <= reach[1] * doubt) return;
  const [lowest, highest, wantedFrom, wantedTo] = [...reach, from, to].map((value) => formatQuantity(value, "Hz", 3));
  const help = from < reach[0] ? "A higher εr" : "A lower εr, narrower rings or finer fab rules";
  throw new OutOfReachError(
    `Notches from ${wantedFrom} to ${wantedTo} are out of reach: on this laminate and within these rules, ` +
      `${resonator.toUpperCase()}s resonate from about ${lowest} to ${highest}. ${help} would help.`,
  );
}

/** Element values that follow a power of the notch frequency, through those of two rings. */
function powerLaw(cell: Cell, low: Values, high: Values): (notch: number) => Values {
  const [lowNotch, highNotch] = [low, high].map((values) => cell.figures(values).notch);
  return (notch) => {
    const power = Math.log(notch / lowNotch) / Math.log(highNotch / lowNotch);
    return mapValues(low, (value, name) => value * (high[name] / value) ** power);
  };
}

/** Throws `OutOfReachError` if no ring resonates in the band. */
export function ringSeries(filter: BandstopSpec, style: Style, model: CellModel): RingSeries {
  const { from, to, shape } = filter.parameters;
  const cell = ringKindOf(filter.parameters).cell(shape, filter);
  const candidates = widthsOf(filter, style).map((width) => sizesOf(filter, cell, model, width));
  const { width, ring, notchOf, lengthFor, lengths, breadths, reach } =
    candidates.find(({ reach }) => from >= reach[0] && to * HEADROOM <= reach[1]) ?? candidates[candidates.length - 1];
  const doubt = model === quasiStatic ? DOUBT : 1;
  checkReach(filter, reach, doubt);

  const breadthAt = (notch: number, ratio: number): number => lengthFor(notch, (length) => length / ratio) / ratio;
  const wanted = Math.min(breadthAt(centerOf(filter), style.aspect), breadthAt(to, LEAST_ASPECT * style.aspect));
  const breadth = clamp(Math.floor(10 * wanted) / 10, ...breadths);
  const ringFor = (notch: number): Values =>
    ring(
      lengthFor(notch, () => breadth),
      breadth,
    );

  // The two rings stay apart even where the band lies beyond the longest or the shortest.
  const longer = Math.max(ringFor(from / (1 + GUARD)).length, (1 + GUARD) * lengths[0]);
  const shorter = Math.min(ringFor(to * (1 + GUARD)).length, lengths[1] / (1 + GUARD));
  return {
    cell,
    width,
    center: ringFor(centerOf(filter)),
    notches: [notchOf(ring(lengths[1], breadth)) / doubt, notchOf(ring(lengths[0], breadth)) * doubt],
    ringFor,
    valuesFor: powerLaw(cell, model(cell, ring(longer, breadth)), model(cell, ring(shorter, breadth))),
  };
}
