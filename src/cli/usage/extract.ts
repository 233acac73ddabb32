import type { Usage } from "./options.ts";

export const extractUsage: Usage = (commandLine) => commandLine;
