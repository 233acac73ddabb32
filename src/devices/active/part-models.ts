// The small-signal models of the packaged parts. The generic values are of no maker's part.
import { z } from "zod";
import { show } from "../../errors/errors.ts";
import { GROUND } from "../../network/netlist.ts";
import type { Netlist } from "../../network/netlist.ts";
import { sample } from "../../network/response.ts";
import type { Response } from "../../network/response.ts";
import { simulateNetlist } from "../../network/simulate-netlist.ts";
import { complex, div, polar } from "../../numeric/complex.ts";
import { geomspace } from "../../numeric/ranges.ts";
import type { Range } from "../../numeric/ranges.ts";
import { capacitor, inductor, parallel, resistor, series } from "../../synthesis/branches.ts";
import { formatQuantity } from "../../units/format.ts";
import { KINDS } from "../../units/table.ts";
import type { Kind } from "../../units/table.ts";
import { frequency, level, quantity } from "../fields.ts";
import { PART_KEYS } from "./keys.ts";
import type { PartKeys } from "./keys.ts";
import type { Kit } from "./kit.ts";

const CONDUCTANCE: Kind = {
  noun: "a transconductance",
  usual: "mS",
  units: [
    { symbol: "mS", exponent: -3, factor: 1, aliases: ["mA/V"] },
    { symbol: "S", exponent: 0, factor: 1, aliases: ["A/V"] },
  ],
};

/** In Hz: where a model is taken to hold. */
export const MODEL_BAND: Range = [100e3, 20e9];
/** Close enough for straight lines between them. */
const MODEL_FREQUENCIES = geomspace(...MODEL_BAND, 425);

const farads = (description: string) => quantity(KINDS.capacitance, description, [0, 100e-12]).optional();

export const TRANSISTOR_MODEL = {
  gm: quantity(CONDUCTANCE, "The transconductance; 40 mS if left out", [1e-3, 1]).optional(),
  cgs: farads("From gate to source; 0.8 pF if left out"),
  cgd: farads("From gate to drain; 0.05 pF if left out"),
  cds: farads("From drain to source; 0.25 pF if left out"),
  ri: quantity(KINDS.impedance, "In series with cgs; 5 Ω if left out", [0, 1000]).optional(),
  rds: quantity(KINDS.impedance, "From drain to source; 300 Ω if left out", [10, 1e6]).optional(),
};

export const GAIN_BLOCK_MODEL = {
  gain: level("The block's own gain, which a pad brings down to the filter's; 12 dB if left out", [0, 30]).optional(),
  bandwidth: frequency("Where one pole has taken 3 dB off that; 6 GHz if left out").optional(),
  delay: quantity(KINDS.delay, "Its delay, beyond inverting and that pole; 30 ps if left out", [0, 1e-9]).optional(),
  isolation: level("How far its S12 is below 1; 6 dB more than its gain if left out", [0, 200]).optional(),
};

export const transistorKeys = z.strictObject({ ...PART_KEYS, ...TRANSISTOR_MODEL });
export const gainBlockKeys = z.strictObject({ ...PART_KEYS, ...GAIN_BLOCK_MODEL });

/** A part as a board takes it, with what is known of it. */
export type PartModel = Kit["part"] & {
  /** For sentences: "the generic transistor model". */
  readonly source: string;
};

export const bandOf = ({ frequencies }: Response): Range => [frequencies[0], frequencies[frequencies.length - 1]];

const spanOf = (response: Response): string =>
  bandOf(response)
    .map((end) => formatQuantity(end, "Hz"))
    .join(" to ");

function partModel(keys: PartKeys, noun: string, description: string, generic: () => Response): PartModel {
  const { touchstone, part = `Choose a ${noun}`, package: name, inputPin } = keys;
  const source = touchstone ? `the S-parameters of ${show(touchstone.file)}` : `the generic ${noun} model`;
  return {
    model: touchstone?.response ?? generic(),
    housing: { name, inputPin, part, description },
    source,
    caveat: touchstone
      ? `The ${noun} is not solved: the gains rest on ${source}, and hold only at that file's bias and for small signals. ` +
        `Outside its ${spanOf(touchstone.response)}, its first or last values stand in.`
      : `The ${noun} is not solved: the gains rest on ${source}, which is no maker's data and holds only for small ` +
        "signals. Choose a part, and build again with its Touchstone file before you order.",
  };
}

/** In H: of the gate's and the drain's lead, and of both source leads together. */
const [LEAD, SOURCE_LEADS] = [0.5e-9, 0.15e-9];

function transistorCircuit(keys: z.output<typeof transistorKeys>): Netlist {
  const { gm = 0.04, cgs = 0.8e-12, cgd = 0.05e-12, cds = 0.25e-12, ri = 5, rds = 300 } = keys;
  return {
    elements: [
      ...inductor("Lg", LEAD)("Q", "gate", "g"),
      ...inductor("Ld", LEAD)("Q", "drain", "d"),
      ...inductor("Ls", SOURCE_LEADS)("Q", "s", GROUND),
      ...series(capacitor("Cgs", cgs), resistor("Ri", ri))("Q", "g", "s"),
      ...capacitor("Cgd", cgd)("Q", "g", "d"),
      ...parallel(capacitor("Cds", cds), resistor("Rds", rds))("Q", "d", "s"),
    ],
    ports: ["gate", "drain"],
    active: [{ name: "Q.gm", kind: "gm", value: gm, input: ["g", "Q.Cgs.end"], output: ["d", "s"] }],
  };
}

export const transistorModel = (keys: z.output<typeof transistorKeys>): PartModel =>
  partModel(keys, "transistor", "RF transistor", () =>
    sample(simulateNetlist(transistorCircuit(keys)), MODEL_FREQUENCIES),
  );

/** Matched and inverting, with a delay and one pole. */
export function gainBlockModel(keys: z.output<typeof gainBlockKeys>): PartModel {
  const { gain = 12, bandwidth = 6e9, delay = 30e-12, isolation = gain + 6 } = keys;
  const through = (decibels: number, at: number) =>
    div(polar(-(10 ** (decibels / 20)), -2 * Math.PI * at * delay), complex(1, at / bandwidth));
  return partModel(keys, "gain block", "50-ohm gain block, biased through its output", () =>
    sample(
      (at) => [
        [complex(0), through(-isolation, at)],
        [through(gain, at), complex(0)],
      ],
      MODEL_FREQUENCIES,
    ),
  );
}
