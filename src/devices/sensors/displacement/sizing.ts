// First dimensions by the closed forms, and what tuning needs to know of each ring.
import { matchedHost } from "../../../cells/row.ts";
import { InputError, OutOfReachError } from "../../../errors/errors.ts";
import { cpwGap, cpwWidth } from "../../../lines/cpw.ts";
import { largest } from "../../../numeric/ranges.ts";
import type { Values } from "../../../numeric/values.ts";
import { REFERENCE_IMPEDANCE } from "../../../units/constants.ts";
import type { Specification } from "../../device.ts";
import { feedDimensions } from "../../extras.ts";
import { CLEARANCE, resonanceOf } from "../loaded-line.ts";
import { couplingFor } from "../notches.ts";
import type { Resonator } from "../resonator.ts";
import { roundedLength } from "../sensor.ts";
import type { DisplacementSensor } from "./keys.ts";
import {
  BREADTH,
  describeRing,
  lengthName,
  loopOf,
  ringsOf,
  setbackName,
  SPLIT,
  straightBoard,
  TRACE,
} from "./rings.ts";

type Sensor = Omit<Specification<DisplacementSensor>, "limits">;

/** From each notch to the next. All must lie under twice the first, where its ring resonates again, aligned or not. */
const NOTCH_STEPS = { 1: [1.35], 2: [1.25, 1.2, 1.1] };
/**
 * A direction ring's notch when aligned, as a share of the loss that is allowed: the deeper it is, the faster it grows.
 * The ties and the bend of two axes take more of that loss. Under the least depth, in dB, the notch cannot be tuned.
 */
const [IDLE_SHARE, LEAST_IDLE] = [{ 1: 0.7, 2: 0.35 }, 0.5];
/** A strip's width in ranges, at least: the notch is deepest before the ring's middle reaches the slot. */
const STRIP_PER_RANGE = 2.5;
/** In mm. */
const WIDEST_STRIP = 5;

function lineOf(sensor: Sensor): { width: number; gap: number } {
  const { parameters, substrate, fab } = sensor;
  const { lineWidth, lineGap, range, frequency = 0 } = parameters;
  const hundredths = (size: number): number => Math.round(100 * size) / 100;
  const withWidth = (width: number) => ({
    width,
    gap: lineGap ?? Math.max(fab.gap, hundredths(cpwGap(REFERENCE_IMPEDANCE, width, substrate, frequency))),
  });
  if (lineWidth) return withWidth(lineWidth);
  if (lineGap) return withWidth(hundredths(cpwWidth(REFERENCE_IMPEDANCE, lineGap, substrate, frequency)));
  const [usual, needed] = [matchedHost("cpw", sensor, frequency), hundredths(STRIP_PER_RANGE * range)];
  if (needed <= WIDEST_STRIP) return usual.width >= needed ? usual : withWidth(needed);
  throw new OutOfReachError(
    `A range of ${range} mm needs a strip ${needed} mm wide, too wide for a connector. Keep it to ${WIDEST_STRIP / STRIP_PER_RANGE} mm.`,
  );
}

/** A loop must have a hole, and sides left beside its split. */
export const smallestRing = (at: Values): number => 2 * at[TRACE] + at[SPLIT];

/** With any length for the rings that are still to be sized. */
export function unsizedDimensions(sensor: Sensor): Values {
  const { parameters, substrate, fab } = sensor;
  const { axes, range, ringBreadth } = parameters;
  const { width, gap } = lineOf(sensor);
  // The notch deepens while a side of the ring crosses the slot, so a wider trace gives a longer range.
  const trace =
    parameters.traceWidth ?? roundedLength(Math.min((2 * range) / 3, (ringBreadth ?? width) / 4), fab.trace);
  const split = roundedLength(0, Math.max(trace, fab.gap));
  const least = smallestRing({ [TRACE]: trace, [SPLIT]: split });
  const rings = ringsOf(parameters);
  for (const key of ["ringBreadth", "ringLength", "directionLength"] as const) {
    const small = [parameters[key] ?? []].flat().find((size) => size < least);
    if (small === undefined) continue;
    throw new InputError(
      [key],
      `${small} mm leaves no room inside traces of ${trace} mm`,
      `Give at least ${least.toFixed(2)} mm.`,
    );
  }
  const breadth = ringBreadth ?? Math.max(width, least);
  return {
    ...feedDimensions({ line: "cpw", width, gap }),
    [CLEARANCE]: roundedLength(2 * substrate.height, 3 * fab.gap) + (axes - 1) * range,
    [BREADTH]: breadth,
    [TRACE]: trace,
    [SPLIT]: split,
    ...Object.fromEntries(rings.map((ring) => [lengthName(ring), ring.given ?? 4 * breadth])),
    ...Object.fromEntries(
      rings.filter((ring) => ring.isDirection).map((ring) => [setbackName(ring), 1.5 * substrate.height]),
    ),
  };
}

/** Of each ring in turn: where it is wanted, or for one of a given length where the closed forms put it. */
export function notchFrequencies(sensor: Sensor, at: Values): number[] {
  const { axes, frequency = 0 } = sensor.parameters;
  const steps = NOTCH_STEPS[axes === 1 ? 1 : 2];
  return ringsOf(sensor.parameters).reduce<number[]>((found, ring, index) => {
    if (ring.given) return [...found, resonanceOf(loopOf(ring, at), sensor)];
    return [...found, index === 0 ? frequency : largest(found) * steps[index - 1]];
  }, []);
}

export function resonatorsOf(request: Specification<DisplacementSensor>, start: Values): Resonator[] {
  const { parameters, substrate } = request;
  const frequencies = notchFrequencies(request, start);
  const idle = Math.max(LEAST_IDLE, IDLE_SHARE[parameters.axes === 1 ? 1 : 2] * parameters.loss);
  return ringsOf(parameters).map((ring, index) => ({
    name: describeRing(ring),
    frequency: frequencies[index],
    size: lengthName(ring),
    smallest: smallestRing(start),
    isGiven: ring.given !== undefined,
    estimate: (at) => resonanceOf(loopOf(ring, at), request),
    alone: (at) => straightBoard(request, [ring], at, ring.isDirection ? 0 : parameters.range),
    ...(ring.isDirection && {
      coupler: {
        dimension: setbackName(ring),
        range: [substrate.height / 10, 20 * substrate.height + parameters.range],
        power: -1.5,
        wanted: (coupling, depth) => couplingFor(idle, coupling, depth),
      },
    }),
  }));
}
