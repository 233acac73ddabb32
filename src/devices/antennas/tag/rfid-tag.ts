import { z } from "zod";
import { InputError } from "../../../errors/errors.ts";
import type { Study, Subject } from "../../../mapping/study.ts";
import { frequencyTolerance } from "../../../network/judge.ts";
import { decibels } from "../../../network/limits.ts";
import type { Limit } from "../../../network/limits.ts";
import { frequenciesOf } from "../../../network/response.ts";
import { abs2, complex, div, ONE } from "../../../numeric/complex.ts";
import type { Complex } from "../../../numeric/complex.ts";
import { SPEED_OF_LIGHT } from "../../../units/constants.ts";
import { formatQuantity } from "../../../units/format.ts";
import { KINDS } from "../../../units/table.ts";
import type { Kind } from "../../../units/table.ts";
import type { Device, Specification } from "../../device.ts";
import { complain, frequency, length, level, quantity } from "../../fields.ts";
import { antennaPlan, restoredPlan } from "../antenna-plan.ts";
import { tidy, withMatch } from "../bands.ts";
import { impedanceOf, powerWaveOf } from "../impedance.ts";
import { patternsOf, radiate } from "../pattern-study.ts";
import type { Radiation } from "../pattern-study.ts";
import { loopTag } from "./loop-tag.ts";

const unit = (symbol: string, exponent = 0) => ({ symbol, exponent, factor: 1, aliases: [] });
const POWER: Kind = { noun: "a power", usual: "W", units: [unit("W"), unit("mW", -3)] };
const POWER_LEVEL: Kind = { noun: "a power level", usual: "dBm", units: [unit("dBm")] };

/** The ratios of two bands into which one resonance can be split. */
const RATIOS = [1.02, 1.15];
const GUARD = [0.005, 0.005] as const;

const schema = z
  .strictObject({
    frequencies: z
      .array(frequency("The middle of a band", [1e8, 6e9]))
      .min(1)
      .max(2)
      .describe("The middle of each band, from the lower: one or two"),
    chipResistance: quantity(KINDS.impedance, "The chip's series resistance, midway between the bands", [3, 150]),
    chipReactance: quantity(KINDS.impedance, "Its series reactance there, which is negative", [-900, -20]),
    chipGap: length("The gap between the chip's pads", [0.1, 3]).default(0.5),
    sensitivity: quantity(POWER_LEVEL, "The least power that wakes the chip", [-40, 10]).default(-15),
    eirp: z
      .array(quantity(POWER, "A reader's EIRP", [0.001, 100]))
      .min(1)
      .max(2)
      .optional()
      .describe("The reader's EIRP in each band; by default 3.3 W below 900 MHz and 4 W above"),
    returnLoss: level("The least return loss against the chip at each frequency", [3, 30]).default(10),
  })
  .check((payload) => {
    const { frequencies, eirp } = payload.value;
    const ratio = frequencies[frequencies.length - 1] / frequencies[0];
    if (frequencies.length > 1 && !(ratio >= RATIOS[0] && ratio <= RATIOS[1])) {
      complain(
        payload,
        ["frequencies", 1],
        `this is ${ratio.toFixed(3)} times the first`,
        "Give two that are 2 to 15 % apart, the lower first.",
      );
    }
    if (eirp && eirp.length !== frequencies.length) {
      complain(
        payload,
        ["eirp"],
        `there are ${eirp.length} values for ${frequencies.length} frequencies`,
        "Give one for each frequency.",
      );
    }
  });

type Tag = z.output<typeof schema>;

const middleOf = ({ frequencies }: Tag): number => (frequencies[0] + frequencies[frequencies.length - 1]) / 2;

/** A chip is a resistor beside a capacitor. */
function chipOf(tag: Tag): (frequency: number) => Complex {
  const { re, im } = div(ONE, complex(tag.chipResistance, tag.chipReactance));
  return (at) => div(ONE, complex(re, (im * at) / middleOf(tag)));
}

const matchLimits = ({ frequencies, returnLoss }: Tag): Limit[] =>
  withMatch(
    [],
    frequencies.map((at) => [at, at]),
    returnLoss,
  );

/** In metres, by (4.65), for a reader that faces the tag's peak in its polarisation. */
export const readRange = (
  at: number,
  eirp: number,
  gain: number,
  transmission: number,
  sensitivityDbm: number,
): number =>
  (SPEED_OF_LIGHT / 1000 / at / (4 * Math.PI)) *
  Math.sqrt((eirp * gain * transmission) / 10 ** (sensitivityDbm / 10 - 3));

