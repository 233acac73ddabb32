// What the devices of this family share.
import { InputError } from "../../errors/errors.ts";
import { describeLimit, isUsersOwn } from "../../network/limits.ts";
import type { Limit } from "../../network/limits.ts";
import type { Band, Sweep } from "../../network/response.ts";
import { clamp } from "../../numeric/ranges.ts";
import type { Range } from "../../numeric/ranges.ts";
import type { Ranges, Values } from "../../numeric/values.ts";
import type { Plan } from "../../tuning/plan.ts";
import type { DeviceLimit } from "../device-limits.ts";
import type { Specification } from "../device.ts";
import { dimensionPath } from "../dimensions.ts";

/** The factor by which tuning towards `require` may move a dimension. */
const FURTHEST = 1.5;

/**
 * A sensor's own limits are seen to by its subproblems. Where a limit of the user's is missed, its whole board is tuned
 * too, with these dimensions and those of its feed.
 */
export function towardsRequire(
  { limits, fab }: Specification,
  start: Values,
  ranges: Ranges,
  held: readonly string[] = [],
): Pick<Plan, "variables" | "tuning"> {
  if (!limits.some(isUsersOwn)) return {};
  const feed: Ranges = { "feed.width": [fab.trace, Infinity], "feed.gap": [fab.gap, Infinity] };
  const variables = Object.entries({ ...feed, ...ranges })
    .filter(([name]) => name in start && !held.includes(name))
    .map(([name, range]): [string, Range] => [
      name,
      [clamp(start[name] / FURTHEST, ...range), clamp(start[name] * FURTHEST, ...range)],
    ]);
  return { variables: Object.fromEntries(variables), tuning: { enoughMargin: Number.MIN_VALUE } };
}

/** As a key of the sensor gives it. */
export const transmission = ({ from, to }: Band, kind: "above" | "below", attenuation: number): DeviceLimit => ({
  s: [2, 1],
  from,
  to,
  bound: { kind, level: -attenuation },
  isStated: true,
});

export const isAmong = (limit: Limit, others: readonly Limit[]): boolean =>
  others.some((other) => describeLimit(other) === describeLimit(limit));

/** Widened to so many digits. */
export function roundedBand({ from, to }: Band, digits: number): Band {
  const step = 10 ** (Math.floor(Math.log10(from)) + 1 - digits);
  return { from: step * Math.floor(from / step), to: step * Math.ceil(to / step) };
}

/** Fine enough for narrow notches. */
export const sweepOver = (band: Band): Sweep => ({ ...roundedBand(band, 2), points: 1601 });

/** To tenths of a millimetre, or hundredths for small lengths, and no less than `least`. */
export function roundedLength(length: number, least = 0): number {
  const steps = length < 0.25 ? 100 : 10;
  return Math.max(Math.ceil(1000 * least - 1e-6) / 1000, Math.round(steps * length) / steps);
}

/** For a resolved design, whose dimensions may have been edited. */
export function requireAtLeast(dimensions: Values, name: string, least: number): void {
  if (dimensions[name] >= least - 1e-3) return;
  const fix = `Give at least ${(Math.ceil(1000 * least) / 1000).toFixed(3)} mm.`;
  throw new InputError(dimensionPath(name), `${dimensions[name]} mm is too small to draw`, fix);
}
