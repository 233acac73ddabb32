import { z } from "zod";
import { jointReach } from "../../cells/links.ts";
import { REFERENCE_IMPEDANCE } from "../../units/constants.ts";
import { choice } from "../fields.ts";
import { clearanceOf } from "./arms.ts";
import { componentDevice } from "./component.ts";
import {
  above,
  allowanceOf,
  below,
  checkMultiband,
  eitherSign,
  inverterArm,
  limitAt,
  multibandKeys,
  notchLimits,
  SPLIT,
  variantOf,
} from "./multiband.ts";
import { route } from "./routes.ts";

const schema = z
  .strictObject({
    topology: choice(
      ["y-junction", "wilkinson"],
      "One inverter and a tee, or two with a resistor that isolates the outputs",
    ).default("y-junction"),
    ...multibandKeys(),
  })
  .check((payload) => checkMultiband(payload));

type Divider = z.output<typeof schema>;

/** An equal, in-phase power divider: Martín, Artificial Transmission Lines, §4.2.2. */
export const divider = componentDevice<Divider>({
  name: "divider",
  summary: "A Y-junction or Wilkinson power divider for one, two or four bands",
  schema,
  portCount: () => 3,
  variant: variantOf,
  frequencies: ({ frequencies }) => frequencies,
  arms: (keys, setting) => ({
    arm: eitherSign(
      keys,
      inverterArm(keys, [REFERENCE_IMPEDANCE / Math.SQRT2], () => {
        const { feed, fab } = setting;
        return jointReach(feed, fab) + (feed.line === "cpw" ? 0 : clearanceOf(setting));
      }),
    ),
  }),
  routing({ arm }) {
    const through = route([0, 0], "east", arm.straight("arm"));
    return {
      routes: [through],
      exits: [
        { at: [0, 0], side: "west" },
        { at: through.end, side: "north" },
        { at: through.end, side: "south" },
      ],
    };
  },
  ideal: (stageOf) => ({ elements: stageOf("arm", "arm")("n1", "n2"), ports: ["n1", "n2", "n2"] }),
  limits(keys) {
    const { leak, loss } = allowanceOf(keys);
    const inBands = keys.frequencies.flatMap((frequency) => [
      limitAt(frequency, [1, 1], below(leak)),
      limitAt(frequency, [2, 1], above(-SPLIT - loss)),
      limitAt(frequency, [3, 1], above(-SPLIT - loss)),
    ]);
    return [...inBands, ...notchLimits(keys)];
  },
});
