import type { z } from "zod";
import type { FabRules } from "../materials/fab-rules.ts";
import type { Substrate } from "../materials/substrate.ts";
import type { Limit } from "../network/limits.ts";
import type { Sweep } from "../network/response.ts";

/** What every device is built on. */
export interface Technology {
  readonly substrate: Substrate;
  readonly fab: FabRules;
}

export interface Device<Parameters = unknown> {
  readonly name: string;
  /** One line for `list`. */
  readonly summary: string;
  /** The device's own keys of a design file. */
  readonly schema: z.ZodType<Parameters> & { readonly shape: z.ZodRawShape };
  portCount(parameters: Parameters): number;
  /** For a design that gives none. */
  defaultSweep(parameters: Parameters): Sweep | undefined;
  /** The limits to hold the board to, given those of the design's `require`. */
  limits(parameters: Parameters, required: readonly Limit[]): readonly Limit[];
}
