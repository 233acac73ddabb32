import { z } from "zod";
import type { Host } from "../../cells/cell.ts";
import { jointReach } from "../../cells/links.ts";
import type { Entry } from "../../network/limits.ts";
import { REFERENCE_IMPEDANCE } from "../../units/constants.ts";
import { choice } from "../fields.ts";
import { clearanceOf } from "./arms.ts";
import type { Arm } from "./arms.ts";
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
  zeroNotes,
} from "./multiband.ts";
import { route } from "../../assembly/routes.ts";
import type { Routing } from "../../assembly/routes.ts";
import { USUAL_CHIP_SIZE } from "./smt-keys.ts";
import { shortestFolded, WILKINSON_IMPEDANCE, wilkinsonCircuit, wilkinsonRouting } from "./wilkinson.ts";
import { splitAmong } from "../device-limits.ts";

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

/** In dB, between the outputs. */
const IMBALANCE = 0.6;

function junctionRouting(arm: Arm): Routing {
  const through = route([0, 0], "east", arm.straight("arm"));
  const outputs = (["north", "south"] as const).map((side) => ({ at: through.end, side }));
  return { routes: [through], exits: [{ at: [0, 0], side: "west" }, ...outputs] };
}

/** An equal, in-phase power divider: Martín, Artificial Transmission Lines, §4.2.2. */
export const divider = componentDevice<Divider>({
  name: "divider",
  summary: "A Y-junction or Wilkinson power divider for one, two or four bands",
  guide: { ports: ["in", "out", "out"] },
  schema,
  portCount: () => 3,
  variant: variantOf,
  notes: zeroNotes,
  frequencies: ({ frequencies }) => frequencies,
  arms(keys, setting) {
    const { topology, chipSize = USUAL_CHIP_SIZE } = keys;
    const { feed, fab } = setting;
    // The step at the end of a CPW's cell has a slot as long as its gap. A CSRR that is near the outputs unbalances them.
    const clearOfTee = (host: Host) =>
      jointReach(feed, fab) + (host.line === "cpw" ? host.gap : 2 * clearanceOf(setting));
    const arm =
      topology === "wilkinson"
        ? inverterArm(keys, [WILKINSON_IMPEDANCE], shortestFolded(chipSize, setting))
        : inverterArm(keys, [REFERENCE_IMPEDANCE / Math.SQRT2], clearOfTee);
    return { arm: eitherSign(keys, arm) };
  },
  routing: ({ arm }, _extras, setting, { topology, chipSize = USUAL_CHIP_SIZE }) =>
    topology === "wilkinson" ? wilkinsonRouting(arm, chipSize, setting) : junctionRouting(arm),
  ideal: (stageOf, { topology }) =>
    topology === "wilkinson"
      ? wilkinsonCircuit((name) => stageOf("arm", name))
      : { elements: stageOf("arm", "arm")("n1", "n2"), ports: ["n1", "n2", "n2"] },
  limits(keys) {
    const { leak, loss } = allowanceOf(keys);
    const matched: readonly Entry[] =
      keys.topology === "wilkinson"
        ? [
            [1, 1],
            [2, 2],
            [3, 2],
          ]
        : [[1, 1]];
    const inBands = keys.frequencies.flatMap((frequency) => [
      ...matched.map((entry) => limitAt(frequency, entry, below(leak))),
      ...[2, 3].map((output) => splitAmong(2, limitAt(frequency, [output, 1], above(-SPLIT - loss)))),
      limitAt(frequency, [2, 1], above(-IMBALANCE), [3, 1]),
      limitAt(frequency, [3, 1], above(-IMBALANCE), [2, 1]),
    ]);
    return [...inBands, ...notchLimits(keys)];
  },
});
