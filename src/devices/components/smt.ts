// The variant whose arms are chips between two lines: Martín, Artificial Transmission Lines, §4.2.2.
import type { CellKind, Form } from "../../cells/cell.ts";
import { chipRow, ROW_DIMENSIONS } from "../../cells/microstrip/chip-row.ts";
import { withLines } from "../../cells/with-lines.ts";
import type { Lining } from "../../cells/with-lines.ts";
import { InputError } from "../../errors/errors.ts";
import { findName, suggest } from "../../errors/names.ts";
import type { Technology } from "../../materials/technology.ts";
import type { Bloch } from "../../network/bloch.ts";
import { clamp } from "../../numeric/ranges.ts";
import { mapValues } from "../../numeric/values.ts";
import type { Values } from "../../numeric/values.ts";
import { chipLine, leadingLine } from "../../synthesis/multiband.ts";
import type { IdealLine } from "../../synthesis/multiband.ts";
import { respelt } from "../lines/cell-keys.ts";
import { MOST_CHIP_CELLS, USUAL_CHIP_SIZE, writeChips } from "./smt-keys.ts";
import { chooseChips } from "../../cells/sizing/chip-values.ts";
import type { CellKeys, Variant } from "./variants.ts";

/** In degrees: the most that a cell leads by, well clear of its cut-off at 180°, and each line of a one-band arm. */
const [PHASE_PER_CELL, ONE_BAND_LINE] = [60, 25];
/** At a ratio of 3, a plain line has 90° and 270°, and near it the chips grow without bound. */
const WIDEST_RATIO = 2.6;

/** By how many degrees the cells lead the line in the first band. */
function leadOf(bands: readonly Bloch[], { addedLine = ONE_BAND_LINE, lead }: CellKeys): number {
  const [{ frequency, phase }] = bands;
  if (bands.length === 1) return lead ?? Math.max(PHASE_PER_CELL, 2 * addedLine - phase);
  return 360 * frequency * chipLine(bands, 1).values.delay - phase;
}

const cellsOf = (bands: readonly Bloch[], keys: CellKeys): number =>
  keys.chipCells ?? clamp(Math.ceil(leadOf(bands, keys) / PHASE_PER_CELL), 2, MOST_CHIP_CELLS);

function idealArm(bands: readonly Bloch[], keys: CellKeys): IdealLine {
  const cells = cellsOf(bands, keys);
  return bands.length === 1 ? leadingLine(bands[0], leadOf(bands, keys), cells) : chipLine(bands, cells);
}

/** The values that the design gives to an arm's chips. */
function fixedChips(arm: string, names: readonly string[], { chips = {} }: CellKeys): Values {
  const written = Object.keys(chips).find((each) => findName(each, [arm])) ?? arm;
  const given = written in chips ? chips[written] : {};
  const stranger = Object.keys(given).find((name) => !findName(name, names));
  if (stranger === undefined) return respelt(given, names);
  throw new InputError(["chips", written, stranger], "this arm has no such chip", suggest(stranger, names));
}

function chipKind(arm: string, lining: Lining, keys: CellKeys, technology: Technology, frequency: number): CellKind {
  const { bands } = lining;
  const [{ delay, CL, LL }, cells] = [idealArm(bands, keys).values, cellsOf(bands, keys)];
  const ideal = { ...(cells > 1 && { Cmid: CL }), Cend: 2 * CL, Lshunt: LL };
  function kindWith(chips: Values): CellKind {
    const forms = () => [chipRow(cells, keys.chipSize ?? USUAL_CHIP_SIZE, chips, technology, frequency)];
    const kind = { name: "smt", summary: "Left-handed cells of chips", targets: [], dimensions: ROW_DIMENSIONS, forms };
    return withLines(kind, { ...lining, addedLine: 180 * bands[0].frequency * delay });
  }
  const formWith = (chips: Values): Form => kindWith(chips).forms(technology, frequency)[0];
  const { chips, dimensions } = chooseChips({
    formWith,
    aim: { figures: {}, bloch: bands },
    ideal,
    series: keys.chipSeries ?? "E24",
    fixed: fixedChips(arm, Object.keys(ideal), keys),
    pinned: respelt(keys.pin, Object.keys(kindWith(ideal).dimensions)),
  });
  return { ...kindWith(chips), forms: () => [{ ...formWith(chips), start: dimensions }] };
}

export const smt: Variant = {
  name: "smt",
  line: "microstrip",
  bands: [1, 2],
  phases(frequencies) {
    if (frequencies.length === 1) return [-90];
    return frequencies[1] < WIDEST_RATIO * frequencies[0] ? [90, 270] : [-90, 90];
  },
  ideal: idealArm,
  dimensions: ROW_DIMENSIONS,
  kind: chipKind,
  choices: (cells, { chipSize = USUAL_CHIP_SIZE }) => ({
    chipSize,
    chips: mapValues(cells, ({ cell }) => writeChips(cell.chips ?? {})),
  }),
};
