import { z } from "zod";
import { eCrlh } from "../../cells/coplanar/e-crlh.ts";
import type { Range } from "../../numeric/ranges.ts";
import type { Values } from "../../numeric/values.ts";
import { prototypeOf } from "../../synthesis/prototype.ts";
import { armsOf, dualBand, ladderOfArms } from "../../synthesis/transforms.ts";
import type { LadderArm } from "../../synthesis/transforms.ts";
import { complain, count, frequency } from "../fields.ts";
import { SHAPE_KEYS } from "./bandpass/band-keys.ts";
import { filterDevice } from "./shared/filter.ts";
import type { FilterSpec } from "./shared/filter.ts";
import { bandwidthKey, checkRipple, COPPER_KEYS, hertz, USUAL_RIPPLE } from "./shared/keys.ts";
import { LEAST_REACH, lossAllowed, marksOf, passLimits, stopEdgeOf, stopLimits } from "./shared/masks.ts";
import type { Mask } from "./shared/masks.ts";
import { inRow, onLine, rowOf } from "./shared/parts.ts";

/** One cell is a filter of this order. */
const ORDER = 3;
/** The upper stop band is held up to this multiple of the upper centre. */
const REACH = 2.3;
/** In dB: some signal leaks past the cell, so its middle stop band is held to no more. */
const MIDDLE_LEVEL = -15;
/** The ratio of the centres. */
const RATIOS: Range = [1.2, 3];

const keys = z.strictObject({
  centers: z
    .array(frequency("The middle of a pass band"))
    .min(2)
    .max(2)
    .describe("The middles of the two bands, the lower first"),
  bandwidth: bandwidthKey("Of each band, as a share of its centre; the two lean away from each other", [0.03, 0.4]),
  response: SHAPE_KEYS.response,
  ripple: SHAPE_KEYS.ripple,
  order: count("The order in each band; one cell has 3", [ORDER, ORDER]).default(ORDER),
  ...COPPER_KEYS,
});

type DualBand = z.output<typeof keys>;

const schema = keys.check((payload) => {
  const { centers, response, ripple } = payload.value;
  checkRipple(payload, response, ripple);
  const [least, most] = RATIOS.map((ratio) => ratio * centers[0]);
  if (centers.length !== 2 || (centers[1] >= least && centers[1] <= most)) return;
  const problem = `${hertz(centers[1])} is not ${RATIOS.join(" to ")} times the first centre`;
  complain(payload, ["centers", 1], problem, `Give from ${hertz(least)} to ${hertz(most)}.`);
});

/** As the book gives them: an arm of the T has half the cell's series impedance. */
const wholeCell = ([{ values: arm }, { values: shunt }]: readonly LadderArm[]): Values => ({
  Lhs: 2 * arm.Lss,
  Chs: arm.Css / 2,
  Lhp: arm.Lsp / 2,
  Chp: 2 * arm.Csp,
  Lvs: shunt.Lps,
  Cvs: shunt.Cps,
  Lvp: shunt.Lpp,
  Cvp: shunt.Cpp,
});

function specOf({ centers, bandwidth, response, ripple = USUAL_RIPPLE, order }: DualBand): FilterSpec {
  const [prototype, transform] = [prototypeOf({ response, ripple, order }), dualBand(centers, bandwidth)];
  const arms = armsOf(prototype, transform, "series");
  const bandOf =
    (band: number) =>
    (omega: number): Range => {
      const edges = [-omega, omega].map((each) => transform.frequencies(each)[band]);
      return [Math.min(...edges), Math.max(...edges)];
    };
  const [passBands, top] = [[0, 1].map((band) => bandOf(band)(1)), REACH * centers[1]];
  const [whole, upper] = [stopEdgeOf(prototype), stopEdgeOf(prototype, transform.normalised(top / LEAST_REACH))];
  const [[below, between], [beyond]] = [0, 1].map((band) => bandOf(band)(whole.omega));
  const mask: Mask = {
    ports: [2],
    passBands,
    marks: marksOf(prototype, transform),
    limits: (tanDelta) => [
      ...[0, 1].flatMap((band) => passLimits(prototype, bandOf(band), lossAllowed(order, bandwidth, tanDelta))),
      ...stopLimits([0.75 * below, below], whole.level, [0, passBands[0][0]]),
      ...stopLimits([between, beyond], MIDDLE_LEVEL, [passBands[0][1], passBands[1][0]]),
      ...stopLimits([bandOf(1)(upper.omega)[1], top], upper.level, [passBands[1][1], Infinity]),
    ],
  };
  const middle = Math.sqrt(centers[0] * centers[1]);
  return {
    description: "an extended CRLH cell",
    line: "cpw",
    frequency: middle,
    sizedAt: centers[1],
    masks: [mask],
    sweep: [0.6 * below, 1.15 * top],
    choices: {},
    ideal: () => ({ ...ladderOfArms(arms), cells: { cell: wholeCell(arms) } }),
    blueprint: (setting) => ({
      parts: {
        cell: {
          forms: onLine(eCrlh.forms(setting, middle), setting.feed),
          targets: wholeCell(arms),
          fittedTo: 1.2 * passBands[1][1],
        },
      },
      routing: (parts) => rowOf(inRow(["cell"], parts)),
    }),
  };
}

/** Martín, Artificial Transmission Lines, §4.2.3.6. */
export const dualBandBandpass = filterDevice<DualBand>({
  name: "dual-band-bandpass",
  summary: "A filter of two pass bands, on the extended CRLH cell",
  guide: { ports: ["in", "out"] },
  schema,
  portCount: () => 2,
  spec: specOf,
});