function matchStudy(tag: Tag, { network, sweep }: Subject, found: readonly Radiation[]): Study {
  const chipAt = chipOf(tag);
  const antennaAt = (at: number): Complex => impedanceOf(network(at)[0][0]);
  const reflectionAt = (at: number): Complex => powerWaveOf(antennaAt(at), chipAt(at));
  const bands = found.map(({ frequency: at, gain }, band) => {
    const [eirp, transmission] = [tag.eirp?.[band] ?? (at < 9e8 ? 3.3 : 4), 1 - abs2(reflectionAt(at))];
    const name = formatQuantity(at, "Hz");
    return {
      at,
      name,
      eirp,
      transmission,
      match: decibels(reflectionAt(at)),
      range: readRange(at, eirp, gain, transmission, tag.sensitivity),
    };
  });
  const room = frequencyTolerance(matchLimits(tag), (at) => [[reflectionAt(at)]], 0.05)?.map((shift) =>
    Math.abs(100 * shift).toFixed(1),
  );
  const over = (label: string, value: (at: number) => number, dashed = false) => ({
    label,
    dashed,
    points: frequenciesOf(sweep).map((at) => [at / 1e6, value(at)] as const),
  });
  return {
    name: "tag",
    title: "Match to the chip, and read range",
    summary: [
      `Read range: ${bands.map(({ name, range }) => `${range.toFixed(1)} m at ${name}`).join("; ")}, in free space, with the polarisations matched.`,
      ...(room
        ? [
            `The match holds with the response up to ${room[0]} % lower or ${room[1]} % higher. What the tag is fixed to, and the chip's own tolerance, can move it by more.`,
          ]
        : []),
      "The Touchstone file holds the antenna's S11 against 50 Ω, with no chip.",
    ],
    checks: bands.map(({ name, match }) => ({
      holds: match <= -tag.returnLoss,
      text: `Against the chip, the return loss at ${name} is ${(-match).toFixed(1)} dB, of the ${tag.returnLoss} dB wanted.`,
    })),
    table: {
      columns: [
        { key: "frequencyMhz", title: "MHz", digits: 1 },
        { key: "resistanceOhm", title: "Antenna's R (Ω)", digits: 1 },
        { key: "reactanceOhm", title: "X (Ω)", digits: 1 },
        { key: "reflectionDb", title: "Reflection (dB)", digits: 1 },
        { key: "transmission", title: "τ" },
        { key: "eirpW", title: "EIRP (W)", digits: 1 },
        { key: "readRangeM", title: "Read range (m)", digits: 1 },
      ],
      rows: bands.map(({ at, match, transmission, eirp, range }) => [
        at / 1e6,
        antennaAt(at).re,
        antennaAt(at).im,
        match,
        transmission,
        eirp,
        range,
      ]),
    },
    plots: [
      {
        title: "Reflection of power waves at the chip",
        x: "Frequency (MHz)",
        y: "Reflection (dB)",
        yRange: [-30, 0],
        curves: [over("solved", (at) => decibels(reflectionAt(at))), over("limit", () => -tag.returnLoss, true)],
      },
      {
        title: "The antenna's impedance",
        x: "Frequency (MHz)",
        y: "Ω",
        yRange: [0, 100 * Math.ceil(-tag.chipReactance / 60)],
        curves: [
          over("resistance", (at) => antennaAt(at).re),
          over("reactance", (at) => antennaAt(at).im),
          over("the chip's, conjugated", (at) => -chipAt(at).im, true),
        ],
      },
    ],
  };
}

function planOf(specification: Specification<Tag>) {
  const { parameters: tag, substrate } = specification;
  return antennaPlan(loopTag({ ...tag, chipAt: chipOf(tag) }, specification), {
    substrate,
    limits: matchLimits(tag),
    guard: GUARD,
    description: "a meandered dipole and its loop",
    studies(board) {
      const found = radiate(board, substrate, tag.frequencies);
      return [matchStudy(tag, board, found), patternsOf(found, false)];
    },
  });
}

export const rfidTag: Device<Tag> = {
  name: "rfid-tag",
  summary: "A meandered UHF tag, conjugately matched to a chip in one band or two",
  guide: {
    ports: ["the chip's pads"],
    usable: [
      "[Built](../antennas.md#measured) for 866 to 915 MHz, and chips from 27 − j200 to 20 − j485 Ω.",
      "In free space: what it is fixed to moves its bands.",
    ],
    manual: "antennas.md#rfid-tag",
  },
  schema,
  portCount: () => 1,
  defaultSweep: (tag) => ({ from: tidy(0.85 * middleOf(tag)), to: tidy(1.15 * middleOf(tag)), points: 601 }),
  limits(_, required) {
    if (required.length === 0) return [];
    throw new InputError(
      ["require"],
      "these limits are against 50 Ω, and a tag is judged against its chip",
      "Remove them, and give returnLoss.",
    );
  },
  plan: (specification, _, attempt) => (attempt === 0 ? planOf(specification) : undefined),
  restore: (specification, dimensions) => restoredPlan(planOf(specification), dimensions),
};
