import type { Usage } from "./options.ts";

export const studioUsage: Usage = (commandLine) => commandLine;
