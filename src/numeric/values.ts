import { largest } from "./ranges.ts";
import type { Range } from "./ranges.ts";

/** Numbers by name: the dimensions of a layout, or the element values of a circuit. */
export type Values<Name extends string = string> = Readonly<Record<Name, number>>;

/** What each of some values may be. */
export type Ranges = Readonly<Record<string, Range>>;

export function mapValues<Name extends string, From, To>(
  values: Readonly<Record<Name, From>>,
  change: (value: From, name: Name) => To,
): Record<Name, To> {
  const entries = Object.entries<From>(values).map(([name, value]) => [name, change(value, name as Name)]);
  return Object.fromEntries(entries) as Record<Name, To>;
}

/** The logarithms of the named values: a space in which equal steps are equal shares. */
export const logsOf = (values: Values, names: readonly string[]): number[] =>
  names.map((name) => Math.log(values[name]));

/** `values`, with the named ones set from their logarithms. */
export const withLogs = (values: Values, names: readonly string[], logs: readonly number[]): Values => ({
  ...values,
  ...Object.fromEntries(names.map((name, index) => [name, Math.exp(logs[index])])),
});

export const logRange = ([lowest, highest]: Range): Range => [Math.log(lowest), Math.log(highest)];

/** The largest change from one set of values to another, in logarithms. */
export const logDistance = (from: Values, to: Values): number =>
  largest([
    0,
    ...Object.keys(from).map((name) => (to[name] === from[name] ? 0 : Math.abs(Math.log(to[name] / from[name])))),
  ]);

/** Dimensions are whole micrometres, so that a resolved design holds them exactly. */
export const toMicrometres = (dimensions: Values): Values =>
  mapValues(dimensions, (value) => Math.round(value * 1000) / 1000);
