// A filter's cells: from the values that each should have to its form, and from a board's dimensions to its place in a row.
import { part, route } from "../../../assembly/routes.ts";
import type { Routing, Step, Stretch } from "../../../assembly/routes.ts";
import { quasiStatic } from "../../../cells/cell.ts";
import type { Cell, CellModel, Form, Host, Section } from "../../../cells/cell.ts";
import { rankForms } from "../../../cells/sizing/cell-request.ts";
import { confine, makeable } from "../../../cells/sizing/inverse.ts";
import { mapDrawing } from "../../../geometry/drawing.ts";
import { memoized } from "../../../numeric/memoized.ts";
import { indices, largest, smallest } from "../../../numeric/ranges.ts";
import type { Range } from "../../../numeric/ranges.ts";
import type { Values } from "../../../numeric/values.ts";
import type { BoardCell } from "../../routed-plan.ts";

export interface WantedCell {
  readonly forms: readonly Form[];
  /** The form to take unless the design names one. Without it, the nearest to the targets is taken. */
  readonly usual?: string;
  /** The figures to start from. Retuning then moves them for the parasitics. */
  readonly targets: Values;
  /** For those that should stay near their targets all the same: what it costs to move each by a factor of e. */
  readonly held?: Values;
  /** The least that some figures should be, where the limits alone would not lead there. */
  readonly floors?: Values;
  /** A figure that should equal one of another cell. */
  readonly follows?: { readonly figure: string; readonly leader: string; readonly its: string };
  /** Where its circuit ends well below the highest limit: the frequency up to which it is fitted. */
  readonly fittedTo?: number;
}

/** A cell of known dimensions. */
export interface FilterCell {
  readonly section: Section;
  figures(model: CellModel): Values;
  stretch(name: string): Stretch;
  /** Its mirror image from west to east. */
  reversed(name: string): Stretch;
}

export type FilterCells = Readonly<Record<string, FilterCell>>;

/** The factor by which tuning may move a dimension from where its targets put it. */
const FURTHEST = 3;
/** The factor by which other dimensions are taken to move, in finding the range of one. */
const LEEWAY = 1.4;

/** The form that comes nearest to the targets by its closed forms, starting where it does. */
export function sizedForm({ forms, usual, targets }: WantedCell): Form {
  const preferred = forms.filter(({ cell }) => cell.name === usual);
  const searches = (preferred.length > 0 ? preferred : forms).map(({ cell, start, adjustable }) => ({
    cell,
    start,
    free: adjustable,
    aim: { figures: targets },
  }));
  const [{ search, dimensions }] = rankForms(searches, quasiStatic);
  return { cell: search.cell, start: makeable(search.cell, dimensions, search.free), adjustable: search.free };
}

function partOf(cell: Cell, at: Values): FilterCell {
  const [host, section] = [cell.host(at), cell.draw(at)];
  const valuesBy = memoized((model: CellModel) => model(cell, at));
  const mirrored = memoized(({ drawing, length, shift = 0 }: Section) => ({
    drawing: mapDrawing(drawing, ([x, y]) => [length - x, y - shift]),
    length,
    shift: -shift,
  }));
  return {
    section,
    figures: (model) => cell.figures(valuesBy(model)),
    stretch: (name) => part(name, host, section, (model) => cell.stage(name, valuesBy(model))),
    reversed: (name) =>
      part(name, host, mirrored(section), (model) => (from, to) => cell.stage(name, valuesBy(model))(to, from)),
  };
}

/** A form as a cell of a board. The dimensions that it may adjust are held to their ranges, smoothly. */
export function boardCell({ cell, start, adjustable }: Form): BoardCell<FilterCell> {
  // A bound that other dimensions set moves with them.
  const nearby = adjustable.flatMap((each) => [1 / LEEWAY, LEEWAY].map((factor) => ({ [each]: factor * start[each] })));
  const sizes = Object.fromEntries(
    adjustable.filter((each) => ["length", "breadth"].includes(each)).map((each) => [each, LEEWAY * start[each]]),
  );
  const ranges = [{}, sizes, ...nearby].map((moved) => cell.ranges({ ...start, ...moved }));
  const widest = (each: string, end: 0 | 1): number => (end ? largest : smallest)(ranges.map((all) => all[each][end]));
  return {
    start,
    variables: Object.fromEntries(
      adjustable.map((each): [string, Range] => [
        each,
        [Math.max(widest(each, 0), start[each] / FURTHEST), Math.min(widest(each, 1), FURTHEST * start[each])],
      ]),
    ),
    placed: (at) => partOf(cell, confine(cell, at, adjustable)),
    makeable: (at) => makeable(cell, at, adjustable),
  };
}

/** From west to east between two ports. */
export function rowOf(steps: readonly Step[]): Routing {
  const row = route([0, 0], "east", steps);
  return {
    routes: [row],
    exits: [
      { at: [0, 0], side: "west" },
      { at: row.end, side: "east" },
    ],
  };
}

/** For each place in a row, the place whose cell it has: its own, or in a symmetric row's second half its mirror image's. */
export const twinsOf = (count: number, isSymmetric: boolean): number[] =>
  indices(count).map((place) => (isSymmetric ? Math.min(place, count - 1 - place) : place));

/** Cells in a row, by name. One that has come before is drawn mirrored. */
export const inRow = (names: readonly string[], parts: FilterCells, prefix = ""): Stretch[] =>
  names.map((name, place) =>
    names.indexOf(name) < place
      ? parts[name].reversed(`${prefix}${name}.${place + 1}`)
      : parts[name].stretch(prefix + name),
  );

/** The forms on this line. */
export const onLine = (forms: readonly Form[], host: Host): Form[] =>
  forms.map((form) => ({
    ...form,
    start: { ...form.start, lineWidth: host.width, ...(host.line === "cpw" && { lineGap: host.gap }) },
  }));
