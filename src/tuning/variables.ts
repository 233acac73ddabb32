// The dimensions that tuning moves, each within its range.
import type { Family } from "../network/optimise.ts";
import type { Network } from "../network/response.ts";
import { clamp, lerp } from "../numeric/ranges.ts";
import type { Range } from "../numeric/ranges.ts";
import { spreadShares } from "../numeric/spread.ts";
import { logRange, logsOf, mapValues, toMicrometres, withLogs } from "../numeric/values.ts";
import type { Ranges, Values } from "../numeric/values.ts";
import type { Predictor } from "./engine.ts";

/** Each range, cut to within `radius` of the centre in logarithms. */
export const fenced = (variables: Ranges, center: Values, radius: number): Ranges =>
  mapValues(variables, (range, name): Range => [
    clamp(center[name] * Math.exp(-radius), ...range),
    clamp(center[name] * Math.exp(radius), ...range),
  ]);

/** A finite difference well above the mesh's noise, as a share. */
const PROBE = 0.03;

/** For each variable, a small change that stays in range and outlasts the rounding to micrometres. */
export const probesOf = (variables: Ranges, start: Values): Values[] =>
  Object.entries(variables).map(([name, [lowest, highest]]) => {
    const [value, change] = [start[name], Math.max(PROBE * start[name], 0.001)];
    const moved = clamp(highest / value > value / lowest ? value + change : value - change, lowest, highest);
    return toMicrometres({ ...start, [name]: moved });
  });

/** Points that lie evenly all over the ranges, and not on their bounds. */
export const spreadOver = (variables: Ranges, start: Values): Values[] =>
  spreadShares(Object.keys(variables).length)
    .filter((shares) => shares.every((share) => share > 0 && share < 1))
    .map((shares) => {
      const logs = Object.values(variables).map((range, axis) => lerp(...logRange(range), shares[axis]));
      return withLogs(start, Object.keys(variables), logs);
    });

/** The responses of a surrogate as a family over the logarithms of its variables, about `center`. */
export function familyOf(predict: Predictor<Network>, ranges: Ranges, center: Values, stepPenalty = 0) {
  const names = Object.keys(ranges);
  const from = logsOf(center, names);
  const family: Family = {
    ...(stepPenalty > 0 && { trust: { center: from, stepPenalty } }),
    networkOf: (logs) => predict(withLogs(center, names, logs)),
    ranges: Object.values(ranges).map(logRange),
  };
  return { family, from, dimensionsAt: (logs: readonly number[]) => toMicrometres(withLogs(center, names, logs)) };
}
