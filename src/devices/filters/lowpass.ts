import { z } from "zod";
import { spurOf, steppedLadder } from "./lowpass-stepped.ts";
import { ocsrrLadder } from "./lowpass-ocsrr.ts";
import type { Technology } from "../../materials/technology.ts";
import type { Range } from "../../numeric/ranges.ts";
import { attenuationAt, ellipticStopEdge } from "../../synthesis/approximations.ts";

import { characteristicOf, prototypeOf } from "../../synthesis/prototype.ts";
import type { PrototypeOptions } from "../../synthesis/prototype.ts";
import { armsOf, ladderOfArms, lowPass } from "../../synthesis/transforms.ts";
import type { LadderArm } from "../../synthesis/transforms.ts";
import { stated } from "../device-limits.ts";
import { choice, complain, count, frequency } from "../fields.ts";

import { filterDevice } from "./shared/filter.ts";
import type { FilterSpec } from "./shared/filter.ts";
import {
  checkOrder,
  checkRipple,
  COPPER_KEYS,
  hertz,
  orderFor,
  ordersIn,
  rejectionKey,
  rippleKey,
  USUAL_RIPPLE,
} from "./shared/keys.ts";
import { ceiling, marksOf, passLimits, stopEdgeOf, stopLimits } from "./shared/masks.ts";
import type { Mask } from "./shared/masks.ts";

const USUAL_ORDER = 5;
/** In dB, for an elliptic response with neither stopband nor rejection. */
const USUAL_REJECTION = 40;
/** The pass band is held from this share of the cutoff, with so many dB of loss beyond its ripple. */
const [LOWEST, LOSS] = [0.15, 1];
/** In multiples of the cutoff: how far the prototype's own stop band is held, and how far the rest, to so many dB. */
const [LUMPED, REACH, FAR_LEVEL] = [2, 3.5, -20];
/** A stepped filter's stop band is held to this factor beyond its first spurious band. */
const PAST_SPUR = 1.15;
/** An elliptic stop band is held from this factor beyond its edge, less so many dB, and no deeper than this. */
const [EDGE_ROOM, PEAK_ALLOWED, DEEPEST] = [1.03, 5, 40];

const keys = z.strictObject({
  topology: choice(["ocsrr", "stepped"], "Series OCSRRs in a CPW, or a stepped microstrip over CSRRs").default("ocsrr"),
  cutoff: frequency("The edge of the pass band: of its ripple, or for butterworth and periodic at 3 dB"),
  response: choice(
    ["elliptic", "chebyshev", "butterworth", "periodic"],
    "By default elliptic for ocsrr, and chebyshev for stepped",
  ).optional(),
  ripple: rippleKey,
  order: count("An odd order; by default the least that gives rejection, or else 5", [3, 9]).optional(),
  stopband: frequency("Where the stop band begins").optional(),
  rejection: rejectionKey,
  ...COPPER_KEYS,
});

type Lowpass = z.output<typeof keys>;

const ORDERS = { ocsrr: ordersIn([3, 7], 2), stepped: ordersIn([3, 9], 2) };

const responseOf = ({ response, topology }: Lowpass) => response ?? (topology === "ocsrr" ? "elliptic" : "chebyshev");

function optionsOf(filter: Lowpass, order: number): PrototypeOptions {
  const { ripple = USUAL_RIPPLE, stopband, cutoff, rejection = USUAL_REJECTION } = filter;
  const stopEdge = stopband ? stopband / cutoff : ellipticStopEdge(order, ripple, Math.max(rejection, 2 * ripple));
  return { response: responseOf(filter), ripple, order, stopEdge };
}

function orderOf(filter: Lowpass): number | undefined {
  const { order, rejection, stopband, cutoff, topology } = filter;
  if (order !== undefined || rejection === undefined || stopband === undefined) return order ?? USUAL_ORDER;
  return orderFor(
    ORDERS[topology],
    (each) => characteristicOf(optionsOf(filter, each)),
    [stopband / cutoff],
    rejection,
  );
}

