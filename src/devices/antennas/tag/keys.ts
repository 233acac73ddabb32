import { z } from "zod";
import type { Limit } from "../../../network/limits.ts";
import { complex, div, ONE } from "../../../numeric/complex.ts";
import type { Complex } from "../../../numeric/complex.ts";
import { KINDS } from "../../../units/table.ts";
import type { Kind } from "../../../units/table.ts";
import { complain, frequency, length, level, quantity } from "../../fields.ts";
import { matchOver } from "../bands.ts";

const unit = (symbol: string, exponent = 0) => ({ symbol, exponent, factor: 1, aliases: [] });
const POWER: Kind = { noun: "a power", usual: "W", units: [unit("W"), unit("mW", -3)] };
const POWER_LEVEL: Kind = { noun: "a power level", usual: "dBm", units: [unit("dBm")] };

/** The ratios of two bands into which one resonance can be split. */
const RATIOS = [1.02, 1.15];

export const schema = z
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

export type Tag = z.output<typeof schema>;

export const middleOf = ({ frequencies }: Tag): number => (frequencies[0] + frequencies[frequencies.length - 1]) / 2;

/** A chip is a resistor beside a capacitor. */
export function chipOf(tag: Tag): (frequency: number) => Complex {
  const { re, im } = div(ONE, complex(tag.chipResistance, tag.chipReactance));
  return (at) => div(ONE, complex(re, (im * at) / middleOf(tag)));
}

export const matchLimits = ({ frequencies, returnLoss }: Tag): Limit[] =>
  matchOver(
    frequencies.map((at) => [at, at]),
    returnLoss,
  );
