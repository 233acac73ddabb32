import { buildUsage } from "./build/usage.ts";
import { compareUsage } from "./compare/usage.ts";
import { exportUsage } from "./export/usage.ts";
import { extractUsage } from "./extract/usage.ts";
import { initUsage } from "./init/usage.ts";
import { listUsage } from "./list/usage.ts";
import type { Usage } from "../options.ts";
import { reachUsage } from "./reach/usage.ts";
import { schemaUsage } from "./schema/usage.ts";
import { simulateUsage } from "./simulate/usage.ts";
import { studioUsage } from "./studio/usage.ts";
import { sweepUsage } from "./sweep/usage.ts";
import { synthUsage } from "./synth/usage.ts";
import { yieldUsage } from "./yield/usage.ts";

/** In the order of the help. */
export const USAGES: Readonly<Record<string, Usage>> = {
  build: buildUsage,
  synth: synthUsage,
  simulate: simulateUsage,
  reach: reachUsage,
  sweep: sweepUsage,
  yield: yieldUsage,
  extract: extractUsage,
  compare: compareUsage,
  export: exportUsage,
  studio: studioUsage,
  list: listUsage,
  init: initUsage,
  schema: schemaUsage,
};
