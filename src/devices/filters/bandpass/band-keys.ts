// From the keys of a pass band to its prototype and its mask.
import type { z } from "zod";
import type { Range } from "../../../numeric/ranges.ts";
import { prototypeOf } from "../../../synthesis/prototype.ts";
import { bandPass } from "../../../synthesis/transforms.ts";
import { stated } from "../../device-limits.ts";
import { choice, complain, count } from "../../fields.ts";
import {
  checkOrder,
  checkRipple,
  checkStops,
  hertz,
  orderFor,
  rejectionKey,
  rippleKey,
  stopsKey,
  USUAL_RIPPLE,
} from "../shared/keys.ts";
import { ceiling, LEAST_REACH, lossAllowed, marksOf, passLimits, stopEdgeOf, stopLimits } from "../shared/masks.ts";
import type { Mask } from "../shared/masks.ts";
import type { TopologyKeys, PassBand, Topology } from "./topology.ts";

export const SHAPE_KEYS = {
  response: choice(["chebyshev", "butterworth", "periodic"], "The shape of the pass band").default("chebyshev"),
  ripple: rippleKey,
  order: count("The number of resonators; by default the least that gives rejection, or else 3", [2, 9]).optional(),
  rejection: rejectionKey,
  stopband: stopsKey,
};

export type ShapeKeys = z.output<z.ZodObject<typeof SHAPE_KEYS>>;

export interface PassBandKeys extends ShapeKeys, TopologyKeys {
  readonly center: number;
  readonly bandwidth: number;
}

type Orders = Pick<Topology, "name" | "orders" | "equalLoads">;

const USUAL_ORDER = 3;
/** The lower stop band is held from this share of the centre, or of its own edge. */
const [LOWEST, LEAST_SPAN] = [0.4, 0.8];

/** In dB: from where the prototype is so far down, its skirts are asked to stay down too. */
const SKIRT = 18;

export function passBandOf(keys: PassBandKeys, { equalLoads }: Orders, order: number): PassBand {
  const { response, ripple = USUAL_RIPPLE, center, bandwidth: share } = keys;
  const prototype = prototypeOf({ response, ripple, order, equalLoads });
  return { ...keys, share, order, prototype, transform: bandPass(center, share) };
}

export function orderOf(keys: PassBandKeys, topology: Orders): number | undefined {
  const { order, rejection, stopband = [], center, bandwidth } = keys;
  if (order !== undefined || rejection === undefined) return order ?? USUAL_ORDER;
  const omegas = stopband.map((stop) => bandPass(center, bandwidth).normalised(stop));
  return orderFor(topology.orders, (each) => passBandOf(keys, topology, each).prototype, omegas, rejection);
}

export function checkBand(payload: z.core.ParsePayload, keys: PassBandKeys, topology: Orders): void {
  const { order, response, ripple, center, bandwidth, rejection, stopband = [] } = keys;
  const before = payload.issues.length;
  checkOrder(payload, order, topology.orders, topology.name);
  checkRipple(payload, response, ripple);
  checkStops(payload, keys, (stop) => bandPass(center, bandwidth).normalised(stop));
  if (payload.issues.length > before || orderOf(keys, topology) !== undefined) return;
  const problem = `${rejection} dB at ${stopband.map(hertz).join(" and ")} needs a higher order than ${topology.name}'s ${topology.orders.at(-1)}`;
  complain(payload, ["rejection"], problem, "Ask for less, allow more ripple, or move stopband further out.");
}

/** `reach` is the multiple of the centre up to which the upper stop band is held. */
export function bandMask(band: PassBand, keys: ShapeKeys, reach: number, ports: readonly number[] = [2]): Mask {
  const { center, share, order, prototype, transform } = band;
  const at = (omega: number): number => transform.frequencies(omega)[0];
  const bandOf = (omega: number): Range => [at(-omega), at(omega)];
  const [lower, upper] = [
    stopEdgeOf(prototype),
    stopEdgeOf(prototype, transform.normalised((reach * center) / LEAST_REACH)),
  ];
  const [{ rejection = 0, stopband = [] }, skirt] = [keys, stopEdgeOf(prototype, upper.omega, SKIRT)];
  return {
    ports,
    passBands: [bandOf(1)],
    marks: marksOf(prototype, transform, ports),
    softLimits: ports.flatMap((port) => [
      ceiling([port, 1], [at(-lower.omega), at(-skirt.omega)], skirt.level),
      ceiling([port, 1], [at(skirt.omega), at(upper.omega)], skirt.level),
    ]),
    limits: (tanDelta) => [
      ...stopband.flatMap((stop) => ports.map((port) => stated(ceiling([port, 1], [stop, stop], -rejection)))),
      ...passLimits(prototype, bandOf, lossAllowed(order, share, tanDelta), ports),
      ...stopLimits(
        [Math.min(LOWEST * center, LEAST_SPAN * at(-lower.omega)), at(-lower.omega)],
        lower.level,
        [0, at(-1)],
        ports,
      ),
      ...(upper.omega > 1 ? stopLimits([at(upper.omega), reach * center], upper.level, [at(1), Infinity], ports) : []),
    ],
  };
}
