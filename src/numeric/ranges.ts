/** 0, 1, … count − 1. */
export const indices = (count: number): number[] => Array.from({ length: count }, (_, index) => index);

/** `count` evenly spaced values that include both ends exactly. */
export function linspace(from: number, to: number, count: number): number[] {
  return indices(count).map((index) =>
    index > 0 && index === count - 1 ? to : lerp(from, to, index / (count - 1 || 1)),
  );
}

export const lerp = (from: number, to: number, fraction: number): number => from + (to - from) * fraction;

export const clamp = (value: number, lowest: number, highest: number): number =>
  Math.min(highest, Math.max(lowest, value));

export const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);

/** Unlike `Math.min(...values)`, these take lists of any length. */
export const smallest = (values: readonly number[]): number => values.reduce((a, b) => Math.min(a, b), Infinity);
export const largest = (values: readonly number[]): number => values.reduce((a, b) => Math.max(a, b), -Infinity);

/** Both ends are allowed. */
export type Range = readonly [lowest: number, highest: number];

/** `count` values in equal ratios that include both ends. */
export const geomspace = (from: number, to: number, count: number): number[] =>
  linspace(0, 1, count).map((fraction) => (fraction === 1 ? to : from * (to / from) ** fraction));

/** Where in a range `isBeyond` turns true, which it must do once at most. The range's end if it never does. */
export function bisect(isBeyond: (value: number) => boolean, [lowest, highest]: Range): number {
  const middle = (lowest + highest) / 2;
  if (!(highest - lowest > 1e-15 * Math.abs(middle) + 1e-300)) return highest;
  return bisect(isBeyond, isBeyond(middle) ? [lowest, middle] : [middle, highest]);
}
