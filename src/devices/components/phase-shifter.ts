import { z } from "zod";
import { marginAt } from "../../network/limits.ts";
import type { Limit } from "../../network/limits.ts";
import type { Response } from "../../network/response.ts";
import { equalSlopeLead } from "../../synthesis/broadband.ts";
import { REFERENCE_IMPEDANCE } from "../../units/constants.ts";
import { formatQuantity } from "../../units/format.ts";
import { KINDS } from "../../units/table.ts";
import { quantity } from "../fields.ts";
import { clearanceOf } from "./arms.ts";
import {
  bounded,
  BROADBAND,
  broadbandKeys,
  checkBroadband,
  chipArmLength,
  csrrGap,
  given,
  interdigital,
  isChips,
  limitsOver,
  narrowLines,
} from "./broadband.ts";
import { componentDevice } from "./component.ts";
import { above, below, SPLIT } from "./multiband.ts";
import { degreesOf, drawnLine, idealLine, plainLine } from "../plain-lines.ts";
import type { Setting } from "../../assembly/routed-board.ts";
import { route } from "../../assembly/routes.ts";
import { smt } from "./smt.ts";
import { splitAmong } from "../device-limits.ts";

const TRANSFORMER_IMPEDANCE = REFERENCE_IMPEDANCE / Math.SQRT2;
const USUAL_BANDWIDTH = 0.3;
/** In dB, and the last in degrees. */
const [MATCH, LOSS, BALANCE] = [-12, 1, 5];
/** In degrees: the plain line that is as steep as a planar cell, and the difference for which one cell of chips does. */
const [PLANAR_SLOPE, PER_CHIP_CELL] = [150, 120];
/** In degrees. Nearer to 0, a cell has no impedance that could be mapped. */
const LEAST_PHASE = 25;

const schema = z
  .strictObject({
    phase: quantity(KINDS.angle, "By how much output 2 leads output 3", [45, 180]).prefault("90 deg"),
    ...broadbandKeys([interdigital, csrrGap, smt], "The band over which that holds; 30 % if left out"),
  })
  .check((payload) => checkBroadband(payload, payload.value.cell));

type PhaseShifter = z.output<typeof schema>;

const transformerOf = (setting: Setting) => plainLine("transformer", TRANSFORMER_IMPEDANCE, 90, setting);

/** The line that keeps the cell clear of the transformer beside it, however wide that is tuned. */
const clearOfTee = (setting: Setting): number =>
  (transformerOf(setting).transformerWidth.range[1] + clearanceOf(setting)) / 2;

/** The electrical lengths of the two arms, and of each line beside the cell. */
function lengthsOf(keys: PhaseShifter, setting: Setting) {
  const cells = isChips(keys) ? (keys.chipCells ?? Math.ceil(keys.phase / PER_CHIP_CELL)) : 1;
  const lead = equalSlopeLead(keys.phase, cells);
  const shortest = isChips(keys)
    ? degreesOf(chipArmLength(cells, keys, clearOfTee(setting)), setting.feed, setting) - lead
    : PLANAR_SLOPE - keys.phase;
  const ahead = Math.abs(shortest) < LEAST_PHASE ? LEAST_PHASE : shortest;
  return { cells, lead, ahead, behind: ahead + keys.phase, addedLine: (ahead + lead) / 2 };
}

const balanceOf = ({ frequency, phase, bandwidth = USUAL_BANDWIDTH }: PhaseShifter): Limit =>
  limitsOver(frequency, bandwidth)([2, 1], { kind: "phase", phase, within: BALANCE }, [3, 1]);

/** The band of the phase difference, beside that of two plain lines, whose difference grows with the frequency. */
function againstPlainLines({ frequencies, s }: Response, keys: PhaseShifter): string[] {
  const { frequency, phase } = keys;
  const holds = s.map((matrix) => marginAt(balanceOf(keys), matrix).margin >= 0);
  const middle = frequencies.findIndex((each) => each >= frequency);
  if (middle < 1 || !holds[middle]) return [];
  const [first, last] = [holds.lastIndexOf(false, middle) + 1, [...holds, false].indexOf(false, middle) - 1];
  const band = (from: number, to: number): string =>
    `from ${formatQuantity(from, "Hz", 3)} to ${formatQuantity(to, "Hz", 3)} (${Math.round((100 * (to - from)) / frequency)} %)`;
  const plain = band(frequency * (1 - BALANCE / phase), frequency * (1 + BALANCE / phase));
  return [
    `The outputs are within ${BALANCE}° of ${phase}° apart ${band(frequencies[first], frequencies[last])}. Two plain lines would be ${plain}.`,
  ];
}

/** A tee into a left-handed arm and a plain line of the same phase slope: Martín, Artificial Transmission Lines, Fig. 4.1. */
export const phaseShifter = componentDevice<PhaseShifter>({
  name: "phase-shifter",
  summary: "A splitter whose outputs stay 90°, 180° or another angle apart over a wide band",
  guide: { ports: ["input", "leading output", "lagging output"] },
  schema,
  ...BROADBAND,
  portCount: () => 3,
  arms(keys, setting) {
    const { cells, lead, ahead, addedLine } = lengthsOf(keys, setting);
    const variant = given(bounded(keys.cell, narrowLines(setting)), { lead, addedLine, chipCells: cells });
    const bands = [{ frequency: keys.frequency, impedance: REFERENCE_IMPEDANCE, phase: ahead }];
    return { lead: { variant, bands, addedLine, shortest: () => clearOfTee(setting) } };
  },
  extras: (keys, setting) => ({
    ...transformerOf(setting),
    ...plainLine("lag", REFERENCE_IMPEDANCE, lengthsOf(keys, setting).behind, setting),
  }),
  routing({ lead }, extras) {
    const routes = [
      route([0, 0], "west", [drawnLine("transformer", extras)]),
      route([0, 0], "south", lead.straight("lead")),
      route([0, 0], "north", [drawnLine("lag", extras)]),
    ];
    return { routes, exits: routes.map(({ end, legs }) => ({ at: end, side: legs[0].heading })) };
  },
  ideal: (stageOf, keys, setting) => ({
    elements: [
      ...idealLine("transformer", TRANSFORMER_IMPEDANCE, 90, setting)("n1", "tee"),
      ...stageOf("lead", "lead")("tee", "n2"),
      ...idealLine("lag", REFERENCE_IMPEDANCE, lengthsOf(keys, setting).behind, setting)("tee", "n3"),
    ],
    ports: ["n1", "n2", "n3"],
  }),
  limits(keys) {
    const over = limitsOver(keys.frequency, keys.bandwidth ?? USUAL_BANDWIDTH);
    const levels = [2, 3].map((output) => splitAmong(2, over([output, 1], above(-SPLIT - LOSS))));
    return [over([1, 1], below(MATCH)), ...levels, balanceOf(keys)];
  },
  notes: againstPlainLines,
});
