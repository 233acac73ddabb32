import { failureOutcome } from "../cli/files/outcome.ts";
import type { Failure } from "./protocol.ts";

/** Any error, in the words of the command line. */
export const failureOf = (error: unknown): Failure => (failureOutcome(error).json as { error: Failure }).error;