const schema = keys.check((payload) => {
  const { value } = payload;
  const [{ topology, order, ripple, cutoff, stopband, rejection }, response] = [value, responseOf(value)];
  checkOrder(payload, order, ORDERS[topology], topology);
  checkRipple(payload, response, ripple);
  if ((response === "elliptic") !== (topology === "ocsrr")) {
    const problem = `${topology} has ${topology === "ocsrr" ? "" : "no "}zeros in its series arms, so it cannot be ${response}`;
    complain(
      payload,
      ["response"],
      problem,
      `Remove it, or give topology: ${topology === "ocsrr" ? "stepped" : "ocsrr"}.`,
    );
  } else if (stopband !== undefined && stopband < EDGE_ROOM * cutoff) {
    complain(
      payload,
      ["stopband"],
      `${hertz(stopband)} is not clearly above the cutoff`,
      `Give at least ${hertz(EDGE_ROOM * cutoff)}.`,
    );
  } else if (response !== "elliptic" && (stopband === undefined) !== (rejection === undefined)) {
    complain(
      payload,
      [stopband ? "rejection" : "stopband"],
      "this key is missing",
      "Give both stopband and rejection, or neither.",
    );
  } else if (orderOf(value) === undefined) {
    const problem = `${rejection} dB needs a higher order than ${topology}'s ${ORDERS[topology].at(-1)}`;
    complain(payload, ["rejection"], problem, "Ask for less, allow more ripple, or move stopband further out.");
  }
});

function maskOf({ cutoff, stopband, rejection }: Lowpass, options: PrototypeOptions, reach: number): Mask {
  const [shape, { response, stopEdge = Infinity }] = [characteristicOf(options), options];
  const above: Range = [cutoff, Infinity];
  const { omega, level } =
    response === "elliptic"
      ? {
          omega: EDGE_ROOM * stopEdge,
          level: -Math.min(DEEPEST, Math.floor(attenuationAt(shape, stopEdge) - PEAK_ALLOWED)),
        }
      : stopEdgeOf(shape, REACH);
  const stopFrom = stopband ?? omega * cutoff;
  const far = Math.max(LUMPED, 1.1 * omega);
  const zeros = shape.transmissionZeros.map((zero) => ({
    frequency: zero * cutoff,
    ports: [2],
    ratio: Infinity,
    weight: 1,
  }));
  return {
    ports: [2],
    passBands: [[0, cutoff]],
    marks: [...marksOf(shape, lowPass(cutoff)), ...zeros],
    limits: () => [
      ...(rejection === undefined
        ? stopLimits([stopFrom, omega * cutoff], Math.max(level, FAR_LEVEL))
        : [stated(ceiling([2, 1], [stopFrom, Math.max(1.1 * stopFrom, LUMPED * cutoff)], -rejection))]),
      ...passLimits(shape, (edge) => [LOWEST * cutoff, edge * cutoff], LOSS),
      ...stopLimits([omega * cutoff, far * cutoff], level, stopband && rejection === undefined ? undefined : above),
      ...stopLimits([far * cutoff, reach * cutoff], Math.max(level, FAR_LEVEL), above),
    ],
  };
}

function specOf(filter: Lowpass, order: number, technology?: Technology): FilterSpec {
  const [{ cutoff, topology }, options] = [filter, optionsOf(filter, order)];
  const arms = (): LadderArm[] => armsOf(prototypeOf(options), lowPass(cutoff));
  const reach = topology === "stepped" && technology ? PAST_SPUR * spurOf(arms(), cutoff, technology) : REACH;
  const mayGrow = filter.order === undefined && filter.rejection !== undefined && ORDERS[topology].includes(order + 2);
  return {
    description: `a ladder of order ${order}`,
    line: topology === "ocsrr" ? "cpw" : "microstrip",
    frequency: cutoff,
    sizedAt: 2 * cutoff,
    masks: [maskOf(filter, options, reach)],
    sweep: [0.1 * cutoff, 1.2 * reach * cutoff],
    choices: { order },
    ideal: () => ladderOfArms(arms()),
    blueprint: (setting) => (topology === "ocsrr" ? ocsrrLadder : steppedLadder)(arms(), setting),
    stronger: () => (mayGrow ? specOf(filter, order + 2, technology) : undefined),
  };
}

/** Martín, Artificial Transmission Lines, §4.2.3.2 and 4.2.3.7. */
export const lowpass = filterDevice<Lowpass>({
  name: "lowpass",
  summary: "A low-pass filter: elliptic with series OCSRRs, or stepped with CSRRs against its spurious band",
  guide: { ports: ["in", "out"] },
  schema,
  portCount: () => 2,
  spec: (filter, technology) => specOf(filter, orderOf(filter) ?? USUAL_ORDER, technology),
});
