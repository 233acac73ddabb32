import type { Layout } from "../../geometry/layout.ts";
import type { Network } from "../../network/response.ts";
import type { Range } from "../../numeric/ranges.ts";
import type { Values } from "../../numeric/values.ts";
import type { Cases } from "./aims.ts";

/** What a resonator puts in series with the radiator: a parallel L, C and R. */
export type Tank = Values<"L" | "C" | "R">;

/**
 * A radiator with resonators on it. Without them its response is smooth in frequency and in its dimensions, so it is
 * solved with a port, a tap, in the place of each, and their tanks are joined on afterwards.
 */
export interface Antenna {
  /** From the closed forms. */
  readonly start: Values;
  /** Of the dimensions that tuning may move. */
  readonly ranges: Readonly<Record<string, Range>>;
  layout(dimensions: Values): Layout;
  /** The numbers, all positive, that fix the radiator without its resonators. */
  body(dimensions: Values): Values;
  /** That radiator, with a pin for each tap. Pins take the tanks in turn, and begin again on a second arm. */
  tapped(body: Values): Layout;
  tanks(dimensions: Values): readonly Tank[];
  /** In Ω, for an antenna that is far from 50 Ω: its surrogate is most nearly linear when referred to this. */
  readonly reference?: number;
  /** The reflection that is to be small, where that is not S11 against 50 Ω. */
  readonly seenBy?: (network: Network) => Network;
  /** A better start than the closed forms', given a way to solve tapped radiators. */
  readonly search?: (solve: (body: Values) => Network, cost: (cases: Cases) => number[]) => Values;
}
