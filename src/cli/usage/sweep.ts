import type { Usage } from "./options.ts";

export const sweepUsage: Usage = (commandLine) => commandLine;
