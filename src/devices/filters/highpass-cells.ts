// The two balanced cells of a high-pass filter: their circuits, and their rows (Martín, §4.2.3.5).
import type { Host } from "../../cells/cell.ts";
import { backStrips } from "../../cells/coplanar/back-strips.ts";
import { srrCpw } from "../../cells/coplanar/srr-cpw.ts";
import { csrrGap } from "../../cells/microstrip/csrr-gap.ts";
import { resonantAt, wavelength } from "../../cells/ranges.ts";
import { spaced } from "../../cells/spaced.ts";
import type { Stage } from "../../network/ladder.ts";
import type { Values } from "../../numeric/values.ts";
import { balancedCsrrGap, balancedSrrStrip } from "../../synthesis/balanced-cells.ts";
import type { HighPassCell } from "../../synthesis/balanced-cells.ts";
import { capacitor, inductor, parallel, pi, series } from "../../synthesis/branches.ts";
import { csrrGapStage } from "../../synthesis/composite-circuits.ts";
import type { Setting } from "../../assembly/routed-board.ts";
import type { Blueprint } from "./shared/filter.ts";
import { inRow, onLine, rowOf, twinsOf } from "./shared/parts.ts";
import type { FilterCells, WantedCell } from "./shared/parts.ts";
import { wideCpw } from "./shared/wide-cpw.ts";

export interface HighPassKind {
  readonly line: Host["line"];
  /** In multiples of the filter's cutoff. */
  readonly shares: HighPassCell;
  /** The multiple of the cutoff up to which its pass band is held. */
  readonly reach: number;
  /** In dB: what each cell is held to stop. */
  readonly rejection: number;
  values(band: HighPassCell): Values;
  stage(name: string, values: Values): Stage;
  /** `names` has a cell's name for each place in the row. */
  blueprint(band: HighPassCell, names: readonly string[], setting: Setting): Blueprint;
}

const overCsrrs: HighPassKind = {
  line: "microstrip",
  shares: { zero: 0.7, cutoff: 0.97, transition: 1.55 },
  reach: 2,
  rejection: 12,
  values: balancedCsrrGap,
  stage: csrrGapStage,
  blueprint(band, names, setting) {
    const forms = onLine(spaced(csrrGap, {}).forms(setting, 0.9 * band.transition), setting.feed);
    const wanted = {
      forms: forms.filter(({ cell }) => /^rectangular.*finger/.test(cell.name)),
      targets: { resonance: band.transition, Cg: balancedCsrrGap(band).Cg, notch: band.zero },
    };
    return {
      parts: Object.fromEntries(names.map((name) => [name, wanted])),
      routing: (parts) => rowOf(inRow(names, parts)),
    };
  },
};

/** In wavelengths at the zero. So wide a strip couples well to its rings, and its capacitance keeps the shunt strips short. */
const STRIP = 1 / 16;

const overSrrs: HighPassKind = {
  line: "cpw",
  shares: { zero: 0.92, cutoff: 0.98, transition: 1.15 },
  reach: 1.6,
  rejection: 5,
  values: balancedSrrStrip,
  stage: (name, { L, C, Ls, Cs, Lp }) =>
    pi(
      name,
      series(inductor("L", L), parallel(inductor("Ls", Ls), capacitor("Cs", Cs))),
      parallel(capacitor("C", C / 2), inductor("Lp", Lp)),
    ),
  blueprint(band, names, setting) {
    const { line, around } = wideCpw(Math.round(10 * STRIP * wavelength(setting, band.zero)) / 10, setting);
    const [{ cell, start }] = srrCpw.forms(setting, band.zero);
    const { trace, gap } = setting.fab;
    const fine = { ...start, ...line, traceWidth: 2 * trace, spacing: gap };
    const sized = resonantAt(cell, "notch", band.zero, fine, ["length", "breadth"]);
    // Rings that differ would leave a narrow pass band between their zeros, so all are alike.
    const rings = {
      forms: [{ cell, start: sized, adjustable: ["breadth"] }],
      targets: { notch: band.zero },
      held: { notch: 6 },
      fittedTo: 1.45 * band.zero,
    };
    const form = backStrips(setting, band.transition, line);
    // Between two cells, the strips resonate with a cell's capacitance at the transition.
    const Ld = 1 / ((2 * Math.PI * band.transition) ** 2 * (cell.model(sized).C + form.cell.model(form.start).C));
    const shunts = twinsOf(names.length + 1, true).map((twin) => `strips${twin + 1}`);
    const strips = shunts.map((name, place): [string, WantedCell] => [
      name,
      { forms: [form], targets: { Ld: place % names.length === 0 ? 1.5 * Ld : Ld } },
    ]);
    const row = (parts: FilterCells) =>
      shunts.flatMap((name, place) => [
        ...(place > 0 ? [parts.rings.stretch(`rings${place}`)] : []),
        parts[name].stretch(`shunt${place + 1}`),
      ]);
    return { parts: { rings, ...Object.fromEntries(strips) }, routing: (parts) => rowOf(around(row(parts))) };
  },
};

export const HIGH_PASS_KINDS = { "csrr-gap": overCsrrs, "srr-strip": overSrrs };
