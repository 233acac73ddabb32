import { z } from "zod";
import { KINDS } from "../../../units/table.ts";
import { complain, count, frequency, length, level, quantity } from "../../fields.ts";

export const schema = z
  .strictObject({
    frequency: frequency("The notch at 90°").optional(),
    diameter: length("The ELC's outer diameter, in place of frequency", [1, 200]).optional(),
    angle: quantity(
      KINDS.angle,
      "How far the ELC is drawn turned, counter-clockwise; 0° is silent",
      [-360, 360],
    ).default(0),
    steps: count("The solved angles after 0°, up to 90°", [2, 30]).default(6),
    loss: level("The most attenuation at 0°", [0.1, 30]).default(1),
  })
  .check((payload) => {
    const { diameter } = payload.value;
    if ((payload.value.frequency === undefined) !== (diameter === undefined)) return;
    const problem = diameter ? "diameter already sets the frequency" : "this key is missing";
    complain(payload, ["frequency"], problem, "Give either frequency or diameter.");
  });

export type RotationSensor = z.output<typeof schema>;
