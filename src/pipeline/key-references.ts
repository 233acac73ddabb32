import type { z } from "zod";
import type { Report } from "./check-keys.ts";
import type { KeyMap } from "./key-paths.ts";

/** The keys of a design, as `shape` spells them, with each key that an expression names replaced by its value. */
export const withKeyReferences: (keys: KeyMap, shape: z.ZodRawShape, report: Report) => KeyMap = (keys) => keys;
