// What a filter is to pass and stop: the marks of its ideal shape, and the limits that it derives.
import type { Channel } from "../../../network/channels.ts";
import type { Entry, Limit } from "../../../network/limits.ts";
import { bisect, clamp, largest, linspace } from "../../../numeric/ranges.ts";
import type { Range } from "../../../numeric/ranges.ts";
import { attenuationAt, ratioAt } from "../../../synthesis/approximations.ts";
import type { Characteristic } from "../../../synthesis/approximations.ts";
import type { Transform } from "../../../synthesis/transforms.ts";
import type { Mark } from "../../../tuning/subproblem.ts";
import type { DeviceLimit } from "../../device-limits.ts";

export interface Mask extends Channel {
  readonly marks: readonly Mark[];
  /** Given the laminate's tan δ. */
  limits(tanDelta: number): readonly DeviceLimit[];
  /** Between the pass bands and the limits, where tuning could otherwise park a resonance. */
  readonly softLimits?: readonly Limit[];
}

/** The Q that copper and radiation leave a printed resonator, with some to spare. */
const PRINTED_Q = 90;
/** In dB. A band that loses more than nine tenths of the power is no pass band, whatever the laminate. */
const [LEAST_LOSS, MOST_LOSS, BEST_MATCH, MATCH_ALLOWED] = [1, 10, 12, 4];
/** A stop band is held from where the prototype has so many dB, to this share of them. */
const [STOPPED, STOP_SHARE] = [30, 2 / 3];
/** An upper one begins at least this factor below its topology's reach. */
export const LEAST_REACH = 1.06;
/** Within a 3 dB bandwidth, the match is held over this share of it. */
const MATCHED_SHARE = 0.6;

/** To four digits, so that a derived limit reads well and is stored as it is. */
const tidy = (frequency: number): number => Number(frequency.toPrecision(4));

const limitOver =
  (kind: "below" | "above") =>
  (s: Entry, [from, to]: Range, level: number): Limit => ({
    s,
    from: tidy(from),
    to: tidy(to),
    bound: { kind, level },
  });
export const [ceiling, floor] = [limitOver("below"), limitOver("above")];

/** The prototype's response at its reflection zeros, across its pass band, and on its skirts. */
export function marksOf(shape: Characteristic, transform: Transform, ports: readonly number[] = [2]): Mark[] {
  const { reflectionZeros, transmissionZeros } = shape;
  const at = (omega: number, ratio: number, weight: number): Mark[] =>
    transform.frequencies(omega).map((frequency) => ({ frequency, ports, ratio, weight }));
  const across = linspace(-1, 1, 2 * reflectionZeros.length + 2);
  const skirts = [1.15, 1.4, 2].filter((omega) => transmissionZeros.every((zero) => omega < 0.95 * zero));
  return [
    ...[...new Set(reflectionZeros)].flatMap((zero) => at(zero, 0, 1)),
    ...across.flatMap((omega) => at(omega, ratioAt(shape, omega), Math.abs(omega) === 1 ? 1 : 0.4)),
    ...skirts.flatMap((omega) => [-omega, omega].flatMap((each) => at(each, ratioAt(shape, omega), 0.3 / omega))),
  ];
}

/** In dB, in halves: Cohn's dissipation 4.343 Σg/(FBW Q) of so many resonators, whose g is about 1.4. */
export const lossAllowed = (order: number, share: number, tanDelta: number): number =>
  clamp(Math.ceil(2 * ((4.343 * 1.4 * order) / share) * (tanDelta + 1 / PRINTED_Q)) / 2, LEAST_LOSS, MOST_LOSS);

/** The floor and the match of one pass band. `bandOf` gives the band in which |Ω| is below a value. */
export function passLimits(
  shape: Characteristic,
  bandOf: (omega: number) => Range,
  loss: number,
  ports: readonly number[] = [2],
): DeviceLimit[] {
  const matched = shape.edge < 1 ? 1 : MATCHED_SHARE;
  const worst = largest(linspace(0, matched, 50).map((omega) => ratioAt(shape, omega)));
  const match = Math.min(BEST_MATCH, Math.floor(10 * Math.log10(1 + worst ** -2) - MATCH_ALLOWED));
  const ideal = -attenuationAt(shape, 1) - 10 * Math.log10(ports.length);
  const level = -Math.ceil(2 * (loss - ideal) - 0.5) / 2;
  return [
    ...ports.map((port) => ({ ...floor([port, 1], bandOf(1), level), ideal })),
    ...(match > 0 ? [ceiling([1, 1], bandOf(matched), -match)] : []),
  ];
}

/** Ω from which a stop band is held, no further out than `furthest`, and the level there. */
export function stopEdgeOf(shape: Characteristic, furthest = 20, depth = STOPPED): { omega: number; level: number } {
  const first = Math.min(furthest, ...shape.transmissionZeros);
  const omega = bisect((each) => attenuationAt(shape, each) > depth, [1, first]);
  return { omega, level: -Math.floor(STOP_SHARE * Math.min(depth, attenuationAt(shape, omega)) + 1e-6) };
}

/** `side` is left out for a band that the keys state. */
export const stopLimits = (band: Range, level: number, side?: Range, ports: readonly number[] = [2]): DeviceLimit[] =>
  band[0] < band[1] && level < 0 ? ports.map((port) => ({ ...ceiling([port, 1], band, level), side })) : [];
