import { z } from "zod";
import { KINDS } from "../../../units/table.ts";
import { chipSize, chipValue } from "../../chip-fields.ts";
import { choice, complain, count, frequency, level, quantity } from "../../fields.ts";

export const USUAL = { cells: { resonant: 10, differential: 4 }, loss: 12, depth: 30 };

export const schema = z
  .strictObject({
    variant: choice(["resonant", "differential"], "One line as a resonator, or two that cancel").default("resonant"),
    frequency: frequency("Where it resonates, or where its output is null"),
    cells: count("The cells of each line; 10 if resonant and 4 if differential", [2, 20]).optional(),
    change: quantity(KINDS.capacitance, "The most that is added across each sensing gap", [1e-16, 5e-13]).prefault(
      "20 fF",
    ),
    loss: level("The most attenuation at a resonant sensor's frequency; 12 dB if left out", [0.1, 60]).optional(),
    depth: level("The least attenuation at a differential sensor's; 30 dB if left out", [10, 80]).optional(),
    coupling: chipValue("C", "The chip capacitor at each end of a line; by default to suit the cells").optional(),
    chipSize: chipSize("The size of the chips").default("0402"),
  })
  .check((payload) => {
    const { variant } = payload.value;
    const [own, other] = variant === "resonant" ? (["loss", "depth"] as const) : (["depth", "loss"] as const);
    if (payload.value[other] === undefined) return;
    complain(payload, [other], `a ${variant} sensor has no ${other}`, `Give ${own} instead.`);
  });

export type CrlhSensor = z.output<typeof schema>;

export const cellsOf = ({ variant, cells = USUAL.cells[variant] }: CrlhSensor): number => cells;
