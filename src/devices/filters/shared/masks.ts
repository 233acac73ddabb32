// What a filter is to pass and stop: the marks of its ideal shape, and the limits that it derives.
import type { Mark } from "../../../mapping/retune.ts";
import type { Channel } from "../../../network/channels.ts";
import type { Entry, Limit } from "../../../network/limits.ts";
import type { Sweep } from "../../../network/response.ts";
import { bisect, clamp, largest, linspace } from "../../../numeric/ranges.ts";
import type { Range } from "../../../numeric/ranges.ts";
import { attenuationAt, ratioAt } from "../../../synthesis/approximations.ts";
import type { Characteristic } from "../../../synthesis/approximations.ts";
import type { Transform } from "../../../synthesis/transforms.ts";

/** A limit that holds unless the design has one of its own to the same end within `region`. */
export interface Usual extends Limit {
  readonly region: Range;
}

export interface Mask extends Channel {
  readonly marks: readonly Mark[];
  /** Given the laminate's tan δ. */
  usual(tanDelta: number): readonly Usual[];
  /** Those that the design's keys state, which hold whatever else is required. */
  readonly stated: readonly Limit[];
  /** Between the pass bands and the limits, where tuning could otherwise park a resonance. */
  readonly wishes?: readonly Limit[];
}

/** The Q that copper and radiation leave a printed resonator, with some to spare. */
const PRINTED_Q = 90;
/** In dB. */
const [LEAST_LOSS, BEST_MATCH, MATCH_ALLOWED] = [1, 12, 4];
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
  Math.max(LEAST_LOSS, Math.ceil(2 * ((4.343 * 1.4 * order) / share) * (tanDelta + 1 / PRINTED_Q)) / 2);

/** The floor and the match of one pass band. `bandOf` gives the band in which |Ω| is below a value. */
export function passLimits(
  shape: Characteristic,
  bandOf: (omega: number) => Range,
  loss: number,
  ports: readonly number[] = [2],
): Usual[] {
  const region = bandOf(1);
  const matched = shape.edge < 1 ? 1 : MATCHED_SHARE;
  const worst = largest(linspace(0, matched, 50).map((omega) => ratioAt(shape, omega)));
  const match = Math.min(BEST_MATCH, Math.floor(10 * Math.log10(1 + worst ** -2) - MATCH_ALLOWED));
  const level = -Math.ceil(2 * (loss + attenuationAt(shape, 1) + 10 * Math.log10(ports.length)) - 0.5) / 2;
  return [
    ...ports.map((port) => floor([port, 1], region, level)),
    ...(match > 0 ? [ceiling([1, 1], bandOf(matched), -match)] : []),
  ].map((limit) => ({ ...limit, region }));
}

/** Ω from which a stop band is held, no further out than `furthest`, and the level there. */
export function stopEdgeOf(shape: Characteristic, furthest = 20, depth = STOPPED): { omega: number; level: number } {
  const first = Math.min(furthest, ...shape.transmissionZeros);
  const omega = bisect((each) => attenuationAt(shape, each) > depth, [1, first]);
  return { omega, level: -Math.floor(STOP_SHARE * Math.min(depth, attenuationAt(shape, omega)) + 1e-6) };
}

export const stopLimits = (band: Range, level: number, region: Range, ports: readonly number[] = [2]): Usual[] =>
  band[0] < band[1] && level < 0 ? ports.map((port) => ({ ...ceiling([port, 1], band, level), region })) : [];

const isOn = ({ s, over }: Limit, [to, from]: Entry): boolean =>
  !over && ((s[0] === to && s[1] === from) || (s[0] === from && s[1] === to));

/** A floor under the transmission also bounds the reflection. */
function replaces(own: Limit, usual: Usual): boolean {
  const isMatch = usual.s[0] === usual.s[1];
  const isAlike = isOn(own, usual.s) && own.bound.kind === usual.bound.kind;
  const bounds = isMatch && own.bound.kind === "above" && !own.over && own.s[0] !== own.s[1];
  return (isAlike || bounds) && own.from <= usual.region[1] && own.to >= usual.region[0];
}

/** A stop band is held only as far as the design's own sweep reaches. */
function withinSweep({ s, from, to, bound }: Usual, sweep: Partial<Sweep>): Limit[] {
  if (bound.kind !== "below" || s[0] === s[1]) return [{ s, from, to, bound }];
  const [lowest, highest] = [from, to].map((edge) => clamp(edge, sweep.from ?? 0, sweep.to ?? Infinity));
  return lowest < highest ? [{ s, from: lowest, to: highest, bound }] : [];
}

export const limitsOf = (
  masks: readonly Mask[],
  required: readonly Limit[],
  tanDelta: number,
  sweep: Partial<Sweep>,
): Limit[] => [
  ...required,
  ...masks.flatMap(({ stated }) => stated),
  ...masks
    .flatMap((mask) => mask.usual(tanDelta))
    .filter((usual) => !required.some((own) => replaces(own, usual)))
    .flatMap((usual) => withinSweep(usual, sweep)),
];
