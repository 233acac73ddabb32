// What the devices of this family share.
import { InputError } from "../../errors/errors.ts";
import type { Plan } from "../../mapping/plan.ts";
import { describeLimit } from "../../network/limits.ts";
import type { Limit } from "../../network/limits.ts";
import type { Sweep } from "../../network/response.ts";
import type { Values } from "../../numeric/values.ts";
import type { Band } from "../../solver/adaptive-sweep.ts";
import type { DeviceLimit } from "../device-limits.ts";
import { dimensionPath } from "../dimensions.ts";

export const asTuned = (plan: Plan): Plan => ({ ...plan, isTuned: true });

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
