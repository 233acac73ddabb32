import { mergeDrawings } from "../../geometry/drawing.ts";
import { CHIP_PACKAGES, kindOfChip, SOLDER_DAM } from "../../materials/chips.ts";
import type { Chip, ChipSize } from "../../materials/chips.ts";
import type { Technology } from "../../materials/technology.ts";
import { inTurn, lineStage } from "../../network/ladder.ts";
import type { Stage } from "../../network/ladder.ts";
import { indices } from "../../numeric/ranges.ts";
import type { Values } from "../../numeric/values.ts";
import { viaInductance } from "../../particles/discontinuities.ts";
import { stripPerLength } from "../../particles/grounded-strips.ts";
import { inductor, series, tee } from "../../synthesis/branches.ts";
import type { Branch } from "../../synthesis/branches.ts";
import { partBranch } from "../../synthesis/part-circuit.ts";
import type { Cell, Form, Host, Section } from "../cell.ts";
import { groundedChip, seriesChip, viaReach } from "../chips.ts";
import { placeDrawing } from "../links.ts";
import { hostSection, joinSections } from "../row.ts";
import { upTo, wavelength } from "../ranges.ts";

export const ROW_DIMENSIONS = {
  spacing: "Length of strip between the lands of two series capacitors",
  traceLength: "Length of the trace that trims each shunt inductor",
  traceWidth: "Width of that trace",
};

/** In mm: a trace that can trim an inductor either way by half a step of E24, and that etching moves little. */
const FIRST_TRACE = { length: 1.5, width: 0.25 };
/** In wavelengths. */
const LONGEST_STRIP = 1 / 16;

const strip = (width: number): Host => ({ line: "microstrip", width });

/**
 * Left-handed Ts of chips, 2C, L and 2C, whose neighbouring capacitors are merged: `Cend` at both ends, `Cmid` between
 * two cells, and `Lshunt` from each cell's middle to a via (Martín, Artificial Transmission Lines, §4.2.2). The chips
 * are given, so the cell's elements are those of the copper between their middles.
 */
export function chipRow(cells: number, size: ChipSize, chips: Values, technology: Technology, frequency: number): Form {
  const { substrate, fab } = technology;
  const { land } = CHIP_PACKAGES[size];
  // A strip as wide as the lands gives the mesh few corners.
  const host = strip(land.width);
  const chip = (name: string): Chip => ({ kind: kindOfChip(name), value: chips[name], size });
  const westOfEach = indices(cells).map((index) => (index === 0 ? "Cend" : "Cmid"));

  function draw({ spacing, traceLength, traceWidth }: Values): Section {
    const capacitor = (name: string): Section => seriesChip(chip(name), host, technology, frequency).section;
    const { section } = groundedChip(chip("Lshunt"), host, technology, frequency);
    const shunt = joinSections([hostSection(strip(traceWidth), traceLength), section]).drawing;
    const drawings = [hostSection(host, spacing).drawing, placeDrawing(shunt, [spacing / 2, land.width / 2], "north")];
    const middle = { drawing: mergeDrawings(drawings), length: spacing };
    return joinSections([...westOfEach.flatMap((name) => [capacitor(name), middle]), capacitor("Cend")]);
  }

  const [wide, half] = [stripPerLength(land.width, substrate), land.length + land.gap / 2];
  function model({ spacing, traceLength, traceWidth }: Values): Values {
    const narrow = stripPerLength(traceWidth, substrate);
    return {
      Lland: wide.inductance * half,
      Cland: wide.capacitance * half,
      Lspan: wide.inductance * (half + spacing / 2),
      Cspan: wide.capacitance * (half + spacing / 2),
      Ltrace: wide.inductance * half + narrow.inductance * traceLength,
      Ctrace: wide.capacitance * half + narrow.capacitance * traceLength,
    };
  }

  const { pad, toVia } = viaReach(size, fab);
  const toGround =
    (wide.inductance * land.gap) / 2 +
    stripPerLength(pad, substrate).inductance * toVia +
    viaInductance(fab.drill, substrate);
  function stage(name: string, values: Values): Stage {
    const copper = (part: string): Branch => {
      const [L, C] = [values[`L${part}`], values[`C${part}`]];
      return (prefix, from, to) => lineStage(`${prefix}.${part}`, Math.sqrt(L / C), Math.sqrt(L * C))(from, to);
    };
    const load =
      (part: string): Branch =>
      (prefix, from, to) =>
        partBranch({ ...chip(part), width: land.width })(`${prefix}.${part}`, from, to);
    const along =
      (branch: Branch, place: string): Stage =>
      (from, to) =>
        branch(`${name}.${place}`, from, to);
    const shunt = series(copper("trace"), load("Lshunt"), inductor("via", toGround));
    return inTurn(`${name}.row`, [
      along(copper("land"), "in"),
      ...westOfEach.flatMap((capacitor, index) => [
        along(load(capacitor), `cell${index + 1}`),
        tee(`${name}.cell${index + 1}`, copper("span"), shunt),
      ]),
      along(series(load("Cend"), copper("land")), "out"),
    ]);
  }

  const lengths = upTo(Math.max(SOLDER_DAM, fab.gap), LONGEST_STRIP * wavelength(technology, frequency));
  const widths = upTo(fab.trace, 0.75 * land.width);
  const ranges = { spacing: lengths, traceLength: lengths, traceWidth: widths };
  const cell: Cell = {
    name: "left-handed chips",
    technology,
    chips,
    units: { Lland: "H", Cland: "F", Lspan: "H", Cspan: "F", Ltrace: "H", Ctrace: "F" },
    ranges: () => ranges,
    draw,
    host: () => host,
    model,
    stage,
    figures: (values) => values,
    band: () => [frequency / 2, 2 * frequency],
  };
  const start = {
    spacing: Math.min(2 * lengths[0], lengths[1]),
    traceLength: Math.max(lengths[0], Math.min(FIRST_TRACE.length, lengths[1] / 2)),
    traceWidth: Math.max(FIRST_TRACE.width, fab.trace),
  };
  return { cell, start, adjustable: ["traceLength", "spacing"] };
}
