// The variant whose arms are chips between two lines: Martín, Artificial Transmission Lines, §4.2.2.
import type { CellKind, Form } from "../../cells/cell.ts";
import { chipRow, ROW_DIMENSIONS } from "../../cells/microstrip/chip-row.ts";
import { withLines } from "../../cells/with-lines.ts";
import { InputError } from "../../errors/errors.ts";
import { findName, suggest } from "../../errors/names.ts";
import type { ChipSize } from "../../materials/chips.ts";
import type { Technology } from "../../materials/technology.ts";
import type { Bloch } from "../../network/bloch.ts";
import { clamp } from "../../numeric/ranges.ts";
import { mapValues } from "../../numeric/values.ts";
import type { Values } from "../../numeric/values.ts";
import { chipLine, leadingLine } from "../../synthesis/multiband.ts";
import type { IdealLine } from "../../synthesis/multiband.ts";
import { respelt } from "../lines/cell-keys.ts";
import { MOST_CHIP_CELLS, writeChips } from "./smt-keys.ts";
import { chooseChips } from "./smt-values.ts";
import type { CellKeys, Variant } from "./variants.ts";

/** An ideal arm, and the cell that builds it. */
interface ChipArm {
  readonly ideal: IdealLine;
  /** Each chip's value to start from, in the order in which to choose them. */
  readonly chips: Values;
  /** In degrees at the first band. */
  readonly addedLine: number;
  form(size: ChipSize, chips: Values, technology: Technology, frequency: number): Form;
}

const USUAL_SIZE = "0402";
/** In degrees: the most that a cell leads by, well clear of its cut-off at 180°, and each line of a one-band arm. */
const [PHASE_PER_CELL, ONE_BAND_LINE] = [60, 25];
/** At a ratio of 3, a plain line has 90° and 270°, and near it the chips grow without bound. */
const WIDEST_RATIO = 2.6;

/** By how many degrees the cells lead the line in the first band. */
function leadOf(bands: readonly Bloch[], { addedLine = ONE_BAND_LINE }: CellKeys): number {
  const [{ frequency, phase }] = bands;
  if (bands.length === 1) return Math.max(PHASE_PER_CELL, 2 * addedLine - phase);
  return 360 * frequency * chipLine(bands, 1).values.delay - phase;
}

function leftHandedArm(bands: readonly Bloch[], keys: CellKeys): ChipArm {
  const lead = leadOf(bands, keys);
  const cells = keys.chipCells ?? clamp(Math.ceil(lead / PHASE_PER_CELL), 2, MOST_CHIP_CELLS);
  const ideal = bands.length === 1 ? leadingLine(bands[0], lead, cells) : chipLine(bands, cells);
  const { delay, CL, LL } = ideal.values;
  return {
    ideal,
    chips: { ...(cells > 1 && { Cmid: CL }), Cend: 2 * CL, Lshunt: LL },
    addedLine: 180 * bands[0].frequency * delay,
    form: (...rest) => chipRow(cells, ...rest),
  };
}

const armFor = (bands: readonly Bloch[], keys: CellKeys): ChipArm => leftHandedArm(bands, keys);

/** The values that the design gives to an arm's chips. */
function fixedChips(arm: string, names: readonly string[], { chips = {} }: CellKeys): Values {
  const written = Object.keys(chips).find((each) => findName(each, [arm])) ?? arm;
  const given = written in chips ? chips[written] : {};
  const stranger = Object.keys(given).find((name) => !findName(name, names));
  if (stranger === undefined) return respelt(given, names);
  throw new InputError(["chips", written, stranger], "this arm has no such chip", suggest(stranger, names));
}

export const smt: Variant = {
  name: "smt",
  line: "microstrip",
  bands: [1, 2],
  phases: ([first, ...others]) =>
    others.length === 1 && others[0] < WIDEST_RATIO * first
      ? [90, 270]
      : [-90, 90, -90, 90].slice(0, others.length + 1),
  ideal: (bands, keys) => armFor(bands, keys).ideal,
  dimensions: ROW_DIMENSIONS,

  kind(name, lining, keys, technology, frequency) {
    const arm = armFor(lining.bands, keys);
    const { chipSize = USUAL_SIZE, chipSeries = "E24" } = keys;
    const kindWith = (chips: Values): CellKind =>
      withLines(
        {
          name: "smt",
          summary: "Chips between two lines",
          targets: [],
          dimensions: smt.dimensions,
          forms: () => [arm.form(chipSize, chips, technology, frequency)],
        },
        { ...lining, addedLine: arm.addedLine },
      );
    const formWith = (chips: Values): Form => kindWith(chips).forms(technology, frequency)[0];
    const { chips, dimensions } = chooseChips({
      formWith,
      aim: { figures: {}, bloch: lining.bands },
      ideal: arm.chips,
      series: chipSeries,
      fixed: fixedChips(name, Object.keys(arm.chips), keys),
      pinned: respelt(keys.pin, Object.keys(formWith(arm.chips).start)),
    });
    return { ...kindWith(chips), forms: () => [{ ...formWith(chips), start: dimensions }] };
  },

  choices: (cells, { chipSize = USUAL_SIZE }) => ({
    chipSize,
    chips: mapValues(cells, ({ cell }) => writeChips(cell.chips ?? {})),
  }),
};
