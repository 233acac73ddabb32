// The one rule by which a design's `require` and its device's own limits become those that the board is judged by.
import type { DeviceLimit } from "../devices/device-limits.ts";
import type { Problem } from "../errors/errors.ts";
import { describeLimit, entryName, isSameLimit, isTransmission } from "../network/limits.ts";
import type { Bound, Entry, Limit } from "../network/limits.ts";
import type { Range } from "../numeric/ranges.ts";

/** In dB: a ceiling on a transmission is a stop band from here down. */
const STOP_BAND = -3;
/** In dB: a derived limit is lax if it allows more loss than the first, or reflects or leaks more than the second. */
const [LAX_LOSS, LAX_LEAK] = [3, -10];
/** Keys typed to three or four digits leave a sliver of their band beside the user's: at most these shares of the frequency and of the band. */
const SLIVER = { ofFrequency: 0.003, ofBand: 0.03 };

/** Names what a limit is on, so that two limits on the same thing have one name. */
type Naming = (limit: Pick<Limit, "s" | "over">) => string;

function namingFor(isReciprocal: boolean): Naming {
  const name = ([to, from]: Entry): string => entryName(isReciprocal && to < from ? [from, to] : [to, from]);
  return ({ s, over }) => (over ? `${name(s)}/${name(over)}` : name(s));
}

const overlap = (a: Limit, b: Limit): boolean => Math.max(a.from, b.from) <= Math.min(a.to, b.to);

const isStopBand = (limit: Limit): boolean =>
  isTransmission(limit) && limit.bound.kind === "below" && limit.bound.level <= STOP_BAND;

/** The same limit on the reciprocal of its ratio. */
function inverted({ s, over = s, bound, ...band }: Limit): Limit {
  const opposite: Bound =
    bound.kind === "phase"
      ? { ...bound, phase: -bound.phase }
      : { kind: bound.kind === "above" ? "below" : "above", level: -bound.level };
  return { ...band, s: over, over: s, bound: opposite };
}

function areExclusive(a: Bound, b: Bound): boolean {
  if (a.kind === "phase" || b.kind === "phase") {
    if (a.kind !== "phase" || b.kind !== "phase") return false;
    const apart = a.phase - b.phase;
    return Math.abs(apart - 360 * Math.round(apart / 360)) > a.within + b.within;
  }
  const [floor, ceiling] = a.kind === "above" ? [a, b] : [b, a];
  return a.kind !== b.kind && floor.level > ceiling.level;
}

const contradicts = (own: Limit, other: DeviceLimit, nameOf: Naming): boolean =>
  overlap(own, other) &&
  (own.over ? [own, inverted(own)] : [own]).some(
    (way) => nameOf(way) === nameOf(other) && areExclusive(way.bound, other.bound),
  );

/** What is left of a band once the others are taken out. One frequency takes nothing out of a band. */
function remainder(band: Range, others: readonly Limit[]): Range[] {
  if (band[0] === band[1]) return others.length > 0 ? [] : [band];
  return others
    .filter(({ from, to }) => from < to)
    .reduce<Range[]>(
      (pieces, { from, to }) =>
        pieces
          .flatMap(([low, high]): Range[] => [
            [low, Math.min(high, from)],
            [Math.max(low, to), high],
          ])
          .filter(([low, high]) => low < high),
      [band],
    );
}

/** Loss and reflection peak at a band's edge, so a sliver at the derived level would undo a user's laxer one. */
function boundOver([from, to]: Range, derived: Limit, replacing: readonly Limit[]): Bound {
  const { bound } = derived;
  const isSliver = to - from < Math.min(SLIVER.ofFrequency * to, SLIVER.ofBand * (derived.to - derived.from));
  const beside = replacing.find((own) => own.from < own.to && (own.from === to || own.to === from))?.bound;
  if (!isSliver || !beside || bound.kind === "phase" || beside.kind === "phase") return bound;
  return { kind: bound.kind, level: (bound.kind === "above" ? Math.min : Math.max)(bound.level, beside.level) };
}

function isLax(limit: DeviceLimit): boolean {
  const { bound, ideal, over } = limit;
  if (bound.kind === "above") return !over && isTransmission(limit) && bound.level < (ideal ?? 0) - LAX_LOSS - 0.05;
  return bound.kind === "below" && ideal === undefined && bound.level > LAX_LEAK;
}

/** What stays of one of the device's limits beside the user's. */
function leftOf(limit: DeviceLimit, required: readonly Limit[], nameOf: Naming): Limit[] {
  const { isStated, side, s, over, from, to, bound } = limit;
  const subject = { s, ...(over && { over }) };
  if (isStated) return [{ ...subject, from, to, bound, origin: "keys" }];
  const alike = required.filter((own) => nameOf(own) === nameOf(limit));
  if (side && alike.some((own) => isStopBand(own) && own.from < side[1] && own.to > side[0])) return [];
  const replacing = alike.filter(
    (own) => own.bound.kind === bound.kind && overlap(own, limit) && (isStopBand(own) || !isStopBand(limit)),
  );
  return remainder([from, to], replacing).map((band) => ({
    ...subject,
    from: band[0],
    to: band[1],
    bound: boundOver(band, limit, replacing),
    origin: "derived",
    ...(isLax(limit) && { isLax: true }),
  }));
}

/**
 * The user's limits, then the device's. One that the keys state holds whole. A derived one gives way only where one of
 * the user's, of its kind, overlaps it; but a stop band of the user's stands for the derived bands on its side.
 */
export function joinLimits(required: readonly Limit[], own: readonly DeviceLimit[], isReciprocal: boolean): Limit[] {
  const nameOf = namingFor(isReciprocal);
  const limits = [...required, ...own.flatMap((limit) => leftOf(limit, required, nameOf))];
  return limits.filter((limit, index) => limits.findIndex((other) => isSameLimit(other, limit)) === index);
}

export interface Contradiction extends Pick<Problem, "problem" | "fix"> {
  readonly limit: Limit;
}

/** Each of the user's limits that no board could meet together with another, or with the keys. */
export function contradictions(
  required: readonly Limit[],
  own: readonly DeviceLimit[],
  isReciprocal: boolean,
): Contradiction[] {
  const nameOf = namingFor(isReciprocal);
  // A band that the keys state is what the device is for, even where the user's limits have replaced its level.
  const ofKeys = own.flatMap((limit) => (limit.side ? leftOf(limit, required, nameOf) : [limit]));
  return required.flatMap((limit, index): Contradiction[] => {
    const against = (other: Limit): boolean => contradicts(limit, other, nameOf);
    const [fromKeys, earlier] = [ofKeys.find(against), required.slice(0, index).find(against)];
    const other = fromKeys ?? earlier;
    if (!other) return [];
    const problem = `${describeLimit(limit)} contradicts ${describeLimit(other)}${fromKeys ? ", which follows from the keys" : ""}`;
    const fix = `Leave room between the two bands, or change ${fromKeys ? "this limit or the keys" : "one of the limits"}.`;
    return [{ limit, problem, fix }];
  });
}
