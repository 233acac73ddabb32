import type { Usage } from "./options.ts";

export const schemaUsage: Usage = (commandLine) => commandLine;
