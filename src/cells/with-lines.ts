import { mergeDrawings } from "../geometry/drawing.ts";
import { cpwWidth } from "../lines/cpw.ts";
import { microstripWidth } from "../lines/microstrip.ts";
import { perLength } from "../lines/line.ts";
import type { Bloch } from "../network/bloch.ts";
import { inTurn, lineStage } from "../network/ladder.ts";
import { clamp } from "../numeric/ranges.ts";
import type { Values } from "../numeric/values.ts";
import type { Cell, CellKind, Form, Host, Section } from "./cell.ts";
import { drawJoint, drawLink } from "./links.ts";
import { fringeOf, hostDelay, hostLine, hostStage, joinSections } from "./row.ts";
import { upTo } from "./ranges.ts";

/** What a cell and its two lines are to be. */
export interface Lining {
  readonly bands: readonly Bloch[];
  /** Each line's length to start from, in degrees at the first band. */
  readonly addedLine: number;
  /** In mm: the least that keeps the cell, drawn without its lines, clear of what they join. */
  readonly shortest: (host: Host, core: () => Section) => number;
}

export const ADDED_DIMENSIONS = {
  addedLine: "Length of the line at each end of the cell",
  addedWidth: "Width of that line",
};

/** In degrees at the first band. */
const LONGEST_LINE = 135;
/** In substrate heights. */
const WIDEST_LINE = 8;
/** The circuit is fitted from this share of the first band to this share of the last. */
const FITTED = [0.8, 1.12];

/** The dimensions or the values of a cell with lines, for the cell alone. */
export const withoutLines = (values: Values): Values => ({ ...values, addedLine: 0, Lline: 0 });

function linedForm({ cell: core, start, adjustable }: Form, { bands, addedLine, shortest }: Lining): Form {
  const { substrate, fab } = core.technology;
  const [{ frequency: first, impedance: lineImpedance }, { frequency: last }] = [bands[0], bands[bands.length - 1]];
  const host = (at: Values): Host => ({ ...core.host(at), width: at.addedWidth });
  const lengthOf = (degrees: number, at: Values): number =>
    degrees / 360 / first / hostDelay(host(at), substrate, first);
  const widths = upTo(fab.trace, WIDEST_LINE * substrate.height);
  /** The core, with the steps from its own line to the added one. A CPW's step keeps clear of the core's vias. */
  function stepped(at: Values): Section {
    const [inner, outer] = [core.host(at), host(at)];
    if (inner.line === "microstrip") return core.draw(at);
    const collar = { drawing: drawLink(inner, inner.gap), length: inner.gap };
    const { drawing, length } = joinSections([collar, core.draw(at), collar]);
    const step = (x: number, west: Host, east: Host) =>
      drawJoint(
        [x, 0],
        [
          { heading: "west", host: west },
          { heading: "east", host: east },
        ],
        fab,
      );
    return { drawing: mergeDrawings([drawing, step(0, outer, inner), step(length, inner, outer)]), length };
  }
  function leastLine(at: Values): number {
    try {
      return shortest(host(at), () => stepped(at));
    } catch (error) {
      // A search may pass through dimensions that cannot be drawn, and the core's own ranges then lead it back.
      if (error instanceof RangeError) return fab.trace;
      throw error;
    }
  }
  const cell: Cell = {
    ...core,
    units: { ...core.units, Lline: "H", Cline: "F" },
    ranges: (at) => ({
      ...core.ranges(at),
      addedLine: upTo(leastLine(at), lengthOf(LONGEST_LINE, at)),
      addedWidth: widths,
    }),
    draw(at) {
      const end = { drawing: drawLink(host(at), at.addedLine), length: at.addedLine };
      return at.addedLine > 0 ? joinSections([end, stepped(at), end]) : stepped(at);
    },
    host,
    model(at) {
      const { inductance, capacitance } = perLength(hostLine(host(at), substrate, Math.sqrt(first * last)));
      return { ...core.model(at), Lline: inductance * at.addedLine, Cline: capacitance * at.addedLine };
    },
    given: [...(core.given ?? []), "Lline", "Cline"],
    stage(name, values) {
      const { Lline, Cline } = values;
      const line = (side: string) => lineStage(`${name}.${side}`, Math.sqrt(Lline / Cline), Math.sqrt(Lline * Cline));
      const middle = core.stage(name, values);
      return Lline > 0 ? inTurn(name, [line("lineIn"), middle, line("lineOut")]) : middle;
    },
    // A long CPW costs many unknowns and has resonances of its slot mode, and its closed form is good.
    shortened(at) {
      const length = fringeOf(substrate);
      if (host(at).line !== "cpw" || at.addedLine <= length) return undefined;
      const lead = (name: string) =>
        hostStage(name, host(at), length - at.addedLine, substrate, Math.sqrt(first * last));
      return { section: cell.draw({ ...at, addedLine: length }), lead };
    },
    trusted: (values) => core.band(values),
    band: () => [FITTED[0] * first, FITTED[1] * last],
  };
  const own = core.host(start);
  // A CPW on a thin laminate cannot have a low impedance at any width.
  const impedance = Math.max(lineImpedance, hostLine({ ...own, width: widths[1] }, substrate, first).impedance);
  const matched =
    own.line === "cpw" ? cpwWidth(impedance, own.gap, substrate, first) : microstripWidth(impedance, substrate, first);
  const wide = { ...start, addedWidth: clamp(Math.round(100 * matched) / 100, ...widths) };
  const all = { ...wide, addedLine: Math.max(0.01, lengthOf(addedLine, wide)) };
  return { cell, start: all, adjustable: [...new Set([...adjustable, ...Object.keys(all)])] };
}

/**
 * The kind with a line at each end of its cells. Their length and width are dimensions like any other, which brings
 * element values into reach that the bare cell cannot have (Martín, Artificial Transmission Lines, Fig. 4.12).
 */
export const withLines = (kind: CellKind, lining: Lining): CellKind => ({
  ...kind,
  dimensions: { ...kind.dimensions, ...ADDED_DIMENSIONS },
  forms: (technology, frequency) => kind.forms(technology, frequency).map((form) => linedForm(form, lining)),
});
