import type { Usage } from "./options.ts";

export const compareUsage: Usage = (commandLine) => commandLine;
