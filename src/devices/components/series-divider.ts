import { z } from "zod";
import { CONNECTOR_PITCH } from "../../board/connectable.ts";
import { OutOfReachError } from "../../errors/errors.ts";
import { MOST_PORTS } from "../../geometry/layout.ts";
import type { Point } from "../../geometry/shapes.ts";
import { microstrip, microstripWidth } from "../../lines/microstrip.ts";
import type { Technology } from "../../materials/technology.ts";
import { indices } from "../../numeric/ranges.ts";
import { leadingLine } from "../../synthesis/multiband.ts";
import { REFERENCE_IMPEDANCE } from "../../units/constants.ts";
import { count } from "../fields.ts";
import {
  bounded,
  BROADBAND,
  broadbandKeys,
  checkBroadband,
  chipArmLength,
  clearOfJunction,
  given,
  interdigital,
  isChips,
  limitsOver,
  narrowLines,
} from "./broadband.ts";
import { componentDevice } from "./component.ts";
import { above, below } from "./multiband.ts";
import { degreesOf, drawnLine, idealLine, plainLine } from "../plain-lines.ts";
import type { Setting } from "../../assembly/routed-board.ts";
import { lengthOf, route } from "../../assembly/routes.ts";
import { smt } from "./smt.ts";
import { splitAmong } from "../device-limits.ts";

/** In dB and in degrees. */
const [MATCH, BALANCE] = [-12, 10];
/** In dB: what an output may lack of its share, and what each 0° line adds to that. */
const [LOSS, LOSS_PER_LINE] = [0.8, 0.15];
/** The most that the transformers allow. */
const WIDEST_BAND = 0.24;
/** A transformer is at least this many times the fab's narrowest line. */
const ROOM = 1.33;
/** The taps need no transformer before them if their impedance in parallel is above this share of the port's. */
const NEARLY_MATCHED = 0.9;
/** In degrees: about the line that a planar cell holds, and the lead at which any cell stops passing. */
const [PLANAR_LEAD, CUT_OFF] = [80, 180];

/** In mm: neighbouring outputs leave to opposite sides. */
const LEAST_PITCH = CONNECTOR_PITCH / 2;

const schema = z
  .strictObject({
    outputs: count("The number of outputs", [2, MOST_PORTS - 1]).prefault(4),
    ...broadbandKeys([smt, interdigital], "The band of the limits; by default what the outputs and the laminate allow"),
  })
  .check((payload) => checkBroadband(payload, payload.value.cell));

type SeriesDivider = z.output<typeof schema>;

/** Of the transformer at each output, of all taps in parallel, and of the input's transformer if it needs one. */
function impedancesOf({ outputs }: SeriesDivider, { substrate, fab, frequency }: Setting) {
  const highest = microstrip(ROOM * fab.trace, substrate, frequency).impedance;
  const output = Math.min(REFERENCE_IMPEDANCE * Math.sqrt(outputs), highest);
  const taps = output ** 2 / REFERENCE_IMPEDANCE / outputs;
  const input = taps > NEARLY_MATCHED * REFERENCE_IMPEDANCE ? undefined : Math.sqrt(taps * REFERENCE_IMPEDANCE);
  return { output, taps, input };
}

/** By how many degrees a 0° line's cells lead, which is also how long its copper is. */
function leadOf(keys: SeriesDivider, setting: Setting): number {
  if (!isChips(keys)) return PLANAR_LEAD;
  const length = chipArmLength(keys.chipCells ?? 1, keys, clearOfJunction(setting));
  return degreesOf(Math.max(LEAST_PITCH, length), setting.feed, setting);
}

/**
 * Half the band in which the ideal circuit keeps its phases. A 0° line's slope is twice its lead (4.19), and the line
 * that feeds k of N taps turns their phase by k/N of that, times its impedance over that of all taps.
 */
function usualBand(keys: SeriesDivider, technology: Technology): number {
  const { frequency, outputs } = keys;
  const width = microstripWidth(REFERENCE_IMPEDANCE, technology.substrate, frequency);
  const setting: Setting = { ...technology, frequency, feed: { line: "microstrip", width } };
  const { taps } = impedancesOf(keys, setting);
  const band = BALANCE / (leadOf(keys, setting) * (outputs - 1) * (REFERENCE_IMPEDANCE / taps));
  return Math.min(WIDEST_BAND, Number(band.toPrecision(2)));
}

