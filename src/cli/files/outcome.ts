import { formatKeyPath, InputError, OutOfReachError, problemsOf } from "../../errors/errors.ts";
import { MemoryError } from "../../errors/memory-error.ts";
import { addressSpaceLimit } from "../address-space.ts";
import { WriteError } from "./file-errors.ts";

export const EXIT = { done: 0, missed: 1, badInput: 2, failure: 3 } as const;

/** What a command has to say. Standard output gets `json` with `--json`, and otherwise `text`. */
export interface Outcome {
  readonly status: (typeof EXIT)[keyof typeof EXIT];
  readonly text?: string;
  readonly json?: unknown;
  /** For standard error. */
  readonly complaint?: string;
}

function failed(status: Outcome["status"], kind: string, message: string, details = {}): Outcome {
  return { status, complaint: message, json: { error: { kind, message, ...details } } };
}

export function failureOutcome(error: unknown): Outcome {
  if (error instanceof InputError) {
    const problems = problemsOf(error).map(({ place, path, problem, fix }) => {
      return { ...place, key: formatKeyPath(path), problem, fix };
    });
    return failed(EXIT.badInput, "input", error.message, { problems });
  }
  if (error instanceof OutOfReachError) return failed(EXIT.missed, "out-of-reach", error.message);
  if (error instanceof WriteError) return failed(EXIT.failure, "write", error.message);
  if (error instanceof MemoryError) {
    const limit = addressSpaceLimit();
    const stated = limit < Infinity ? ` Here ulimit -v is ${Math.round(limit / 1024)} kB.` : "";
    return failed(EXIT.failure, "memory", `${error.message}${stated}`);
  }
  const detail = error instanceof Error && process.env.RINGSMITH_DEBUG ? error.stack : undefined;
  const advice = "Please report it with the design file; RINGSMITH_DEBUG=1 shows where it happened.";
  return failed(
    EXIT.failure,
    "internal",
    `A fault in ringsmith stopped the job: ${detail ?? String(error)}\n${advice}`,
  );
}
