import type { Usage } from "./options.ts";

export const yieldUsage: Usage = (commandLine) => commandLine;
