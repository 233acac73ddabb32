import { buildUsage } from "./build.ts";
import { compareUsage } from "./compare.ts";
import { exportUsage } from "./export.ts";
import { extractUsage } from "./extract.ts";
import { initUsage } from "./init.ts";
import { listUsage } from "./list.ts";
import type { Usage } from "./options.ts";
import { reachUsage } from "./reach.ts";
import { schemaUsage } from "./schema.ts";
import { simulateUsage } from "./simulate.ts";
import { studioUsage } from "./studio.ts";
import { sweepUsage } from "./sweep.ts";
import { synthUsage } from "./synth.ts";
import { yieldUsage } from "./yield.ts";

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
