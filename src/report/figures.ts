import type { ValueRecord } from "../tuning/records.ts";
import type { Limit } from "../network/limits.ts";

/** With a true minus sign, which stays on a value that rounds to zero: a miss by 0.001 dB is still a miss. */
export function fixed(value: number, decimals: number): string {
  if (!Number.isFinite(value)) throw new RangeError(`Cannot put ${value} in a report.`);
  return `${value < 0 ? "−" : ""}${Math.abs(value).toFixed(decimals)}`;
}

export const signed = (value: number, decimals: number): string => `${value < 0 ? "" : "+"}${fixed(value, decimals)}`;

/** With no trailing zeros. */
export const plain = (value: number): string => fixed(value, 6).replace(/\.?0+$/, "");

export const millimetres = (value: number): string => `${plain(Number(value.toFixed(4)))} mm`;

/** As it follows a number. */
export const unitOf = ({ bound }: Limit): string => (bound.kind === "phase" ? "°" : " dB");

export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;

/** How far the extracted value is from its target. */
export const offset = ({ target, extracted }: ValueRecord): string =>
  target && extracted !== undefined ? `${signed(100 * (extracted / target - 1), 2)} %` : "–";

/** "18.2 × 17.5 mm, 3.19 cm²" */
export const describeArea = ([length, breadth]: readonly [number, number]): string =>
  `${fixed(length, 1)} × ${fixed(breadth, 1)} mm, ${fixed((length * breadth) / 100, 2)} cm²`;