const tapsOf = ({ outputs }: SeriesDivider): number[] => indices(outputs).map((index) => index + 1);

/** Outputs tapped between lines of no phase: Martín, Artificial Transmission Lines, §4.2.1.2. They leave to either side by turns. */
export const seriesDivider = componentDevice<SeriesDivider>({
  name: "series-divider",
  summary: "A power divider with 2 to 8 outputs in phase, tapped between 0° lines",
  guide: { ports: ["input", "the nearest output, and so on to the last"] },
  schema,
  ...BROADBAND,
  portCount: ({ outputs }) => outputs + 1,
  arms(keys, setting) {
    const [cells, lead] = [keys.chipCells ?? 1, leadOf(keys, setting)];
    if (lead >= CUT_OFF * cells) {
      throw new OutOfReachError(
        `The taps are ${Math.round(lead)}° apart here, and a left-handed cell takes back less than ${CUT_OFF}°. Take a laminate of lower εr or less height, or give more chipCells.`,
      );
    }
    return {
      zero: {
        variant: {
          ...given(bounded(keys.cell, narrowLines(setting)), { lead, chipCells: cells }),
          ideal: ([band]) => leadingLine(band, lead, cells),
        },
        bands: [{ frequency: keys.frequency, impedance: REFERENCE_IMPEDANCE, phase: 0 }],
        shortest: (_host, core) => Math.max(clearOfJunction(setting), (LEAST_PITCH - core().length) / 2),
      },
    };
  },
  extras(keys, setting) {
    const { output, input } = impedancesOf(keys, setting);
    return { ...plainLine("output", output, 90, setting), ...(input && plainLine("input", input, 90, setting)) };
  },
  routing({ zero }, extras, _setting, keys) {
    const pitch = lengthOf(zero.straight(""));
    const placeOf = (tap: number): Point => [(tap - 1) * pitch, 0];
    const input = route([0, 0], "west", "inputLength" in extras ? [drawnLine("input", extras)] : []);
    const outputs = tapsOf(keys).map((tap) => {
      const side = tap % 2 ? "north" : "south";
      return { side, ...route(placeOf(tap), side, [drawnLine("output", extras, String(tap))]) } as const;
    });
    const between = tapsOf(keys)
      .slice(0, -1)
      .map((tap) => route(placeOf(tap), "east", zero.straight(`zero${tap}`)));
    return {
      routes: [input, ...between, ...outputs],
      exits: [{ at: input.end, side: "west" }, ...outputs.map(({ end, side }) => ({ at: end, side }))],
    };
  },
  ideal(stageOf, keys, setting) {
    const [{ output, input }, taps] = [impedancesOf(keys, setting), tapsOf(keys)];
    const elements = [
      ...(input ? idealLine("input", input, 90, setting)("n1", "tap1") : []),
      ...taps.slice(0, -1).flatMap((tap) => stageOf("zero", `zero${tap}`)(`tap${tap}`, `tap${tap + 1}`)),
      ...taps.flatMap((tap) => idealLine(`output${tap}`, output, 90, setting)(`tap${tap}`, `n${tap + 1}`)),
    ];
    return { elements, ports: [input ? "n1" : "tap1", ...taps.map((tap) => `n${tap + 1}`)] };
  },
  limits(keys, technology) {
    const { frequency, outputs, bandwidth = technology ? usualBand(keys, technology) : 0 } = keys;
    const over = limitsOver(frequency, bandwidth);
    const level = -Number((10 * Math.log10(outputs) + LOSS + LOSS_PER_LINE * (outputs - 1)).toFixed(1));
    const ports = tapsOf(keys).map((tap) => tap + 1);
    return [
      over([1, 1], below(MATCH)),
      ...ports.map((port) => splitAmong(outputs, over([port, 1], above(level)))),
      ...ports.slice(1).map((port) => over([port, 1], { kind: "phase", phase: 0, within: BALANCE }, [2, 1])),
    ];
  },
});
