import { z } from "zod";
import type { Range } from "../../../numeric/ranges.ts";
import { writeQuantity } from "../../../units/quantity.ts";
import { KINDS } from "../../../units/table.ts";
import { complain, count, field, flag, frequency, length, level, readQuantity } from "../../fields.ts";

/** One length, or one for each axis. */
function perAxis(description: string, range: Range) {
  const read = (written: unknown): readonly number[] =>
    (Array.isArray(written) ? written : [written]).map((each) =>
      each === 0 && range[0] < 0 ? 0 : readQuantity(each, KINDS.length, range),
    );
  const write = (lengths: readonly number[]) => lengths.map((each) => writeQuantity(each, KINDS.length));
  return field({ description, unit: "mm, or [x, y] for two axes" }, read, write);
}

const PER_AXIS = ["position", "ringLength", "directionLength"] as const;

export const schema = z
  .strictObject({
    axes: count("1 measures y, across a straight CPW; 2 measures x and y, on a bent one", [1, 2]).default(1),
    frequency: frequency("The notch of the ring for y, at the end of the range; the others lie above it").optional(),
    range: length("The largest displacement, either way", [0.01, 10]).prefault("0.3 mm"),
    direction: flag("Whether each axis has a second ring, which tells the sign").default(true),
    position: perAxis("Where the rings are drawn; aligned if left out", [-10, 10]).optional(),
    steps: count("The solved positions on each side of alignment", [2, 20]).default(3),
    loss: level("The most attenuation when aligned", [0.1, 30]).default(2),
    ringLength: perAxis("The measuring rings' outer length, in place of frequency", [0.5, 500]).optional(),
    directionLength: perAxis("That of the direction rings; by default to suit the others", [0.5, 500]).optional(),
    ringBreadth: length("The rings' outer breadth; by default the strip's width", [0.1, 50]).optional(),
    traceWidth: length("The width of the rings' traces and splits; by default to suit the range", [0.02, 5]).optional(),
    lineWidth: length("The CPW's strip; by default for 50 Ω", [0.05, 15]).optional(),
    lineGap: length("Each of its slots; by default for 50 Ω", [0.02, 5]).optional(),
  })
  .check((payload) => {
    const { axes, range, direction, position = [], ringLength, directionLength } = payload.value;
    if ((payload.value.frequency === undefined) === (ringLength === undefined)) {
      const problem = ringLength ? "ringLength already sets the frequency" : "this key is missing";
      complain(payload, ["frequency"], problem, "Give either frequency or ringLength.");
    }
    for (const key of PER_AXIS) {
      const given = payload.value[key]?.length ?? axes;
      const fix = axes === 1 ? "Give one length, or axes: 2." : "Give two, as [x, y].";
      if (given !== axes) complain(payload, [key], `axes is ${axes}, and this gives ${given}`, fix);
    }
    const beyond = position.find((each) => Math.abs(each) > range);
    if (beyond !== undefined) {
      complain(
        payload,
        ["position"],
        `${beyond} mm is beyond the range of ±${range} mm`,
        "Give less, or a wider range.",
      );
    }
    if (directionLength && !direction) {
      complain(payload, ["directionLength"], "there are no direction rings", "Remove it, or give direction: true.");
    }
  });

export type DisplacementSensor = z.output<typeof schema>;
