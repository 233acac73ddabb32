import type { FabRules } from "./fab-rules.ts";
import type { Substrate } from "./substrate.ts";

/** What every cell and device is built on. */
export interface Technology {
  readonly substrate: Substrate;
  readonly fab: FabRules;
}
