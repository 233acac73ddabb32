import type { Usage } from "./options.ts";

export const exportUsage: Usage = (commandLine) => commandLine;
