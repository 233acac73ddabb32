// How deviations from a design are written.
import type { Cause } from "../materials/deviation.ts";
import { fixed, plain, signed } from "./figures.ts";

export const CAUSE_NAMES: Readonly<Record<Cause, string>> = { etch: "over-etch", er: "εr", height: "height" };

export const CAUSE_UNITS: Readonly<Record<Cause, { readonly symbol: string; readonly factor: number }>> = {
  etch: { symbol: "µm", factor: 1000 },
  er: { symbol: "%", factor: 100 },
  height: { symbol: "%", factor: 100 },
};

/** One board in ten thousand is not rounded away, to none or to all. */
export function percent(share: number): string {
  const isNearEnd = share > 0 && share < 1 && Math.min(share, 1 - share) < 0.001;
  return `${fixed(100 * share, isNearEnd ? 3 : 1)} %`;
}

/** "+12.5 µm" */
export const describeDeviation = (cause: Cause, value: number): string =>
  `${signed(Math.round(10 * value * CAUSE_UNITS[cause].factor) / 10, 1)} ${CAUSE_UNITS[cause].symbol}`;

/** "±15 µm" */
export const describeTolerance = (cause: Cause, value: number): string =>
  `±${plain(value * CAUSE_UNITS[cause].factor)} ${CAUSE_UNITS[cause].symbol}`;
